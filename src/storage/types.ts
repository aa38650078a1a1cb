/** The type names that Octave's text, binary and HDF5 formats share. */
import {
  type ArrayClass,
  type Diagnostics,
  type Value,
  classOf,
  fail,
  isIntegerClass,
  typeName,
} from "../values/index.js";
import { corrupt, quoted } from "./format.js";

export type Shape =
  | "scalar"
  | "matrix"
  | "diagonal matrix"
  | "permutation matrix"
  | "sparse"
  | "range"
  | "string"
  | "cell"
  | "struct"
  | "scalar struct"
  | "class"
  | "function handle"
  /** The result of `find` or `sort`, which is stored as one more variable inside. */
  | "lazy_index"
  /** Octave writes the name of the type, and no data. */
  | "unsaved";

export interface StoredType {
  readonly shape: Shape;
  readonly cls: ArrayClass;
  readonly isComplex: boolean;
  readonly doubleQuoted: boolean;
}

/** Types that older versions, or literals such as `[]`, have under another name. */
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["double_range", "range"],
  ["null_matrix", "matrix"],
  ["null_string", "string"],
  ["null_sq_string", "sq_string"],
  ["string array", "string"],
  ["bool", "bool scalar"],
  ["magic_int", "scalar"],
  ["magic_uint", "scalar"],
  ["onCleanup", "unsaved"],
  ["object", "unsaved"],
  ["octave_java", "unsaved"],
]);

const NUMERIC = /^(sparse )?(?:(float|bool|u?int\d+) )?(complex )?(scalar|matrix|diagonal matrix)$/;
const OTHERS = [
  "permutation matrix",
  "range",
  "cell",
  "struct",
  "scalar struct",
  "class",
  "function handle",
  "lazy_index",
  "unsaved",
] as const;

export function storedType(written: string): StoredType {
  const name = SYNONYMS.get(written) ?? written;
  if (name === "string" || name === "sq_string")
    return { shape: "string", cls: "char", isComplex: false, doubleQuoted: name === "string" };
  const other = OTHERS.find((shape) => shape === name);
  if (other !== undefined) return { shape: other, cls: "double", isComplex: false, doubleQuoted: false };
  const [, sparse, prefix = "double", complex, shape] = NUMERIC.exec(name) ?? [];
  const cls = prefix === "float" ? "single" : prefix === "bool" ? "logical" : prefix;
  const isExact = cls === "logical" || isIntegerClass(cls);
  if (shape === undefined || (isExact ? complex || shape === "diagonal matrix" : cls.includes("int")))
    corrupt(`the type ${quoted(written)} is unknown`);
  return {
    shape: sparse ? "sparse" : (shape as Shape),
    cls: cls as ArrayClass,
    isComplex: !!complex,
    doubleQuoted: false,
  };
}

/** Octave saves only the name and type of an onCleanup, and warns. Any other object is an error in `who`. */
export function passOverObject(who: string, value: Value, diagnostics: Diagnostics): void {
  if (classOf(value) !== "onCleanup") fail(wrongTypeWords(who, value));
  diagnostics.warn("", "save: unable to save onCleanup variables, skipping");
}

/** Octave's words for a value that a format has no place for. */
export function wrongTypeWords(who: string, value: Value): string {
  return `${who}: wrong type argument '${typeName(value)}'`;
}
