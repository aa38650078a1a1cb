import { type Dims, SCALAR_DIMS, countOf, normalDims } from "../dims.js";
import { checkEmptyDims, countValue } from "../limits.js";
import type { Owner } from "../ownership.js";
import type { PackedArrays } from "./packed.js";
import type { Value } from "../value.js";

interface Run {
  readonly items: readonly Value[];
  readonly start: number;
  readonly count: number;
}

/** A cell array, in column-major order. Immutable, like `NumArray`. */
export class Cell {
  readonly kind = "cell";
  owner: Owner | null = null;
  dims: Dims;
  /** In place of the items, until they are first asked for. */
  packed: PackedArrays | null;
  private list: Value[] | null;
  /** Likewise, a run of another cell's items. */
  private run: Run | null = null;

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
    this.packed = this.run = null;
  }

  get numel(): number {
    return this.list !== null ? this.list.length : (this.packed ?? (this.run as Run)).count;
  }

  /** Unlike `items`, it leaves a run as it is. Undefined beyond the bounds. */
  itemAt(position: number): Value | undefined {
    const { run } = this;
    if (run === null) return this.items[position];
    return position >= 0 && position < run.count ? run.items[run.start + position] : undefined;
  }

  /** `count` items of a cell that has no owner. Most of a list is not copied, so that `q = q(2:end)` takes constant time. */
  part(dims: Dims, first: number, count: number): Cell {
    const { items, start } = this.run ?? { items: this.items, start: 0 };
    if (2 * count < items.length) return new Cell(dims, items.slice(start + first, start + first + count));
    const part = new Cell(dims, []);
    [part.list, part.run] = [null, { items, start: start + first, count }];
    return part;
  }

  private unpack(): Value[] {
    const { run } = this;
    if (run !== null) return (this.items = run.items.slice(run.start, run.start + run.count));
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
