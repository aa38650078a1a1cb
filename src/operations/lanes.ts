/**
 * Work along one dimension. A *lane* is the run of elements that differ only in that dimension's subscript: a column
 * for dimension 0, a row for dimension 1.
 */
import {
  type ArrayClass,
  type Data,
  type Dims,
  allocate,
  countOf,
  firstNonSingleton,
  isZeroByZero,
  sizeAlong,
  withSize,
} from "../values/index.js";
import { copyRun } from "./planes.js";

/** From this length on, a view of a lane costs less than a copy. */
const LONG_LANE = 32;

export class Lanes {
  /** Elements in each lane. */
  readonly length: number;
  /** The distance in storage between a lane's elements. */
  readonly stride: number;
  readonly count: number;

  constructor(
    readonly dims: Dims,
    readonly dim: number = firstNonSingleton(dims),
  ) {
    this.length = sizeAlong(dims, dim);
    this.stride = countOf(dims.slice(0, dim));
    this.count = this.stride * countOf(dims.slice(dim + 1));
  }

  /** Lanes for a reduction such as `sum`, which takes 0x0 as one empty column whatever the dimension. */
  static forReduction(dims: Dims, dim: number | undefined): Lanes {
    return new Lanes(isZeroByZero(dims) ? [0, 1] : dims, dim);
  }

  /** Where a lane starts in an array like this one whose lanes have `length` elements. */
  start(lane: number, length: number = this.length): number {
    const within = lane % this.stride;
    return within + (lane - within) * length;
  }

  /** The dimensions of a result whose lanes have `length` elements. */
  dimsWith(length: number): Dims {
    return withSize(this.dims, this.dim, length);
  }

  /** Calls `visit` with each lane as one piece, which it must neither change nor keep. */
  forEach<T extends Data>(data: T, visit: (elements: T, lane: number) => void): void {
    const { length, stride, count } = this;
    if (count === 1) return visit(data, 0);
    const buffer = new (data.constructor as new (length: number) => T)(length);
    for (let lane = 0; lane < count; lane++) {
      const isWhole = stride === 1 && length >= LONG_LANE;
      if (!isWhole) copyRun(buffer, 0, data, this.start(lane), length, stride);
      visit(isWhole ? (data.subarray(lane * length, (lane + 1) * length) as T) : buffer, lane);
    }
  }

  /** Stores `elements` as one lane of `result`, whose lanes all have their length. */
  store(result: Data, lane: number, elements: Data): void {
    copyRun(result, this.start(lane, elements.length), elements, 0, elements.length, 1, this.stride);
  }

  /** One number per lane. The result has `dimsWith(1)`. */
  reduce<T extends Data>(data: T, reducer: (elements: T, lane: number) => number): Float64Array {
    const result = allocate("double", this.count);
    this.forEach(data, (elements, lane) => (result[lane] = reducer(elements, lane)));
    return result;
  }

  /** `fill` turns each lane into `length` elements of the class. The result has `dimsWith(length)`. */
  map<T extends Data, R extends Data = Float64Array>(
    data: T,
    length: number,
    fill: (result: R, elements: T, lane: number) => void,
    cls: ArrayClass = "double",
  ): R {
    const result = allocate(cls, this.count * length) as R;
    if (this.count === 1) {
      fill(result, data, 0);
    } else if (this.count > 1) {
      const buffer = allocate(cls, length) as R;
      this.forEach(data, (elements, lane) => {
        fill(buffer, elements, lane);
        this.store(result, lane, buffer);
      });
    }
    return result;
  }
}
