/** The storage of a matrix, a cell or one field of a struct array, laid open for the terms that read and write it. */
import { Cell, NumArray, Struct, type Value } from "../../../values/index.js";

export const enum Storage {
  Doubles,
  Complexes,
  Flags,
  Text,
  QuotedText,
  Items,
}

/** A range is written out for this, which a very long one may not have room for. */
const LONGEST_RANGE = 2 ** 20;

const NO_DOUBLES = new Float64Array(0);
const NO_BYTES = new Uint8Array(0);
const NO_ITEMS: Value[] = [];

export function storageOf(value: Value | undefined): Storage | null {
  if (!(value instanceof NumArray) || value.form !== "full") return null;
  if (value.cls === "logical") return Storage.Flags;
  if (value.cls === "char") return value.doubleQuoted ? Storage.QuotedText : Storage.Text;
  if (value.cls !== "double" || (value.compact !== null && (value.range?.count ?? Infinity) > LONGEST_RANGE))
    return null;
  return value.isComplex ? Storage.Complexes : Storage.Doubles;
}

export class Elements {
  rows = 0;
  columns = 0;
  count = 0;
  doubles: Float64Array = NO_DOUBLES;
  bytes: Uint8Array = NO_BYTES;
  /** In place of `bytes`, for text that is held as a string. */
  text: string | null = null;
  items: Value[] = NO_ITEMS;
  readonly imaginary: Elements | null;

  constructor(
    readonly storage: Storage,
    /** For the items of a struct array. */
    readonly field: string | null = null,
  ) {
    this.imaginary = storage === Storage.Complexes ? new Elements(Storage.Doubles) : null;
  }

  /** False unless `value` has two dimensions and this kind of storage. */
  open(value: Value | undefined): boolean {
    if (typeof value !== "object" || value.dims.length > 2) return false;
    if (!(this.storage === Storage.Items ? this.openItems(value) : this.openArray(value))) return false;
    this.rows = value.dims[0] | 0;
    this.columns = value.dims[1] | 0;
    this.count = this.rows * this.columns;
    if (this.imaginary !== null)
      Object.assign(this.imaginary, { rows: this.rows, columns: this.columns, count: this.count });
    return true;
  }

  /** Lets go of the storage, so that a tree keeps no array alive. */
  close(): void {
    this.doubles = NO_DOUBLES;
    this.bytes = NO_BYTES;
    this.text = null;
    this.items = NO_ITEMS;
    this.imaginary?.close();
  }

  private openArray(value: Value): boolean {
    if (storageOf(value) !== this.storage) return false;
    const array = value as NumArray;
    if (this.storage === Storage.Doubles) this.doubles = array.flat ?? (array.re as Float64Array);
    else if (this.imaginary !== null)
      [this.doubles, this.imaginary.doubles] = [array.re as Float64Array, array.im as Float64Array];
    else if (typeof array.compact === "string") this.text = array.compact;
    else {
      this.text = null;
      this.bytes = array.re as Uint8Array;
    }
    return true;
  }

  /** The field of a single struct has a register, and so must not be reached this way too. */
  private openItems(value: Value): boolean {
    const { field } = this;
    let items: Value[] | undefined;
    if (field === null) items = value instanceof Cell ? value.items : undefined;
    else items = value instanceof Struct && value.numel > 1 ? value.fields.get(field) : undefined;
    this.items = items ?? NO_ITEMS;
    return items !== undefined;
  }
}
