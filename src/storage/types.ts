/** The type names that Octave's text, binary and HDF5 formats share. */
import { type ArrayClass, type Value, isIntegerClass, typeName } from "../values/index.js";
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
  | "function handle";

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
]);

const NUMERIC = /^(sparse )?(?:(float|bool|u?int\d+) )?(complex )?(scalar|matrix|diagonal matrix)$/;
const OTHERS = ["permutation matrix", "range", "cell", "struct", "scalar struct", "class", "function handle"] as const;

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

/** Octave's words for a value that a format has no place for. */
export function wrongTypeWords(who: string, value: Value): string {
  return `${who}: wrong type argument '${typeName(value)}'`;
}
