import { type Dims, SCALAR_DIMS, countOf, normalDims } from "../dims.js";
import { checkEmptyDims, countValue } from "../limits.js";
import type { Owner } from "../ownership.js";
import type { PackedArrays } from "./packed.js";
import type { Value } from "../value.js";

/** A cell array, in column-major order. Immutable, like `NumArray`. */
export class Cell {
  readonly kind = "cell";
  owner: Owner | null = null;
  dims: Dims;
  /** In place of the items, until they are first asked for. */
  packed: PackedArrays | null;
  private list: Value[] | null;

  constructor(dims: Dims, items: Value[] | PackedArrays) {
    countValue();
    if (countOf(dims) === 0) checkEmptyDims(dims);
    this.dims = normalDims(dims);
    const isList = Array.isArray(items);
    this.packed = isList ? null : items;
    this.list = isList ? items : null;
  }

  get items(): Value[] {
    return this.list ?? this.unpack();
  }

  set items(items: Value[]) {
    this.list = items;
    this.packed = null;
  }

  get numel(): number {
    return this.packed === null ? this.items.length : this.packed.count;
  }

  private unpack(): Value[] {
    const packed = this.packed as PackedArrays;
    return (this.items = Array.from({ length: packed.count }, (_, i) => packed.view(i)));
  }
}

/** A struct array. Each field, in order of creation, has one value per element. Immutable, like `NumArray`. */
export class Struct {
  readonly kind = "struct";
  owner: Owner | null = null;
  dims: Dims;

  constructor(
    dims: Dims = SCALAR_DIMS,
    readonly fields = new Map<string, Value[]>(),
  ) {
    countValue();
    if (countOf(dims) === 0) checkEmptyDims(dims);
    this.dims = normalDims(dims);
  }

  get numel(): number {
    return countOf(this.dims);
  }

  get names(): string[] {
    return [...this.fields.keys()];
  }

  get(name: string, position = 0): Value | undefined {
    return this.fields.get(name)?.[position];
  }
}
