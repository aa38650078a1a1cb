/** What the page lists beside the output: the variables, and the files. */
import { dispText } from "../../display/index.js";
import type { FileSystem } from "../../host/host.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import { joinPath } from "../../host/paths.js";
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

export function listVariables(interpreter: Interpreter): Variable[] {
  const { topLevel } = interpreter;
  return topLevel
    .names()
    .slice(0, MOST_VARIABLES)
    .map((name) => {
      const value = topLevel.get(name) as Value;
      const preview = toUnicode(previewOf(value, interpreter)).slice(0, PREVIEW_LENGTH);
      return { name, size: dimsText(dimsOf(value)), className: classOf(value), preview };
    });
}

/** Finds what has changed under a directory since the last look. */
export class FileWatcher {
  private known = new Map<string, number>();

  constructor(
    private readonly files: FileSystem,
    private readonly home: string,
  ) {}

  changes(): Map<string, Uint8Array | null> {
    const now = new Map(this.filesUnder(this.home));
    const changes = new Map<string, Uint8Array | null>();
    const nameOf = (path: string): string => toUnicode(path.slice(this.home.length + 1));
    for (const path of this.known.keys()) if (!now.has(path)) changes.set(nameOf(path), null);
    for (const [path, modified] of now)
      if (this.known.get(path) !== modified) changes.set(nameOf(path), this.files.readFile(path));
    this.known = now;
    return changes;
  }

  private filesUnder(path: string): [path: string, modified: number][] {
    const info = this.files.stat(path);
    if (info?.kind !== "directory") return info === null ? [] : [[path, info.modified]];
    return this.files.list(path).flatMap((name) => this.filesUnder(joinPath(path, name)));
  }
}
