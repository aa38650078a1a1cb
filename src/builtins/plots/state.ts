/** The figures of one interpreter, and which of them plotting goes to. */
import { currentIn } from "../../graphics/model/access.js";
import { type GraphicsObject, Tree } from "../../graphics/model/objects.js";
import { type Runtime, stateKey } from "../../interpreter/declare.js";
import type { Value } from "../../values/index.js";
import { Presenter } from "./presenter.js";

const GRAPHICS = stateKey((runtime) => {
  const tree = new Tree();
  return { tree, presenter: new Presenter(runtime, tree) };
});

/** What a new plot leaves as it is. */
const PLACEMENT = ["position", "outerposition", "units", "layout"];

export function treeOf(runtime: Runtime): Tree {
  const { tree, presenter } = runtime.state(GRAPHICS);
  presenter.followReader();
  return tree;
}

export const presenterOf = (runtime: Runtime): Presenter => runtime.state(GRAPHICS).presenter;

/** The object whose handle this is, if it is one and has that type. */
export function objectOf(runtime: Runtime, handle: Value | undefined, type?: string): GraphicsObject | undefined {
  const object = typeof handle === "number" ? treeOf(runtime).find(handle) : undefined;
  return type === undefined || object?.type === type ? object : undefined;
}

export function select(object: GraphicsObject): GraphicsObject {
  object.parent?.values.set(object.kind === "figure" ? "currentfigure" : "currentaxes", object.handle);
  if (object.kind !== "figure") select(object.parent as GraphicsObject);
  return object;
}

export function newFigure(runtime: Runtime, number?: number): GraphicsObject {
  const tree = treeOf(runtime);
  let handle = number ?? 1;
  while (tree.find(handle) !== undefined) handle++;
  return select(tree.create("figure", tree.root, handle));
}

export function currentFigure(runtime: Runtime): GraphicsObject {
  return currentIn(treeOf(runtime).root) ?? newFigure(runtime);
}

export function currentAxes(runtime: Runtime): GraphicsObject {
  const figure = currentFigure(runtime);
  return currentIn(figure) ?? select(figure.add("axes"));
}

/** `isReset` also takes the labels and properties back to their defaults. */
export function clearAxes(axes: GraphicsObject, isReset: boolean): void {
  axes.removeChildren((child) => isReset || child.word("handlevisibility") === "on");
  axes.values.delete("colororderindex");
  if (!isReset) return;
  for (const part of [...axes.attached.values(), ...axes.members]) if (part !== axes) part.remove();
  axes.members = [];
  axes.role = "plain";
  axes.reset(PLACEMENT);
}

export const isHeld = (axes: GraphicsObject): boolean => axes.word("nextplot") === "add";

/** The next colour of the axes' colour order. */
export function nextColor(axes: GraphicsObject): number[] {
  const [order, count] = [axes.numbers("colororder"), axes.rows("colororder")];
  const index = Math.max(Math.floor(axes.number("colororderindex") - 1), 0) % count || 0;
  axes.set({ colororderindex: ((index + 1) % count) + 1 || 1 });
  return [0, 1, 2].map((c) => order[index + c * count] ?? 0);
}
