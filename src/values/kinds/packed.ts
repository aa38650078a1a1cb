import { NumArray } from "./array.js";
import type { Dims } from "../dims.js";

/** Real matrices of one size, one after another. As values of their own, short ones would take ten times the room. */
export class PackedArrays {
  /** Of each matrix. */
  readonly numel: number;
  readonly doubles: Float64Array;

  constructor(
    readonly dims: Dims,
    readonly count: number,
  ) {
    this.numel = dims[0] * dims[1];
    this.doubles = new Float64Array(this.numel * count);
  }

  /** It shares this storage, which is sound because nobody writes to an array without an owner. */
  view(position: number): NumArray {
    const { numel } = this;
    return new NumArray("double", this.dims, new Float64Array(this.doubles.buffer, 8 * position * numel, numel));
  }
}
