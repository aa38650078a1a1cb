import { Complex } from "../../numeric/complex.js";
import { bytesToText, textToBytes } from "../bytes.js";
import { type ArrayClass, type Data, type FloatData, STORAGE } from "../classes.js";
import { type Dims, countOf, normalDims, smallIfWhole } from "../dims.js";
import { CHARGED_LENGTH, charge, checkEmptyDims, countValue } from "../limits.js";
import { Range } from "./range.js";
import type { Owner } from "../ownership.js";

/** Diagonal and permutation matrices are stored in full and only remember what they are. */
export type MatrixForm = "full" | "diagonal" | "permutation";

/** What an array can be made of without allocating storage: a range, a row of text, one complex double, or one integer. */
export type Compact = Range | string | Complex | number;

/**
 * An N-dimensional array of numbers, logicals or characters, in column-major order. Treat it as immutable: storage is
 * shared freely, and only assignment writes to it, under the rules of `ownership.ts`.
 */
export class NumArray {
  readonly kind = "array";
  owner: Owner | null = null;
  dims: Dims;
  numel: number;
  form: MatrixForm = "full";
  /** For char: written in double quotes, which `typeinfo`, `save` and printf's escapes can tell. */
  doubleQuoted = false;
  /** The storage of a real double array once it exists, so that fast paths need a single check. */
  flat: Float64Array | null;
  compact: Compact | null;
  private real: Data | null;
  private imaginary: FloatData | null;

  constructor(
    readonly cls: ArrayClass,
    dims: Dims,
    re: Data | Compact,
    im: FloatData | null = null,
  ) {
    countValue();
    this.dims = dims.length === 2 ? dims : normalDims(dims);
    this.numel = smallIfWhole(dims.length === 2 ? dims[0] * dims[1] : countOf(dims));
    if (this.numel === 0) checkEmptyDims(dims);
    this.imaginary = im;
    const isStorage = ArrayBuffer.isView(re);
    this.real = isStorage ? re : null;
    this.compact = isStorage ? null : re;
    this.flat = isStorage && im === null && re instanceof Float64Array ? re : null;
    if (isStorage && this.numel >= CHARGED_LENGTH) charge(re);
  }

  /** The storage that exists so far. */
  storages(): unknown[] {
    return [this.real, this.imaginary];
  }

  /** The real parts: exactly `numel` of them, in the storage of the class. */
  get re(): Data {
    return this.real ?? this.expand();
  }

  /** The imaginary parts, or null for a real array. Only double and single can be complex. */
  get im(): FloatData | null {
    if (this.real === null && this.compact instanceof Complex) this.expand();
    return this.imaginary;
  }

  get isComplex(): boolean {
    return this.imaginary !== null || this.compact instanceof Complex;
  }

  get range(): Range | null {
    return this.compact instanceof Range ? this.compact : null;
  }

  get rows(): number {
    return this.dims[0];
  }

  get columns(): number {
    return this.dims[1];
  }

  /** All characters of a char array in storage order, as a byte string. */
  get text(): string {
    if (typeof this.compact === "string") return this.compact;
    const text = bytesToText(this.re as Uint8Array);
    // An array without an owner never changes again.
    if (this.owner === null) this.compact = text;
    return text;
  }

  /** Swaps in new storage. Only for assignment to an owned array. */
  replaceStorage(dims: Dims, re: Data, im: FloatData | null): void {
    this.dims = normalDims(dims);
    this.numel = re.length;
    this.real = re;
    this.imaginary = im;
    this.flat = im === null && re instanceof Float64Array ? re : null;
  }

  private expand(): Data {
    const compact = this.compact as Compact;
    if (typeof compact === "string") return (this.real = textToBytes(compact));
    if (compact instanceof Range) return (this.real = this.flat = compact.expand());
    if (typeof compact === "number") {
      const data = (this.real = new STORAGE[this.cls](1));
      data[0] = compact;
      return data;
    }
    this.imaginary = Float64Array.of(compact.im);
    return (this.real = Float64Array.of(compact.re));
  }
}
