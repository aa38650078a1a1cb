/** Reading with `()`, `{}` and `.`. */
import { LONG_ARRAY } from "../numeric/blocks/kernel.js";
import {
  type Cell,
  type Collection,
  countOf,
  type Dims,
  dimsOf,
  fail,
  foldDims,
  NumArray,
  numelOf,
  share,
  Sparse,
  type Step,
  STEP_SYMBOLS,
  stridesOf,
  typeName,
  type Value,
} from "../values/index.js";
import { copyListed, copyRun, finish, mapPlanes, toCollection } from "./planes.js";
import { copyStrided, elementAt, reshape } from "./rearrange.js";
import {
  forEachSelectedColumn,
  linearResultDims,
  merged,
  outOfBound,
  type Subscript,
  toSubscripts,
} from "./subscripts.js";
import { indexSparse } from "./sparse/indexing.js";

export function cannotIndex(value: Value, kind: Step["kind"]): never {
  const type = value instanceof Object && value.kind === "struct" ? "struct" : typeName(value);
  fail(`${type} cannot be indexed with ${STEP_SYMBOLS[kind]}`);
}

/** The value of `end` as subscript number `place` of `count`. */
export function endOf(value: Value, place: number, count: number): number {
  return count === 1 ? numelOf(value) : foldDims(dimsOf(value), count)[place];
}

/** The position that scalar subscripts select within `dims`, or -1 if they are anything else. */
export function scalarPosition(args: readonly Value[], dims: Dims): number {
  const sizes = foldDims(dims, args.length);
  let position = 0;
  for (let d = args.length - 1; d >= 0; d--) {
    const at = args[d];
    if (typeof at !== "number" || (at | 0) !== at || at < 1 || at > sizes[d]) return -1;
    position = position * sizes[d] + at - 1;
  }
  return position;
}

/** `value(args)`. */
export function indexParen(value: Value, args: readonly Value[]): Value {
  if (args.length === 0) return share(value);
  if (value instanceof Sparse) return indexSparse(value, args);
  const source = toCollection(value);
  const position = scalarPosition(args, source.dims);
  if (position >= 0) return elementAt(source, position);
  const sizes = foldDims(source.dims, args.length);
  const subscripts = toSubscripts(args, sizes);
  subscripts.forEach(({ extent }, d) => extent > sizes[d] && outOfBound(extent, sizes[d], source.dims, d, args.length));
  if (args.length === 1 && subscripts[0].isColon && !(source instanceof NumArray && source.isComplex)) {
    return reshape(source, [source.numel, 1]);
  }
  const dims = args.length === 1 ? linearResultDims(source.dims, subscripts[0]) : subscripts.map(({ count }) => count);
  const result = select(source, subscripts, sizes, dims);
  if (source instanceof NumArray && source.form !== "full" && args.length === 2) keepForm(source, subscripts, result);
  return result;
}

/** The selected elements under `dims`. The subscripts must lie within `sizes`. */
export function select(source: Collection, given: readonly Subscript[], givenSizes: Dims, dims: Dims): Value {
  const [subscripts, sizes] = merged(given, givenSizes);
  const { list, start, step, count } = subscripts[0];
  if (source.kind === "cell" && subscripts.length === 1 && step === 1 && count > LONG_ARRAY)
    return share(source).part(dims, start, count);
  if (subscripts.length > 2 && subscripts.every((subscript) => subscript.list === null)) {
    const strides = stridesOf(sizes);
    const first = subscripts.reduce((sum, subscript, d) => sum + subscript.start * strides[d], 0);
    const [counts, steps] = [subscripts.map((each) => each.count), subscripts.map((each, d) => each.step * strides[d])];
    return finish(mapPlanes(source, dims, countOf(dims), (to, from) => copyStrided(to, from, counts, steps, first)));
  }
  const selected = mapPlanes(source, dims, countOf(dims), (to, from) =>
    forEachSelectedColumn(subscripts, sizes, (done, offset) => {
      if (list === null) copyRun(to, done, from, offset + start, count, step);
      else copyListed(to, done, from, offset, list);
    }),
  );
  return finish(selected);
}

/** The top left corner of a diagonal matrix is one too, and a reordered identity is a permutation matrix. */
function keepForm(source: NumArray, [rows, columns]: readonly Subscript[], result: Value): void {
  if (!(result instanceof NumArray) || result.numel <= 1) return;
  const size = source.rows;
  const permutes = (by: Subscript): boolean =>
    by.count === size && new Set(Array.from({ length: size }, (_, i) => by.at(i))).size === size;
  const reordered = (rows.isColon && permutes(columns)) || (columns.isColon && permutes(rows));
  const isIdentity = size === source.columns && source.flat?.every((x, i) => i % (size + 1) !== 0 || x === 1);
  if (source.form === "permutation" ? reordered : reordered && isIdentity && rows.isColon !== columns.isColon) {
    result.form = "permutation";
  } else if (source.form === "diagonal" && rows.covers(rows.count) && columns.covers(columns.count)) {
    result.form = "diagonal";
  }
}

/** `value{args}`, a comma-separated list. Do not modify it. */
function indexBrace(value: Value, args: readonly Value[]): readonly Value[] {
  if (typeof value !== "object" || value.kind !== "cell") cannotIndex(value, "brace");
  return (indexParen(value, args) as Cell).items;
}

/** `value.name`, a comma-separated list. Do not modify it. */
function indexField(value: Value, name: string): readonly Value[] {
  if (typeof value !== "object" || value.kind !== "struct") cannotIndex(value, "field");
  return value.fields.get(name) ?? fail(`structure has no member '${name}'`, "Octave:invalid-indexing");
}

/** One step into an array or a container. The dispatcher deals with function handles and objects. */
export function indexStep(value: Value, step: Step): readonly Value[] {
  if (step.kind === "field") return indexField(value, step.name);
  return step.kind === "brace" ? indexBrace(value, step.args) : [indexParen(value, step.args)];
}

/** The one value that a further subscript applies to. */
export function soleValue(list: readonly Value[]): Value {
  return list.length === 1 ? list[0] : fail("a cs-list cannot be further indexed");
}
