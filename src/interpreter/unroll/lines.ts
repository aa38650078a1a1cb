/** Real vectors whose length is only known during the walk, such as `A(i, k:n)`. A slice is read where it lies, without a copy. */
import { copyDoubles, isPlainDoubles } from "../../operations/index.js";
import { type Value, isVectorDims, matrixDims, temporaryArray } from "../../values/index.js";
import type { Builder } from "./builder.js";
import { Elements, Storage } from "./elements.js";
import { Kind, type Shape, refuse } from "./shapes.js";
import { Op, type Term } from "./terms.js";

/** Longer ones go faster the ordinary way. */
export const LONGEST_LINE = 1024;

/** It has at least two elements, so that it never counts as a scalar. */
export class Line {
  start = 0;
  step = 1;
  count = 0;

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

export function isLine(
  value: Value | undefined,
): value is Value & { flat: Float64Array; numel: number; dims: number[] } {
  return isPlainDoubles(value) && value.numel <= LONGEST_LINE && isVectorDims(value.dims);
}

/** `first:step:last` as a subscript. */
export interface Span {
  readonly first: Term;
  readonly step: Term;
  readonly last: Term;
}

/** Sets `line` to what a span selects among `size` elements, which lie `stride` apart from `origin` on. */
function place(line: Line, span: Span, size: number, origin: number, stride: number): boolean {
  const first = span.first.value | 0;
  const step = span.step.value | 0;
  const last = span.last.value | 0;
  if (first !== span.first.value || step !== span.step.value || last !== span.last.value || step === 0) return false;
  const count = step === 1 ? last - first + 1 : Math.floor((last - first) / step) + 1;
  const end = first + (count - 1) * step;
  if (count < 2 || count > LONGEST_LINE || first < 1 || first > size || end < 1 || end > size) return false;
  line.start = origin + (first - 1) * stride;
  line.step = step * stride;
  line.count = count | 0;
  return true;
}

/** `x(span)`, for a vector. */
export function sliceOfVector(builder: Builder, elements: Elements, span: Span): Line {
  const line = new Line(elements.rows === 1, elements);
  builder.check(() => (line.isRow ? elements.rows : elements.columns) === 1 && place(line, span, elements.count, 0, 1));
  return line;
}

/** `A(fixed, span)` if `isRow`, or else `A(span, fixed)`. */
export function sliceOfMatrix(builder: Builder, elements: Elements, isRow: boolean, fixed: Term, span: Span): Line {
  const line = new Line(isRow, elements);
  builder.check(() => {
    const { rows, columns } = elements;
    const at = fixed.value | 0;
    if (at !== fixed.value || at < 1 || at > (isRow ? rows : columns)) return false;
    return isRow ? place(line, span, columns, at - 1, rows) : place(line, span, rows, (at - 1) * rows, 1);
  });
  return line;
}

/** A scalar becomes a line that repeats its one element, and takes its length from `other`. */
function lineBeside(builder: Builder, operand: Shape | Line, other: Line): Line {
  if (operand instanceof Line) return operand;
  const { kind, terms, dims, isScalar } = operand;
  if (kind !== Kind.Real || !isVectorDims(dims)) refuse();
  const line = new Line(isScalar ? other.isRow : dims[0] === 1);
  const doubles = line.resized(terms.length);
  if (isScalar) line.step = 0;
  builder.computed(() => {
    for (let i = 0; i < terms.length; i++) doubles[i] = terms[i].value;
    return isScalar ? (line.count = other.count) : 0;
  });
  return line;
}

function combine(op: Op, result: Line, left: Line, right: Line): boolean {
  const { count, step: leftStep } = left;
  if (right.count !== count) return false;
  const to = result.resized(count);
  const x = left.elements.doubles;
  const y = right.elements.doubles;
  const rightStep = right.step;
  for (let at = 0, i = left.start, j = right.start; at < count; at++, i += leftStep, j += rightStep) {
    const a = x[i];
    const b = y[j];
    to[at] = op === Op.Multiply ? a * b : op === Op.Subtract ? a - b : op === Op.Add ? a + b : a / b;
  }
  return true;
}

/** One of the four operators, element by element. At least one operand is a line. */
export function combineLines(builder: Builder, op: Op, first: Shape | Line, second: Shape | Line): Line {
  const known = (first instanceof Line ? first : second) as Line;
  const [left, right] = [lineBeside(builder, first, known), lineBeside(builder, second, known)];
  if (left.isRow !== right.isRow) refuse();
  const result = new Line(left.isRow);
  builder.check(() => combine(op, result, left, right));
  return result;
}

function copyLine(target: Line, source: Line): void {
  const { count, step: toStep } = target;
  const to = target.elements.doubles;
  const from = source.elements.doubles;
  const fromStep = source.step;
  for (let left = count, i = target.start, j = source.start; left > 0; left--, i += toStep, j += fromStep)
    to[i] = from[j];
}

/** `target = value`, where `target` is a slice. */
export function assignLine(builder: Builder, target: Line, value: Shape | Line): void {
  const source = lineBeside(builder, value, target);
  const copy = new Line(source.isRow);
  builder.check(() => source.count === target.count);
  builder.writeBy(() => {
    if (source.elements.doubles !== target.elements.doubles) return copyLine(target, source);
    // The two may overlap.
    copy.resized(source.count);
    copyLine(copy, source);
    copyLine(target, copy);
  });
}
