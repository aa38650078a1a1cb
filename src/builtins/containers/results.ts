/** Collecting what a function returns, one call after another. */
import { type PlainDoubles, concatenate, copyDoubles, isPlainDoubles, reshape } from "../../operations/index.js";
import {
  Cell,
  type Dims,
  PackedArrays,
  Sparse,
  TEMPORARY,
  type Value,
  allocate,
  classOf,
  convertClass,
  discard,
  emptyValues,
  fail,
  isArrayValue,
  logicalArray,
  matrix,
  sameDims,
  share,
  toArray,
} from "../../values/index.js";
import { toSparse } from "../../operations/sparse/values.js";

/** Brings a result to the class of the first one, as Octave does. */
function likeFirst(value: Value, first: Value, name: string): Value {
  if (isArrayValue(first) && isArrayValue(value)) return convertClass(value, toArray(first).cls);
  if (classOf(value) === classOf(first)) return value;
  fail(`${name}: return values must be of the same type (class): found '${classOf(first)}' and '${classOf(value)}'`);
}

/** The array that has these scalars as its elements. */
export function fromScalars(scalars: readonly Value[], dims: Dims, name: string): Value {
  if (scalars.every((scalar) => typeof scalar === "number")) {
    const data = allocate("double", scalars.length);
    for (let i = 0; i < data.length; i++) data[i] = scalars[i];
    return matrix(dims, data);
  }
  if (scalars.every((scalar) => typeof scalar === "boolean")) return logicalArray(dims, scalars);
  const parts = scalars.map((scalar) => likeFirst(scalar, scalars[0], name));
  const array = reshape(concatenate(parts, 0), dims);
  return scalars[0] instanceof Sparse ? toSparse(array) : array;
}

const LONGEST_PACKED = 64;
const FEWEST_PACKED = 16;
/** Doubles in one buffer of packed arrays, all of which any one of them keeps alive. */
const MOST_PACKED = 2 ** 22;

const isNew = (value: Value): value is PlainDoubles => isPlainDoubles(value) && value.owner === TEMPORARY;

/**
 * One output of many calls, in order: an array of scalars if `uniform`, or else a cell array. While all are plain numbers, logicals, or
 * short arrays of one size, they are no objects, which spares the garbage collector most of its work.
 */
export class Results {
  private numbers: Float64Array | null = null;
  private flags: Uint8Array | null = null;
  private packed: PackedArrays | null = null;
  private items: Value[] | null = null;
  private done = 0;

  constructor(
    private readonly count: number,
    private readonly uniform: boolean,
  ) {}

  /** Calls that give nothing leave gaps. */
  set(at: number, value: Value): void {
    if (at === 0) this.prepareFor(value);
    const { numbers, flags, packed } = this;
    if (numbers !== null && typeof value === "number") numbers[at] = value;
    else if (flags !== null && typeof value === "boolean") flags[at] = value ? 1 : 0;
    else if (packed !== null && at === this.done && isNew(value) && sameDims(value.dims, packed.dims)) {
      copyDoubles(packed.doubles, at * packed.numel, value.flat, 0, packed.numel);
      discard(value);
    } else (this.items ?? this.unpack())[at] = share(value);
    this.done = at + 1;
  }

  finished(dims: Dims, name: string): Value {
    if (this.numbers !== null) return matrix(dims, this.numbers);
    if (this.flags !== null) return logicalArray(dims, this.flags);
    if (this.packed !== null && this.done === this.count) return new Cell(dims, this.packed);
    const items = this.items ?? this.unpack();
    return this.uniform ? fromScalars(items, dims, name) : new Cell(dims, items);
  }

  private prepareFor(first: Value): void {
    if (this.uniform && typeof first === "number") this.numbers = allocate("double", this.count);
    else if (this.uniform && typeof first === "boolean") this.flags = allocate("logical", this.count);
    else if (this.startsPacking(first)) this.packed = new PackedArrays(first.dims, this.count);
  }

  private startsPacking(value: Value): value is PlainDoubles {
    const { count } = this;
    if (this.uniform || count < FEWEST_PACKED || !isNew(value) || value.dims.length > 2) return false;
    return value.numel <= LONGEST_PACKED && value.numel * count <= MOST_PACKED;
  }

  private unpack(): Value[] {
    const { numbers, flags, packed } = this;
    const items = (this.items = emptyValues(this.count));
    for (let i = 0; i < this.done; i++)
      items[i] = flags ? flags[i] === 1 : (numbers?.[i] ?? (packed as PackedArrays).view(i));
    this.numbers = this.flags = this.packed = null;
    return items;
  }
}
