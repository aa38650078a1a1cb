/** Function handles. */
import { printExpression } from "../../../grammar/print.js";
import { builtin, p } from "../../interpreter/declare.js";
import { OPERATORS, UNARY_FUNCTIONS } from "../../operations/index.js";
import {
  type FunctionHandle,
  type Value,
  cellColumn,
  cellRow,
  makeText,
  scalarStruct,
  textCellColumn,
} from "../../values/index.js";

const FCN_HANDLE = p.handle("FCN_HANDLE argument", "a function handle object");

export function handleText({ definition }: FunctionHandle): string {
  return typeof definition === "string" ? definition : printExpression(definition);
}

export const func2str = builtin({
  name: "func2str",
  usage: ["TEXT = func2str (FCN_HANDLE)"],
  help: "Return the name of a handle's function, or the text of an anonymous one.",
  params: [FCN_HANDLE],
  run: ([handle]) => makeText(handleText(handle)),
});

const OPERATOR_FUNCTIONS = new Map([
  ...Object.entries(UNARY_FUNCTIONS),
  ...Object.values(OPERATORS).map(({ symbol, method }) => [symbol, method] as const),
  [".+", "plus"],
  [".-", "minus"],
  ["~", "not"],
  ["~=", "ne"],
  ["**", "mpower"],
  [".**", "power"],
]);

export const str2func = builtin({
  name: "str2func",
  usage: ["FCN_HANDLE = str2func (FCN_NAME)"],
  help: "Make a handle from a function's name, an operator, or the text of an anonymous function.",
  params: [p.text("FCN_NAME"), p.optional(p.text("SCOPE"))],
  run([text], call) {
    if (text === "") throw call.error("invalid function name");
    return call.runtime.makeHandle(OPERATOR_FUNCTIONS.get(text) ?? text);
  },
});

export const functions = builtin({
  name: "functions",
  usage: ["INFO = functions (FCN_HANDLE)"],
  help: "Describe a handle: its function, its type, and the variables that it captured.",
  params: [FCN_HANDLE],
  run([handle], call) {
    const target = typeof handle.definition === "string" ? call.runtime.findFunction(handle) : undefined;
    const file = target === undefined || target.kind === "builtin" ? "" : target.unit.file;
    const described = (type: string, more: Record<string, Value> = {}): Value =>
      scalarStruct({ function: makeText(handleText(handle)), type: makeText(type), file: makeText(file), ...more });
    if (typeof handle.definition !== "string")
      return described("anonymous", {
        workspace: cellRow([scalarStruct(handle.captured)]),
        within_file_path: makeText(""),
      });
    const lineage = target?.name.split(">").reverse() ?? [];
    const isLocal = lineage.length > 1 || /\/private\/[^/]+$/.test(file);
    return isLocal ? described("scopedfunction", { parentage: textCellColumn(lineage) }) : described("simple");
  },
});

export const localfunctions = builtin({
  name: "localfunctions",
  usage: ["HANDLES = localfunctions ()"],
  help: "Return handles to the subfunctions of the running file.",
  params: [],
  run(_, call) {
    const names = [...call.runtime.workspace.unit.subfunctions.keys()];
    return cellColumn(names.map((name) => call.runtime.makeHandle(name)));
  },
});
