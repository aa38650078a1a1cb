/** Runs the sections of a script, and collects what each prints and draws. */
import type { FunctionDefinition } from "../../../grammar/tree.js";
import type { GraphicsObject } from "../../graphics/model/objects.js";
import { sizeOf } from "../../graphics/model/snapshot.js";
import { SourceUnit } from "../../interpreter/contracts/functions.js";
import type { Runtime } from "../../interpreter/declare.js";
import { parseSource } from "../../interpreter/source.js";
import { HostObject, type Value, fromUnicode, toUnicode } from "../../values/index.js";
import { render } from "../plots/rendering.js";
import { newFigure, presenterOf, treeOf } from "../plots/state.js";
import type { PublishOptions } from "./options.js";
import type { Section } from "./sections.js";

const PIXELS_PER_POINT = 96 / 72;

export interface Picture {
  readonly bytes: Uint8Array;
  /** In pixels of the page. */
  readonly width: number;
}

export interface Outcome {
  readonly output: string;
  readonly error: string;
  readonly pictures: readonly Picture[];
}

export const NO_OUTCOME: Outcome = { output: "", error: "", pictures: [] };

/** Runs `work` in a call of its own, so that the script neither sees nor changes the variables of the caller. */
function inFreshWorkspace(runtime: Runtime, file: string, work: () => void): void {
  class Body extends HostObject {
    readonly className = "publish";
    show(): string {
      return "";
    }
    override index(): Value[] {
      runtime.workspace.clear("body");
      work();
      return [];
    }
  }
  const [definition] = parseSource("function publish (body), body (); end").statements;
  runtime.functions
    .makeFunction(definition as FunctionDefinition, new SourceUnit(file), "publish")
    .call([new Body()], 0, null);
}

function pictureOf(runtime: Runtime, figure: GraphicsObject, options: PublishOptions): Picture {
  const size = sizeOf(figure);
  const [width, height] = size.map((side) => side * PIXELS_PER_POINT);
  const scale = Math.min(1, options.maxWidth / width, options.maxHeight / height);
  presenterOf(runtime).markSeen(figure);
  return { bytes: render(runtime, figure, options.imageFormat, { size }), width: Math.round(scale * width) };
}

function firstLines(text: string, count: number): string {
  return count === Infinity ? text : text.split("\n").slice(0, count).join("\n");
}

/** One outcome for each section that has run. Figures stay open from section to section, and are closed at the end. */
export function evaluate(
  runtime: Runtime,
  file: string,
  sections: readonly Section[],
  options: PublishOptions,
): Outcome[] {
  const { root } = treeOf(runtime);
  const { modes } = runtime.warnings;
  const revisions = new Map(root.children.map((figure) => [figure, figure.revision]));
  const earlier = new Set(root.children);
  const [current, backtrace] = [root.get("currentfigure"), modes.get("backtrace") ?? true];
  const outcomes: Outcome[] = [];
  let hasReturned = false;

  const run = ({ code, line }: Section): Outcome => {
    // The blank lines let a message name the line of the script.
    const execute = (): void => void (hasReturned = runtime.execute("\n".repeat(line - 1) + fromUnicode(code)));
    let error = "";
    const output = runtime.output.capture(() => {
      const failure = options.catchError ? runtime.attempt(execute) : execute();
      if (failure) error = `error: ${toUnicode(failure.message)}`;
    });
    const drawn = root.children.filter(
      (figure) => figure.children.length > 0 && revisions.get(figure) !== figure.revision,
    );
    const pictures = drawn.map((figure) => pictureOf(runtime, figure, options));
    for (const figure of drawn) revisions.set(figure, figure.revision);
    return { output: firstLines(toUnicode(output), options.maxOutputLines), error, pictures };
  };

  try {
    // The stack of a warning would only tell the reader about `publish`.
    modes.set("backtrace", false);
    if (options.useNewFigure && earlier.size > 0) newFigure(runtime);
    inFreshWorkspace(runtime, file, () => {
      runtime.output.capture(() => runtime.execute(fromUnicode(options.codeToEvaluate)));
      for (const section of sections) if (!hasReturned) outcomes.push(run(section));
    });
    return outcomes;
  } finally {
    modes.set("backtrace", backtrace);
    for (const figure of root.children.filter((child) => !earlier.has(child))) figure.remove();
    if (root.children.some(({ handle }) => handle === current)) root.values.set("currentfigure", current);
  }
}
