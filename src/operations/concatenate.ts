/** Joining values: `[a, b; c]`, `cat` and their kin. */
import {
  type ArrayClass,
  Cell,
  type Collection,
  type Diagnostics,
  type Dims,
  EMPTY,
  EMPTY_DIMS,
  NumArray,
  Sparse,
  Struct,
  type Value,
  cellRow,
  charMatrix,
  charRow,
  checkedCount,
  convertClass,
  countOf,
  dimsOf,
  dimsText,
  fail,
  isArrayValue,
  isChar,
  isEmpty,
  isIntegerClass,
  isZeroByZero,
  normalDims,
  reserveHeap,
  share,
  sizeAlong,
  textRows,
  toArray,
  typeName,
  withSize,
} from "../values/index.js";
import type { OperatorContext } from "./operators.js";
import { blankPlane, copyGrid, copyRun, finish, fromPlanes, type Plane, planesOf } from "./planes.js";
import { LONG_TEXT, textEndings } from "./rearrange.js";
import { joinSparse } from "./sparse/concatenate.js";

/** The dimensions of two parts joined along `dim`, or null if they do not fit. A 0x0 part fits anything. */
function joinedDims(a: Dims, b: Dims, dim: number, skipsEmptyVectors: boolean): Dims | null {
  let fits = true;
  for (let d = 0; d < a.length || d < b.length; d++) fits &&= d === dim || sizeAlong(a, d) === sizeAlong(b, d);
  if (fits) return withSize(a, dim, sizeAlong(a, dim) + sizeAlong(b, dim));
  if (isZeroByZero(b)) return a;
  if (isZeroByZero(a)) return b;
  if (!skipsEmptyVectors || a.length > 2 || b.length > 2) return null;
  const [skipsA, skipsB] = [a[0] + a[1] === 1, b[0] + b[1] === 1];
  return skipsA && skipsB ? EMPTY_DIMS : skipsB ? a : skipsA ? b : null;
}

function joinedClass(parts: readonly NumArray[]): ArrayClass {
  let cls: ArrayClass = "logical";
  for (const part of parts) {
    if (part.cls === "char") return "char";
    if (isIntegerClass(cls) || part.cls === "logical") continue;
    if (cls !== "single" || part.cls !== "double") cls = part.cls;
  }
  return cls;
}

function asArrays(values: readonly Value[], context: Diagnostics | undefined): NumArray[] {
  const parts = values.map(toArray);
  const cls = joinedClass(parts);
  return parts.map((part) => {
    if (part.cls === cls) return part;
    if (part.isComplex && cls !== "single") {
      fail(
        `octave_base_value::${cls}_${cls === "char" || part.numel > 1 ? "array" : "scalar"}_value(): wrong type argument '${typeName(part)}'`,
      );
    }
    if (cls === "char" && part.numel > 0)
      context?.warn("Octave:num-to-str", "implicit conversion from numeric to char");
    return toArray(convertClass(part, cls));
  });
}

function asStructs(values: readonly Value[]): Struct[] {
  const other = values.findIndex((value) => !(value instanceof Struct) && !isEmpty(value));
  if (other >= 0) {
    const [left, right] = other === 0 ? ["matrix", "scalar struct"] : ["struct", typeName(values[other])];
    fail(`concatenation operator not implemented for '${left}' by '${right}' operations`);
  }
  const all = values.filter((value) => value instanceof Struct);
  const structs = all.filter((struct) => struct.fields.size > 0 || !isZeroByZero(struct.dims));
  if (structs.length === 0) return all;
  const { names } = structs[0];
  return structs.map((struct) => {
    if (struct.fields.size !== names.length) fail("cat: field names mismatch in concatenating structs");
    const reordered = names.map((name): [string, Value[]] => [
      name,
      struct.fields.get(name) ?? fail("cat: field names mismatch in concatenating structs"),
    ]);
    return new Struct(struct.dims, new Map(reordered));
  });
}

/** Brings the parts to one type. */
function unify(values: readonly Value[], context: Diagnostics | undefined): Collection[] {
  if (values.every(isArrayValue)) return asArrays(values, context);
  if (values.some((value) => value instanceof Cell)) {
    const kept = values.filter((value) => value instanceof Cell || !isEmpty(value));
    return kept.map((value) => (value instanceof Cell ? value : cellRow([value])));
  }
  if (values.some((value) => value instanceof Struct)) return asStructs(values);
  const offender = values.find((value) => !isArrayValue(value)) as Value;
  fail(`octave_base_value::resize (): wrong type argument '${typeName(offender)}'`);
}

function join(parts: readonly Collection[], dim: number, dims: Dims): Value {
  const count = countOf(dims);
  const like = parts[0];
  const planeCount = parts.reduce((most, part) => Math.max(most, planesOf(part).length), 0);
  const planes = Array.from({ length: planeCount }, (): Plane => blankPlane(like, count));
  const blocks = countOf(dims.slice(dim + 1));
  let offset = 0;
  for (const part of parts) {
    if (part.numel === 0) continue;
    const length = part.numel / blocks;
    planesOf(part).forEach((from, p) => {
      if (blocks === 1) return copyRun(planes[p], offset, from, 0, length);
      const target = { start: offset, down: 1, across: count / blocks };
      copyGrid(planes[p], target, from, { start: 0, down: 1, across: length }, length, blocks);
    });
    offset += length;
  }
  const result = fromPlanes(like, normalDims(dims), planes);
  if (result instanceof NumArray) result.doubleQuoted = parts.some((part) => (part as NumArray).doubleQuoted);
  return finish(result);
}

