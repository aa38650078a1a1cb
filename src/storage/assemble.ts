/** Makes values from the parts that a file holds, and refuses parts that do not fit together. */
import { parseExpression } from "../../grammar/parse.js";
import { doubleRange } from "../operations/ranges.js";
import {
  type ArrayClass,
  Cell,
  type Data,
  type Diagnostics,
  type Dims,
  EMPTY,
  type FloatData,
  FunctionHandle,
  LIMITS,
  NumArray,
  STORAGE,
  Struct,
  type Value,
  allZero,
  allocate,
  charMatrix,
  checkedContainerCount,
  convertData,
  countOf,
  dataAsDoubles,
  dimsText,
  fromUnicode,
  isFloatClass,
  isText,
  isWideClass,
  rowVector,
  sameDims,
  unwrap,
  withForm,
} from "../values/index.js";
import { corrupt, deeper, quoted, unusual, warnOfSkipped } from "./format.js";
import type { StoredType } from "./types.js";

/** Real parts, and imaginary ones or null. */
export type Parts = readonly [re: Data, im: Data | null];

export function checkedDims(sizes: ArrayLike<number | bigint>): Dims {
  if (sizes.length === 0 || sizes.length > LIMITS.dimensions) corrupt(`an array has ${sizes.length} dimensions`);
  const dims: number[] = [];
  for (let i = 0; i < sizes.length; i++) dims.push(Number(sizes[i]));
  if (!dims.every((size) => Number.isSafeInteger(size) && size >= 0))
    corrupt(`the size ${quoted(dimsText(dims))} is impossible`);
  return dims.length === 1 ? [1, dims[0]] : dims;
}

export function asClass(data: Data, cls: ArrayClass): Data {
  if (cls === "logical") return truths(data);
  return data instanceof STORAGE[cls] ? data : convertData(data, cls);
}

function truths(data: Data): Uint8Array {
  const flags = allocate("logical", data.length);
  for (let i = 0; i < flags.length; i++) flags[i] = data[i] ? 1 : 0;
  return flags;
}

export function arrayOf(cls: ArrayClass, dims: Dims, [re, im]: Parts, doubleQuoted = false): Value {
  if (re.length !== countOf(dims) || (im !== null && im.length !== re.length))
    corrupt(`an array of size ${quoted(dimsText(dims))} has ${Math.min(re.length, im?.length ?? Infinity)} elements`);
  if (im !== null && cls !== "double" && cls !== "single") corrupt(`an array of class ${cls} cannot be complex`);
  const array = new NumArray(cls, dims, asClass(re, cls), im && (asClass(im, cls) as FloatData));
  array.doubleQuoted = doubleQuoted;
  return unwrap(array);
}

/** As `arrayOf`, but other programs also have complex integers, which Octave takes as doubles. */
export function foreignArray(cls: ArrayClass, dims: Dims, parts: Parts, diagnostics: Diagnostics): Value {
  if (parts[1] === null || isFloatClass(cls)) return arrayOf(cls, dims, parts);
  if (isWideClass(cls) && parts.some((part) => dataAsDoubles(part as Data).some((x) => Math.abs(x) >= 2 ** 53)))
    diagnostics.warn("octavo:load-rounded", `load: complex numbers of class ${cls} are rounded to doubles`);
  return arrayOf("double", dims, parts);
}

/** A MAT-file's array is real once it is loaded, if all its imaginary parts are zero. */
export function withoutZeroPart([re, im]: Parts): Parts {
  return [re, im?.length === re.length && allZero(dataAsDoubles(im)) ? null : im];
}

/** Real and imaginary parts in turn. */
export function interleaved([re, im]: Parts): Data {
  if (im === null) return re;
  const both = allocate(re instanceof Float32Array ? "single" : "double", 2 * re.length);
  for (let i = 0; i < re.length; i++) {
    both[2 * i] = re[i] as number;
    both[2 * i + 1] = im[i] as number;
  }
  return both;
}

