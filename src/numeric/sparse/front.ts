/**
 * What the multifrontal factorisations share (Duff and Reid, 1983). Each supernode gathers its elements, and what its
 * children left, in a dense *front*. It eliminates its own columns there, and leaves the rest to its parent.
 */
import { OPERANDS, TILE, hasKernel, kernel } from "../linear/kernel.js";
import { Matrix, type Poll } from "../linear/matrix.js";
import { addProduct } from "../linear/product.js";
import { ColumnBuilder, lengthened } from "./assemble.js";
import type { SparseMatrix } from "./matrix.js";

/** A front with sides in this range lies in the memory of the WebAssembly kernel, which then needs no copies. */
const [SMALLEST_RESIDENT, LARGEST_RESIDENT] = [12, Math.floor(Math.sqrt(3) * TILE)];

/** A square of doubles in column-major order. */
export class Front {
  size = 0;
  data: Float64Array = new Float64Array(0);
  isResident = false;
  private own: Float64Array = new Float64Array(SMALLEST_RESIDENT ** 2);

  constructor(private readonly poll?: Poll) {}

  /** Starts a new front of zeros. */
  reset(size: number): void {
    this.size = size;
    this.isResident = size >= SMALLEST_RESIDENT && size <= LARGEST_RESIDENT && hasKernel();
    if (size > 64) this.poll?.();
    if (!this.isResident && this.own.length < size * size) this.own = new Float64Array(Math.ceil(1.2 * size) ** 2);
    this.data = this.isResident ? kernel().heap.subarray(OPERANDS) : this.own;
    this.data.fill(0, 0, size * size);
  }

  /** F(top:bottom, left:right) -= F(top:bottom, from:to) * F(from:to, left:right), without the upper ends. */
  subtractProduct(top: number, bottom: number, left: number, right: number, from: number, to: number): void {
    const { size, data } = this;
    const rows = bottom - top;
    const columns = right - left;
    const depth = to - from;
    if (columns < 3 || rows * columns * depth < 200) {
      for (let j = left; j < right; j++) this.subtractFromColumn(top, bottom, j, from, to);
    } else if (this.isResident) {
      const [origin, stride] = [8 * OPERANDS, 8 * size];
      const a = origin + 8 * top + from * stride;
      const b = origin + 8 * from + left * stride;
      kernel().multiplyAdd(rows, columns, depth, -1, a, stride, b, stride, origin + 8 * top + left * stride, stride);
    } else {
      const whole = new Matrix(size, size, data);
      const [a, b] = [whole.view(top, from, rows, depth), whole.view(from, left, depth, columns)];
      addProduct(whole.view(top, left, rows, columns), -1, a, b, this.poll);
    }
  }

  /** Two columns at a time, which halves the traffic to the one that changes. */
  subtractFromColumn(top: number, bottom: number, column: number, from: number, to: number): void {
    const { size, data } = this;
    const target = column * size;
    for (let k = from; k < to; k += 2) {
      const source = k * size;
      const x = data[target + k];
      if (k + 1 === to) for (let i = top; i < bottom; i++) data[target + i] -= x * data[source + i];
      else {
        const y = data[target + k + 1];
        const next = source + size;
        for (let i = top; i < bottom; i++) data[target + i] -= x * data[source + i] + y * data[next + i];
      }
    }
  }
}

/** A list of numbers that grows at its end. */
export class Pile<T extends Int32Array | Float64Array> {
  length = 0;

  constructor(public data: T) {}

  /** Makes room for `count` more, and returns where they go. It may replace `data`. */
  extend(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.data.length) this.data = lengthened(this.data, Math.ceil(1.5 * this.length));
    return start;
  }
}

/**
 * A lower triangular factor, as the leading columns of one front after another. Rows keep the labels that they had in
 * the fronts, and the vectors that it solves for are indexed by those.
 */
export class Panels {
  private readonly values: Pile<Float64Array>;
  private readonly labels: Pile<Int32Array>;
  /** For each column, where its labels begin and end. The first is that of its diagonal element. */
  private readonly begins: Int32Array;
  private readonly ends: Int32Array;
  count = 0;

  constructor(size: number, expectedValues: number, expectedLabels: number) {
    this.values = new Pile(new Float64Array(expectedValues));
    this.labels = new Pile(new Int32Array(expectedLabels));
    this.begins = new Int32Array(size);
    this.ends = new Int32Array(size);
  }

  /** Keeps the first `pivots` columns of the front from the diagonal down, or its rows from there to the right. */
  add({ size, data }: Front, pivots: number, labels: Int32Array, first: number, part: "columns" | "rows"): void {
    const begin = this.labels.extend(size);
    for (let i = 0; i < size; i++) this.labels.data[begin + i] = labels[first + i];
    let to = this.values.extend(pivots * size - (pivots * (pivots - 1)) / 2);
    const [values, step] = [this.values.data, part === "columns" ? 1 : size];
    for (let k = 0; k < pivots; k++) {
      for (let i = k, from = k + k * size; i < size; i++, from += step) values[to++] = data[from];
      this.begins[this.count] = begin + k;
      this.ends[this.count++] = begin + size;
    }
  }

  /** The label of each diagonal element. */
  order(): Int32Array {
    return this.begins.map((begin) => this.labels.data[begin]);
  }

  diagonal(): Float64Array {
    const result = new Float64Array(this.count);
    for (let k = 0, at = 0; k < this.count; at += this.ends[k] - this.begins[k++]) result[k] = this.values.data[at];
    return result;
  }

  /** x = L \ x */
  solve(x: Float64Array): void {
    const [{ begins, ends }, values, labels] = [this, this.values.data, this.labels.data];
    for (let k = 0, at = 0; k < this.count; k++) {
      const end = ends[k];
      let i = begins[k];
      const known = (x[labels[i++]] /= values[at++]);
      if (known === 0) at += end - i;
      else for (; i < end; i++) x[labels[i]] -= values[at++] * known;
    }
  }

  /** x = L.' \ x */
  solveTransposed(x: Float64Array): void {
    const [{ begins, ends }, values, labels] = [this, this.values.data, this.labels.data];
    for (let k = this.count - 1, at = this.values.length; k >= 0; k--) {
      const begin = begins[k];
      let sum = 0;
      for (let i = ends[k] - 1; i > begin; i--) sum += values[--at] * x[labels[i]];
      x[labels[begin]] = (x[labels[begin]] - sum) / values[--at];
    }
  }

  /** The transposed factor, in which the row and the column with a label become number `place[label]`. */
  toUpper(place: Int32Array): SparseMatrix {
    const [{ begins, ends, count }, values, labels] = [this, this.values.data, this.labels.data];
    const [columnAt, valueStarts] = [new Int32Array(count), new Float64Array(count + 1)];
    for (let k = 0; k < count; k++) {
      columnAt[place[labels[begins[k]]]] = k;
      valueStarts[k + 1] = valueStarts[k] + ends[k] - begins[k];
    }
    const builder = new ColumnBuilder(count, count, false, this.values.length);
    for (const k of columnAt) {
      for (let i = begins[k], at = valueStarts[k]; i < ends[k]; i++) builder.add(place[labels[i]], values[at++]);
      builder.endColumn();
    }
    return builder.finish().transpose();
  }
}