/** How the parts are joined: as by `cat`, as by `horzcat` and `vertcat`, or as within brackets. */
export type JoinStyle = "cat" | "hvcat" | "brackets";

function resultDims(parts: readonly Value[], dim: number, style: JoinStyle): Dims {
  let dims = dimsOf(parts[0]);
  for (let i = 1; i < parts.length; i++) {
    const next = dimsOf(parts[i]);
    const direction = dim === 0 ? "vertical" : "horizontal";
    dims =
      joinedDims(dims, next, dim, style !== "cat") ??
      fail(
        style === "brackets"
          ? `${direction} dimensions mismatch (${dimsText(dims)} vs ${dimsText(next)})`
          : "cat: dimension mismatch",
      );
  }
  return dims;
}

export function concatenate(
  values: readonly Value[],
  dim: number,
  style: JoinStyle = "hvcat",
  context?: OperatorContext,
): Value {
  if (values.length === 0) return EMPTY;
  if (values.length === 1 && !isArrayValue(values[0])) return share(values[0]);
  if (values.some((value) => value instanceof Sparse) && values.every((value) => isArrayValue(value) && !isChar(value)))
    return joinSparse(values, dim, resultDims(values, dim, style));
  let parts = unify(values, context);
  // cat (3, [], [], x) is how a loop starts to stack pages.
  const firstFilled = parts.findIndex((part) => !isZeroByZero(part.dims));
  if (firstFilled > 0 && dim >= 2) parts = parts.slice(firstFilled);
  return join(parts, dim, resultDims(parts, dim, style));
}

function joinRow(row: readonly Value[], context: OperatorContext): Value {
  return joinText(row) ?? concatenate(row, 1, "brackets", context);
}

/** Joining strings is constant time in V8, which keeps `s = [s, more]` linear. */
function joinText(row: readonly Value[]): Value | undefined {
  let text = "";
  let doubleQuoted = false;
  for (const part of row) {
    if (!isChar(part) || !(part.numel === part.dims[1] && part.dims[0] <= 1)) return undefined;
    text += part.text;
    doubleQuoted ||= part.doubleQuoted;
  }
  // The join costs nothing yet, but the first look at the characters makes a copy of them all.
  reserveHeap(checkedCount(text.length));
  if (text === "") return undefined;
  const joined = charRow(text, doubleQuoted);
  if (text.length >= LONG_TEXT) textEndings.set(joined, (row[row.length - 1] as NumArray).text);
  return joined;
}

/** Refuses a row of a matrix literal whose arrays differ in height. */
export function checkMatrixRow(row: readonly Value[]): void {
  for (let i = 1; i < row.length; i++)
    if (dimsOf(row[i])[0] !== dimsOf(row[0])[0])
      return void (row.every(isArrayValue) && concatenate(row, 1, "brackets"));
}

/** The value of `[a, b; c, d]`. */
export function matrixLiteral(rows: readonly (readonly Value[])[], context: OperatorContext): Value {
  if (rows.length === 1) return joinRow(rows[0], context);
  const filled = rows.filter((row) => row.length > 0);
  const joined = filled.map((row) => joinRow(row, context));
  if (filled.length > 1 && filled.every((row) => row.every(isChar))) {
    // Rows of text alone may differ in length, and are padded.
    const texts = joined.map(toArray);
    const lines = texts.flatMap(textRows);
    const doubleQuoted = texts.some((text) => text.doubleQuoted);
    if (lines.length > 0 && texts.every((text) => text.dims.length === 2))
      return charMatrix(paddedLines(texts, context.fillCharacter), doubleQuoted);
  }
  return concatenate(joined, 0, "brackets", context);
}

/** Empty rows before the first text do not count. */
function paddedLines(texts: readonly NumArray[], fill: string): string[] {
  const first = texts.findIndex((text) => text.numel > 0);
  const lines = texts.slice(Math.max(first, 0)).flatMap(textRows);
  const width = lines.reduce((widest, line) => Math.max(widest, line.length), 0);
  return lines.map((line) => line.padEnd(width, fill));
}

/** Returns a row of a cell literal, if it is as long as the rows `above` it. Empty rows do not count. */
export function checkCellRow(row: Value[], above: readonly Value[][]): Value[] {
  const width = above.find(({ length }) => length > 0)?.length ?? row.length;
  return row.length === 0 || row.length === width ? row : fail("number of columns must match");
}

/** The value of `{a, b; c, d}`, whose rows have passed `checkCellRow`. */
export function cellLiteral(rows: readonly Value[][]): Cell {
  const filled = rows.filter((row) => row.length > 0);
  if (filled.length === 0) return new Cell(rows.length > 1 ? [rows.length, 0] : EMPTY_DIMS, []);
  const width = filled[0].length;
  const cell = new Cell([filled.length, width], blankPlane(cellRow([]), filled.length * width) as Value[]);
  filled.forEach((row, r) => row.forEach((item, c) => (cell.items[r + c * filled.length] = share(item))));
  return cell;
}