export function separated(both: Data): Parts {
  const [re, im] = [0, 1].map(() => allocate(both instanceof Float32Array ? "single" : "double", both.length >>> 1));
  for (let i = 0; i < re.length; i++) {
    re[i] = Number(both[2 * i]);
    im[i] = Number(both[2 * i + 1]);
  }
  return [re, im];
}

export function diagonalParts({ re, im, rows, columns }: NumArray): Parts {
  const pick = (data: FloatData): Data => data.slice(0, Math.min(rows, columns)).map((_, i) => data[i * (rows + 1)]);
  return [pick(re as FloatData), im && pick(im)];
}

/** The row of each column's one, counted from 0. */
export function permutationOf({ re, rows }: NumArray): number[] {
  return Array.from({ length: rows }, (_, column) => (re as Float64Array).indexOf(1, column * rows) - column * rows);
}

/** A full matrix with the given elements, and zeros elsewhere. Positions count from 0. */
export function scattered(
  cls: ArrayClass,
  dims: Dims,
  parts: Parts,
  place: (element: number) => readonly [row: number, column: number],
): Value {
  if (dims.length !== 2 || countOf(dims) > LIMITS.expandedElements)
    corrupt(`a matrix of size ${quoted(dimsText(dims))} is too large to be made full`);
  const [re, im] = parts.map((part) => {
    if (part === null) return null;
    const given = asClass(part, cls);
    const full = allocate(cls, countOf(dims));
    for (let i = 0; i < given.length; i++) {
      const [row, column] = place(i);
      if (!(row >= 0 && row < dims[0] && column >= 0 && column < dims[1] && row % 1 === 0 && column % 1 === 0))
        corrupt("an element lies outside its matrix");
      full[row + column * dims[0]] = given[i];
    }
    return full;
  });
  return arrayOf(cls, dims, [re as Data, im]);
}

export function checkedDiagonal(cls: ArrayClass, dims: Dims, parts: Parts): Value {
  return withForm(scattered(cls, dims, parts, (i) => [i, i]) as NumArray, "diagonal");
}

export function checkedPermutation(order: readonly number[], byColumns: boolean): Value {
  const size = order.length;
  if (new Set(order).size !== size) corrupt("a permutation repeats a position");
  const ones = new Float64Array(size).fill(1);
  const full = scattered("double", [size, size], [ones, null], (i) => (byColumns ? [order[i], i] : [i, order[i]]));
  return withForm(full as NumArray, "permutation");
}

/** With an increment of zero, Octave stores the count in place of the limit. */
export function rangeOf([base, limit, increment]: Data): Value {
  if (increment !== 0) return doubleRange(Number(base), Number(increment), Number(limit));
  const [, count] = checkedDims([1, limit]);
  if (count > LIMITS.expandedElements) corrupt("a range is too long to be made full");
  return rowVector(allocate("double", count).fill(Number(base)));
}

/** Octave's own formats store each field of a struct array as a cell array. */
export function structOfCells(dims: Dims | null, cells: ReadonlyMap<string, Value>): Struct {
  const [first] = cells.values();
  const struct = new Struct(dims ?? (first instanceof Cell ? first.dims : [1, 1]));
  checkedContainerCount(struct.numel);
  for (const [name, cell] of cells) {
    if (!(cell instanceof Cell && sameDims(cell.dims, struct.dims)))
      corrupt(`the field ${quoted(name)} does not have the size of its struct array`);
    struct.fields.set(name, cell.items);
  }
  return struct;
}

/** Stands in for a value of the type "unsaved" inside a container. */
export function unsaved(what: string, diagnostics: Diagnostics): Value {
  warnOfSkipped(what, "Octave saves no data for an onCleanup, a containers.Map or another such object", diagnostics);
  return EMPTY;
}

export const ANONYMOUS = "@<anonymous>";
export const CELL_ELEMENT = "<cell-element>";

