/** Copying graphics objects, and keeping figures in files. */
import { handleColumn } from "../../graphics/model/access.js";
import type { GraphicsObject } from "../../graphics/model/objects.js";
import { baseName } from "../../host/paths.js";
import { type Builtin, type Call, builtin, p, stateKey } from "../../interpreter/declare.js";
import { positions } from "../../numeric/linear/matrix.js";
import {
  Cell,
  Struct,
  type Value,
  cellRow,
  fail,
  isText,
  makeText,
  notImplemented,
  realParts,
} from "../../values/index.js";
import { saveVariable } from "../files/own-data.js";
import { canHold, describe, rebuild } from "./descriptions.js";
import { currentAxes, currentFigure, objectOf, select, treeOf } from "./state.js";

/** The one variable of a figure file. Its name carries the version of the format. */
const VARIABLE = "octavo_figures_1";

/** The file that each opened figure came from. */
const ORIGINS = stateKey(() => new WeakMap<GraphicsObject, string>());

function objectsIn(handles: Value, what: string, call: Call): GraphicsObject[] {
  return Array.from(
    realParts(p.realArray(what).check(handles, call)),
    (handle) => objectOf(call.runtime, handle) ?? fail(`${call.name}: ${what} must hold graphics handles`),
  );
}

export const copyobj = builtin({
  name: "copyobj",
  usage: ["HNEW = copyobj (H)", "HNEW = copyobj (H, HPARENT)"],
  help: "Copy graphics objects and all within them to other parents: by default a figure to a new one, axes to the current figure, and all else to the current axes.",
  params: [p.anyValue("HORIG"), p.optional(p.anyValue("HPARENT"))],
  run([handles, given], call) {
    const { runtime } = call;
    const sources = objectsIn(handles, "HORIG", call);
    const usual = ({ type }: GraphicsObject): GraphicsObject =>
      type === "figure" ? treeOf(runtime).root : type === "axes" ? currentFigure(runtime) : currentAxes(runtime);
    const parents = given === undefined ? sources.map(usual) : objectsIn(given, "HPARENT", call);
    if (sources.length !== parents.length && sources.length !== 1 && parents.length !== 1)
      throw call.error("HORIG and HPARENT must be scalars or have the same length");
    const placed = positions(sources.length === 1 ? parents.length : sources.length).map((i) => {
      const [source, parent] = [sources[i % sources.length], parents[i % parents.length]];
      if (!canHold(parent, source.kind) || (parent.kind === "figure" && source.parent?.kind !== "figure"))
        throw call.error(`a ${source.type} cannot be a child of a ${parent.type}`);
      return [describe(source), parent] as const;
    });
    // Each copy of one object has links of its own, but objects that are copied together keep theirs.
    return handleColumn(
      sources.length === 1 ? placed.flatMap((each) => rebuild([each], runtime)) : rebuild(placed, runtime),
    );
  },
});

const withExtension = (name: string, extension: string): string =>
  baseName(name).includes(".") ? name : name + extension;

function figureSaver(name: string, extension: string): Builtin {
  return builtin({
    name,
    usage: [`${name} (FILE)`, `${name} (H, FILE)`],
    help: `Save the current figure, or the figures H, so that openfig can bring them back. FILE ends in ${extension} unless it has an extension. The format is octavo's own.`,
    params: [p.optional(p.anyValue("H")), p.optional(p.text("FILE")), p.optional(p.oneOf("OPTION", ["compact"]))],
    outputs: 0,
    run([first, second], call) {
      const { runtime } = call;
      const figures = first === undefined || isText(first) ? [currentFigure(runtime)] : objectsIn(first, "H", call);
      if (figures.some(({ kind }) => kind !== "figure")) throw call.error("H must be a valid figure handle");
      const file = withExtension(isText(first) ? first.text : (second ?? "Untitled"), extension);
      saveVariable(file, "-binary", VARIABLE, cellRow(figures.map(describe)), runtime);
    },
  });
}

export const figureSavers = [figureSaver("savefig", ".fig"), figureSaver("hgsave", ".ofig")];

export const openfig = builtin({
  name: "openfig",
  aliases: ["hgload"],
  usage: ["H = openfig (FILE)", "H = openfig (FILE, COPIES, VISIBILITY)"],
  help: 'Bring back the figures that savefig has saved. COPIES "reuse" returns those that are still open from the same file, and VISIBILITY is "visible" or "invisible".',
  params: [
    p.optional(p.text("FILENAME"), "Untitled"),
    p.rest(p.oneOf("OPTION", ["new", "reuse", "visible", "invisible"])),
  ],
  run([name, options], call) {
    const { runtime } = call;
    const { root } = treeOf(runtime);
    const file = runtime.findFile(withExtension(name, ".fig")) ?? runtime.findFile(withExtension(name, ".ofig"));
    if (file === null) throw call.error(`unable to locate file '${name}'`);
    const origins = runtime.state(ORIGINS);
    let figures = options.includes("reuse") ? root.children.filter((figure) => origins.get(figure) === file) : [];
    if (figures.length === 0) {
      const variables = runtime.call("load", makeText(file));
      const saved = variables instanceof Struct ? variables.get(VARIABLE) : undefined;
      if (!(saved instanceof Cell)) notImplemented("opening a figure that Octave or MATLAB has saved");
      figures = rebuild(
        saved.items.map((description) => [description, root]),
        runtime,
      );
    }
    for (const figure of figures) {
      origins.set(select(figure), file);
      for (const option of options)
        if (option.endsWith("visible")) figure.set({ visible: option === "visible" ? "on" : "off" });
    }
    return call.nargout > 0 ? handleColumn(figures) : undefined;
  },
});
