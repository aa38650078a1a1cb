/** Real vectors whose length is only known during the walk, such as `A(i, k:n)`. A slice is read where it lies, without a copy. */
import { type PlainDoubles, copyDoubles, isPlainDoubles } from "../../../operations/index.js";
import { type Value, isVectorDims, matrixDims, temporaryArray } from "../../../values/index.js";
import type { Formula } from "../translate/line-arithmetic.js";
import type { Builder } from "./builder.js";
import { Elements, Storage } from "./elements.js";
import type { Term } from "./terms.js";

/** Longer ones go faster the ordinary way. */
export const LONGEST_LINE = 1024;

/** `first:step:last` as a subscript. */
export interface Span {
  readonly first: Term;
  readonly step: Term;
  readonly last: Term;
}

/** With fewer than two elements it would be a scalar or empty, so whatever uses it must allow for that or give up. */
export class Line {
  start = 0;
  step = 1;
  count = 0;
  /** Arithmetic that has no node yet, since what uses it may do it on the way. See `worked`. */
  formula: Formula | null = null;

  constructor(
    readonly isRow: boolean,
    /** Without a variable's, it has storage of its own. */
    readonly elements: Elements = new Elements(Storage.Doubles),
  ) {}

  /** For one with storage of its own. */
  resized(count: number): Float64Array {
    const { elements } = this;
    this.count = count;
    if (elements.doubles.length < count) elements.doubles = new Float64Array(2 * count);
    return elements.doubles;
  }

  /** Copies `value`, if it is a vector that lies the same way. */
  load(value: Value | undefined): boolean {
    if (!isLine(value) || (value.dims[0] === 1) !== this.isRow) return false;
    copyDoubles(this.resized(value.numel), 0, value.flat, 0, value.numel);
    return true;
  }

  toValue(): Value {
    const { count, isRow } = this;
    const array = temporaryArray(matrixDims(isRow ? 1 : count, isRow ? count : 1), count);
    copyDoubles(array.flat, 0, this.elements.doubles, this.start, count, this.step);
    return array;
  }
}

export function isLine(value: Value | undefined): value is PlainDoubles {
  return isPlainDoubles(value) && value.numel <= LONGEST_LINE && isVectorDims(value.dims);
}

/** Several rows or columns of a matrix, as in `A([k p], :)`. They can only be assigned to others. */
export class Lines {
  constructor(readonly lines: readonly Line[]) {}
}

/** A span of a vector, or with `fixed`, of that row or column of a matrix. */
export class Slice {
  readonly line: Line;

  private constructor(
    elements: Elements,
    isRow: boolean,
    private readonly fixed: Term | null,
    private readonly span: Span,
  ) {
    this.line = new Line(isRow, elements);
  }

  /** The same slice gets the same line. */
  static of(builder: Builder, elements: Elements, isRow: boolean, fixed: Term | null, span: Span): Line {
    const key = [elements, isRow, fixed, span.first, span.step, span.last];
    return builder.once(key, () => {
      const slice = new Slice(elements, isRow, fixed, span);
      builder.check(() => slice.locate());
      return slice.line;
    });
  }

  private locate(): boolean {
    const { line, fixed, span } = this;
    const { isRow, elements } = line;
    const size = isRow ? elements.columns : elements.rows;
    const across = isRow ? elements.rows : elements.columns;
    const at = fixed === null ? 1 : fixed.value | 0;
    if (fixed === null ? across !== 1 || size < 2 : at !== fixed.value || at < 1 || at > across) return false;
    const first = span.first.value | 0;
    const step = span.step.value | 0;
    const last = span.last.value | 0;
    if (first !== span.first.value || step !== span.step.value || last !== span.last.value || step === 0) return false;
    const count = Math.max(step === 1 ? last - first + 1 : Math.floor((last - first) / step) + 1, 0);
    const end = first + (count - 1) * step;
    if (count > LONGEST_LINE || (count > 0 && (first < 1 || first > size || end < 1 || end > size))) return false;
    line.start = isRow ? at - 1 + (first - 1) * across : first - 1 + (at - 1) * size;
    line.step = isRow ? step * across : step;
    line.count = count | 0;
    return true;
  }
}
