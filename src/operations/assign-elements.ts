/** `a(subscripts) = b` and `a(subscripts) = []`. */
import {
  type ArrayClass,
  Cell,
  type Collection,
  type Data,
  type Diagnostics,
  EMPTY_DIMS,
  type FloatData,
  type NumArray,
  type Owner,
  Sparse,
  Struct,
  type Value,
  allZero,
  allocate,
  cellRow,
  convertClass,
  emptyCell,
  emptyValues,
  fail,
  isArrayValue,
  isFloatClass,
  isIntegerClass,
  isVectorDims,
  realParts,
  share,
  shareAll,
  sizeAlong,
  toArray,
  toCharacters,
  typeName,
  unwrap,
  withSize,
  zeroArray,
} from "../values/index.js";
import { grow, writable } from "./growth.js";
import { select } from "./indexing.js";
import { type Placement, place } from "./placement.js";
import { copyRun, copyToListed, type Plane, toCollection } from "./planes.js";
import { resize } from "./rearrange.js";
import { complement, forEachSelectedColumn, isColon, merged, Subscript, toSubscript } from "./subscripts.js";
import { assignSparse, deleteSparse, emptySparse } from "./sparse/indexing.js";

/** Writes `from`, or its only entry again and again, to the selected places. */
function scatter(to: Plane, from: Plane, placement: Placement): void {
  const [subscripts, sizes] = merged(placement.subscripts, placement.sizes);
  const { list, start, step, count } = subscripts[0];
  const advance = from.length === 1 ? 0 : 1;
  forEachSelectedColumn(subscripts, sizes, (done, offset) => {
    if (list === null) copyRun(to, offset + start, from, done * advance, count, advance, step);
    else copyToListed(to, offset, list, from, done * advance, advance);
  });
}

/** A version of `target` that `owner` owns and that has room for the placement. */
export function prepared<T extends Collection>(target: T, placement: Placement, owner: Owner): T {
  const owned = writable(target, owner);
  if (placement.dims !== target.dims) grow(owned, placement.dims);
  return owned;
}

function emptyLike(value: Value): Value {
  if (value instanceof Cell) return emptyCell();
  if (value instanceof Struct) return new Struct(EMPTY_DIMS);
  if (value instanceof Sparse) return emptySparse(value);
  if (!isArrayValue(value)) return value;
  const empty = zeroArray(toArray(value).cls, EMPTY_DIMS);
  empty.doubleQuoted = toArray(value).doubleQuoted;
  return empty;
}

/** Returns the changed target, which is written in place if `owner` owns it. An error leaves it as it was. */
export function assignElements(
  existing: Value | undefined,
  args: readonly Value[],
  value: Value,
  owner: Owner,
  context: Diagnostics,
): Value {
  const target = existing ?? emptyLike(value);
  // In a(order) = a, the elements must be read from the old version.
  if (target === value) share(target);
  if (target instanceof Sparse) return assignSparse(target, args, value, owner);
  if (isArrayValue(target)) {
    if (isArrayValue(value)) return assignToArray(toArray(target), args, toArray(value), owner, context);
    fail(`operator =: no conversion for assignment of '${typeName(value)}' to indexed '${typeName(target)}'`);
  }
  if (target instanceof Cell) {
    const source = value instanceof Cell ? value : cellRow(emptyValues(1).fill(value));
    const placement = place(target.dims, args, source.dims);
    const cell = prepared(target, placement, owner);
    shareAll(source.items);
    scatter(cell.items, source.items, placement);
    return cell;
  }
  if (target instanceof Struct) return assignToStruct(target, args, value, owner);
  if (target.kind === "object" && args.every((arg) => arg === 1)) return value;
  fail(`can't perform indexed assignment for ${typeName(target)} type`);
}

function assignToStruct(target: Struct, args: readonly Value[], source: Value, owner: Owner): Struct {
  if (!(source instanceof Struct)) fail("invalid structure assignment");
  const sameFields = target.fields.size === source.fields.size && source.names.every((name) => target.fields.has(name));
  if (!sameFields && target.fields.size > 0) fail("incompatible fields in struct assignment");
  const placement = place(target.dims, args, source.dims);
  const struct = prepared(target, placement, owner);
  for (const [name, values] of source.fields) {
    shareAll(values);
    scatter(fieldValues(struct, name), values, placement);
  }
  return struct;
}

/** The values of a field of an owned struct, which gains the field if it lacks it. */
export function fieldValues(struct: Struct, name: string): Value[] {
  let values = struct.fields.get(name);
  if (values === undefined) struct.fields.set(name, (values = emptyValues(struct.numel)));
  return values;
}

