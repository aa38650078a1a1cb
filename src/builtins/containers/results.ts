/** Collecting what a function returns, one call after another. */
import { type PlainDoubles, concatenate, copyDoubles, isPlainDoubles, reshape } from "../../operations/index.js";
import {
  Cell,
  type Dims,
  NumArray,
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
  share,
  toArray,
} from "../../values/index.js";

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
  return reshape(concatenate(parts, 0), dims);
}

const LONGEST_PACKED = 64;
/** Doubles in one buffer of packed arrays, all of which any one of them keeps alive. */
const SLAB = 1024;

/** One output of many calls, in order: an array of scalars if `uniform`, or else a cell array. */
export class Results {
  /** While all are plain numbers they stay unboxed here, which spares the garbage collector most of its work. */
  private numbers: Float64Array | null;
  private items: Value[];
  private slab = new Float64Array(0);
  private used = 0;

  constructor(
    private readonly count: number,
    private readonly uniform: boolean,
  ) {
    this.numbers = uniform ? allocate("double", count) : null;
    this.items = emptyValues(uniform ? 0 : count);
  }

  set(at: number, value: Value): void {
    const { numbers } = this;
    if (numbers !== null && typeof value === "number") return void (numbers[at] = value);
    if (numbers !== null) {
      this.items = emptyValues(this.count);
      for (let i = 0; i < at; i++) this.items[i] = numbers[i];
      this.numbers = null;
    }
    const isShort = isPlainDoubles(value) && value.owner === TEMPORARY && value.numel <= LONGEST_PACKED;
    this.items[at] = isShort ? this.packed(value, this.count - at) : share(value);
  }

  /** A buffer of its own would double what a short array costs the garbage collector. Nobody writes to a shared array. */
  private packed(array: PlainDoubles, remaining: number): NumArray {
    const { numel, dims, flat } = array;
    if (this.used + numel > this.slab.length) {
      this.slab = new Float64Array(Math.min(numel * remaining, SLAB));
      this.used = 0;
    }
    const { slab, used } = this;
    copyDoubles(slab, used, flat, 0, numel);
    this.used += numel;
    discard(array);
    return new NumArray("double", dims, new Float64Array(slab.buffer, 8 * used, numel));
  }

  finished(dims: Dims, name: string): Value {
    if (this.numbers !== null) return matrix(dims, this.numbers);
    return this.uniform ? fromScalars(this.items, dims, name) : new Cell(dims, this.items);
  }
}