export function namedFunction(name: string): FunctionHandle {
  return /^[A-Za-z_][\w.]*$/.test(name)
    ? new FunctionHandle(name)
    : corrupt(`${quoted(name)} is not the name of a function`);
}

/** The text is parsed and never evaluated, so that a file cannot run code. */
export function anonymousFunction(text: string, captured: ReadonlyMap<string, Value>): FunctionHandle {
  let definition;
  try {
    definition = parseExpression(text);
  } catch {
    // Text that is nested too deeply for the parser is as unusable as text that breaks the grammar.
  }
  if (definition?.type !== "anonymous") unusual(`${quoted(text)} is not an anonymous function`);
  return new FunctionHandle(definition, captured);
}

/** MATLAB describes a handle in a struct. What an anonymous one captured lies elsewhere, in a private format. */
export function matlabHandle(description: Value, diagnostics: Diagnostics): FunctionHandle {
  const inner = description instanceof Struct ? description.get("function_handle") : undefined;
  const name = inner instanceof Struct ? inner.get("function") : undefined;
  if (!isText(name)) unusual("the function handle does not name its function");
  const { text } = name;
  if (!text.includes("@")) return namedFunction(text);
  const handle = anonymousFunction(text.slice(text.indexOf("@")), new Map());
  diagnostics.warn(
    "octavo:load-skipped",
    "load: any values that an anonymous function of MATLAB captured are left out",
  );
  return handle;
}

export function sortedCaptures({ captured }: FunctionHandle): [string, Value][] {
  return [...captured].sort(([a], [b]) => (a < b ? -1 : 1));
}

/** For the formats that save doubles as singles, unless that would overflow. */
export function narrowed(data: Data, diagnostics: Diagnostics): Data {
  if (!(data instanceof Float64Array)) return data;
  const singles = convertData(data, "single") as Float32Array;
  if (singles.every((x, i) => Number.isFinite(x) || !Number.isFinite(data[i]))) return singles;
  diagnostics.warn("", "save: some values too large to save as floats --");
  diagnostics.warn("", "save: saving as doubles instead");
  return data;
}

/** The binary formats have 31 bits for a size, which even an empty array can exceed. */
export function storedDims(dims: Dims): Int32Array {
  if (dims.some((size) => size >= 2 ** 31)) corrupt(`the size ${dimsText(dims)} is too large for this format`);
  return new Int32Array(dims);
}

/** The two halves of a surrogate pair join up, so the codes may be UTF-16 or UTF-32. */
function textOfCodes(codes: Float64Array): string {
  let text = "";
  for (const code of codes) text += code >= 0 && code <= 0x10ffff ? String.fromCodePoint(Math.floor(code)) : "\ufffd";
  return fromUnicode(text);
}

/** MATLAB counts characters where Octave counts the bytes of UTF-8, so each row is converted by itself. */
export function characters(dims: Dims, codes: Data): Value {
  const units = dataAsDoubles(codes);
  if (units.length !== countOf(dims) || units.every((unit) => unit < 128)) return arrayOf("char", dims, [codes, null]);
  if (dims.length > 2) unusual("text beyond ASCII in an array of more than two dimensions has no form in Octave");
  const [rows, columns] = dims;
  const row = (index: number): Float64Array =>
    Float64Array.from({ length: columns }, (_, i) => units[index + i * rows]);
  return charMatrix(Array.from({ length: rows }, (_, index) => textOfCodes(row(index))));
}

/** A reader of one of Octave's own formats, in which each value follows its name and type. */
interface MemberReader {
  heading(): { name: string; type: StoredType };
  value(type: StoredType, depth: number): Value;
}

/** With `asCells` they are the fields of a struct array, whose cell arrays are no level of nesting. */
export function readMembers(reader: MemberReader, count: number, depth: number, asCells: boolean): Map<string, Value> {
  const members = new Map<string, Value>();
  for (let i = 0; i < count; i++) {
    const { name, type } = reader.heading();
    members.set(name, reader.value(type, asCells && type.shape === "cell" ? depth : deeper(depth)));
  }
  return members;
}