/** The target keeps its class wherever Octave has a conversion to it, and otherwise becomes double. */
function assignedClass(target: NumArray, source: NumArray): ArrayClass {
  if (isFloatClass(target.cls)) return target.cls;
  if (source.isComplex) return "double";
  if (target.cls === "char") return source.cls === "single" || isIntegerClass(source.cls) ? "double" : "char";
  if (target.cls !== "logical") return target.cls;
  if (source.cls === "char" && target.numel !== 1) {
    fail(`octave_base_value::bool_array_value(): wrong type argument '${typeName(source)}'`);
  }
  return source.cls === "single" ? "double" : "logical";
}

function assignToArray(
  original: NumArray,
  args: readonly Value[],
  value: NumArray,
  owner: Owner,
  context: Diagnostics,
): Value {
  const cls = assignedClass(original, value);
  const placement = place(original.dims, args, value.dims);
  const source =
    value.cls === cls ? value : cls === "char" ? toCharacters(value, context) : toArray(convertClass(value, cls));
  if (cls === "logical" && value.cls !== "logical" && realParts(value).some((x) => x !== 0 && x !== 1)) {
    context.warn("Octave:logical-conversion", "value not equal to 1 or 0 converted to logical 1");
  }
  const target = prepared(original.cls === cls ? original : toArray(convertClass(original, cls)), placement, owner);
  if (source.im && !target.im) target.replaceStorage(target.dims, target.re, allocate(cls, target.numel) as FloatData);
  scatter(target.re, source.re, placement);
  if (target.im) {
    scatter(target.im, source.im ?? (allocate(cls, 1) as Data), placement);
    if ((!source.im || allZero(source.im)) && allZero(target.im)) target.replaceStorage(target.dims, target.re, null);
  }
  if (original.form === "diagonal" && isOnDiagonal(placement, original)) {
    target.form = "diagonal";
    // Writes in place do not look at the form, so the next one has to come through here again.
    share(target);
  }
  return unwrap(target);
}

function isOnDiagonal({ subscripts, dims }: Placement, matrix: NumArray): boolean {
  if (dims !== matrix.dims || subscripts.length > 2 || subscripts.some(({ count }) => count !== 1)) return false;
  const position = subscripts[0].at(0) + (subscripts.length === 2 ? subscripts[1].at(0) * matrix.rows : 0);
  return position % matrix.rows === Math.floor(position / matrix.rows);
}

export function deleteElements(value: Value, args: readonly Value[]): Value {
  if (args.length === 0) fail("invalid empty index list");
  if (value instanceof Sparse) return deleteSparse(value, args);
  const target = toCollection(value);
  // Only for cells and structs does Octave say where a bad subscript stands.
  const places = target.kind === "array" ? 0 : args.length;
  if (args.length === 1) {
    const removed = toSubscript(args[0], target.numel, 0, places);
    if (removed.isColon) return resize(target, EMPTY_DIMS);
    if (removed.count === 0) return value;
    const kept = complement(removed, target.numel, "A(I)");
    // A matrix becomes a row where one unbroken run goes, and otherwise a column.
    const isRun = removed.count === 1 || (removed.list === null && removed.step === 1);
    const asRow = target.dims[0] === 1 || (isRun && !isVectorDims(target.dims));
    return select(target, [kept], [target.numel], asRow ? [1, kept.count] : [kept.count, 1]);
  }
  const subscripts = args.map((arg, d) => toSubscript(arg, sizeAlong(target.dims, d), d, places));
  const partial = subscripts.filter((subscript) => !subscript.isColon);
  if (partial.length > 1) {
    // An empty subscript saves the statement, unless two that select only a part come before it.
    const empty = subscripts.findIndex(({ count }) => count === 0);
    const parts = subscripts
      .slice(0, empty)
      .filter((subscript, d) => subscript.list !== null || !subscript.covers(sizeAlong(target.dims, d)));
    if (empty >= 0 && parts.length < 2) return value;
    fail("a null assignment can only have one non-colon index");
  }
  const dim = Math.max(
    0,
    args.findIndex((arg) => !isColon(arg)),
  );
  if (dim >= target.dims.length) fail("invalid dimension in delete_elements");
  const kept = complement(subscripts[dim], target.dims[dim], "A(..,I,..)");
  const selection = target.dims.map((size, d) => (d === dim ? kept : Subscript.all(size)));
  return select(target, selection, target.dims, withSize(target.dims, dim, kept.count));
}
