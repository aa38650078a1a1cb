/** The variables, as the page lists them. */
import { dispText } from "../../display/index.js";
import type { Workspace } from "../../interpreter/contracts/runtime.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import {
  FunctionHandle,
  type Value,
  classOf,
  dimsOf,
  dimsText,
  isArrayValue,
  isChar,
  isText,
  numelOf,
  toUnicode,
} from "../../values/index.js";
import type { Variable } from "../protocol.js";

const MOST_VARIABLES = 500;
const PREVIEW_LENGTH = 80;
const PREVIEW_ELEMENTS = 9;

function previewOf(value: Value, { display }: Interpreter): string {
  if (isText(value)) return value.numel <= 100 * PREVIEW_LENGTH ? value.text : "";
  const isSmall =
    isArrayValue(value) && !isChar(value) && numelOf(value) <= PREVIEW_ELEMENTS && dimsOf(value).length === 2;
  if (!isSmall && !(value instanceof FunctionHandle)) return "";
  const text = dispText(value, { ...display, splitLongRows: false, scaleFactor: false });
  const rows = text.split("\n").filter((row) => row.trim() !== "" && !row.endsWith("Matrix"));
  const joined = rows.map((row) => row.trim().replace(/ +/g, " ")).join("; ");
  return numelOf(value) > 1 ? `[${joined}]` : joined;
}

export function listVariables(interpreter: Interpreter, workspace: Workspace): Variable[] {
  return workspace
    .names()
    .slice(0, MOST_VARIABLES)
    .map((name) => {
      const value = workspace.get(name) as Value;
      const preview = toUnicode(previewOf(value, interpreter)).slice(0, PREVIEW_LENGTH);
      return { name, size: dimsText(dimsOf(value)), className: classOf(value), preview };
    });
}
