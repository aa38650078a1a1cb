/** Arithmetic on lines and writes to them. As much as `x - m * y` takes a single loop, straight into its target. */
import { dotOfLength } from "../../../numeric/linear/product.js";
import { isVectorDims } from "../../../values/index.js";
import type { Builder } from "../tree/builder.js";
import { Line, type Lines } from "../tree/lines.js";
import { Kind, Shape, refuse } from "../tree/shapes.js";
import { Op, Term } from "../tree/terms.js";

/** `factor * line`. */
interface Side {
  readonly factor: Term;
  readonly line: Line;
}

/** One of the four operators, or `Absolute` of the left side, element by element. */
export interface Formula {
  readonly op: Op;
  readonly left: Side;
  readonly right: Side;
}

/** It fits any length, so that a scalar is a multiple of it. */
const ONES = new Line(true);
ONES.resized(1).fill(1);
ONES.step = 0;

/** Of its result, or -1 if the sides differ. */
function lengthOf({ left: { line: x }, right: { line: y } }: Formula): number {
  return x === ONES ? y.count : y === ONES || y.count === x.count ? x.count : -1;
}

function writeFormula(target: Line, { op, left, right }: Formula): void {
  const { count, step } = target;
  const to = target.elements.doubles;
  const [x, xStep, xFactor] = [left.line.elements.doubles, left.line.step, left.factor.value];
  const [y, yStep, yFactor] = [right.line.elements.doubles, right.line.step, right.factor.value];
  for (let done = 0, at = target.start, i = left.line.start, j = right.line.start; done < count; done++) {
    const a = xFactor * x[i];
    const b = yFactor * y[j];
    if (op === Op.Subtract) to[at] = a - b;
    else to[at] = op === Op.Multiply ? a * b : op === Op.Add ? a + b : op === Op.Divide ? a / b : Math.abs(a);
    // No position leaves 32 bits, which V8 cannot know.
    at = (at + step) | 0;
    i = (i + xStep) | 0;
    j = (j + yStep) | 0;
  }
}

/** Gives a line that stands for a formula its node, before its elements are read. */
export function worked<T>(builder: Builder, operand: T): T {
  if (!(operand instanceof Line) || operand.formula === null) return operand;
  const { formula } = operand;
  operand.formula = null;
  builder.check(() => {
    const count = lengthOf(formula);
    if (count < 0) return false;
    operand.resized(count);
    writeFormula(operand, formula);
    return true;
  });
  return operand;
}

/** Likewise, before it becomes a value. */
export function asValue<T>(builder: Builder, operand: T): T {
  const line = worked(builder, operand);
  if (line instanceof Line) builder.check(() => line.count > 1);
  return line;
}

function lineOf(builder: Builder, { terms, dims }: Shape): Line {
  const line = new Line(isVectorDims(dims) ? dims[0] === 1 : refuse());
  const doubles = line.resized(terms.length);
  builder.check(() => {
    for (let i = 0; i < terms.length; i++) doubles[i] = terms[i].value;
    return true;
  });
  return line;
}

function sideOf(builder: Builder, operand: Shape | Line): Side {
  const one = builder.constant(1);
  if (!(operand instanceof Line)) {
    if (operand.kind !== Kind.Real) refuse();
    return operand.isScalar ? { factor: operand.number, line: ONES } : { factor: one, line: lineOf(builder, operand) };
  }
  if (operand.formula?.op === Op.Multiply) {
    const { left, right } = operand.formula;
    if (left.line === ONES && right.factor === one) return { factor: left.factor, line: right.line };
    if (right.line === ONES && left.factor === one) return { factor: right.factor, line: left.line };
  }
  return { factor: one, line: worked(builder, operand) };
}

/** At least one operand is a line. */
export function combineLines(builder: Builder, op: Op, first: Shape | Line, second: Shape | Line): Line {
  const [left, right] = [sideOf(builder, first), sideOf(builder, second)];
  const lines = [left.line, right.line].filter((line) => line !== ONES);
  const result = new Line(lines.every(({ isRow }) => isRow === lines[0].isRow) ? lines[0].isRow : refuse());
  result.formula = { op, left, right };
  return result;
}

/** Whether writing `target` may change an element of `source` before it is read. */
function spoils(target: Line, source: Line): boolean {
  if (source.elements.doubles !== target.elements.doubles) return false;
  if (source.step !== target.step) return true;
  const gap = target.start - source.start;
  const lag = gap / target.step;
  return gap % target.step === 0 && lag > 0 && lag < target.count;
}

/** `target = value`, where `target` is a slice. */
export function assignLine(builder: Builder, target: Line, value: Shape | Line): void {
  const one = { factor: builder.constant(1), line: ONES };
  const copyOf = (left: Side): Formula => ({ op: Op.Multiply, left, right: one });
  const formula = (value instanceof Line ? value.formula : null) ?? copyOf(sideOf(builder, value));
  const [x, y] = [formula.left.line, formula.right.line];
  const fits = (): boolean => target.count > 0 && ((x === ONES && y === ONES) || lengthOf(formula) === target.count);
  const spare = new Line(target.isRow);
  const fromSpare = copyOf({ factor: one.factor, line: spare });
  if (!fits()) refuse(true);
  builder.writeBy(() => {
    if (!fits()) return false;
    if (!spoils(target, x) && !spoils(target, y)) writeFormula(target, formula);
    else {
      spare.resized(target.count);
      writeFormula(spare, formula);
      writeFormula(target, fromSpare);
    }
    return true;
  });
}

/** Likewise for as many rows as rows, or columns as columns. */
export function assignLines(builder: Builder, { lines: targets }: Lines, { lines: sources }: Lines): void {
  if (targets.length !== sources.length || targets[0].isRow !== sources[0].isRow) refuse();
  // All are read before any is written. They are of one length, so only the first write can fail.
  const one = Shape.real([builder.constant(1)]);
  const copies = sources.map((source) => worked(builder, combineLines(builder, Op.Multiply, source, one)));
  targets.forEach((target, i) => assignLine(builder, target, copies[i]));
}

export function rowTimesColumn(builder: Builder, row: Line, column: Line): Term {
  const [x, y] = [worked(builder, row), worked(builder, column)];
  const product = new Term();
  builder.check(() => {
    const { count } = x;
    const [a, b] = [x.elements.doubles, y.elements.doubles];
    if (y.count !== count) return false;
    product.value =
      count === 1 ? a[x.start] * b[y.start] : dotOfLength(count)(count, a, x.start, x.step, b, y.start, y.step);
    return !Number.isNaN(product.value);
  });
  return product;
}

/** The two outputs of `max`, or with `direction` -1 of `min`. */
export function extremeOfLine(builder: Builder, operand: Shape | Line, direction: 1 | -1): [Term, Term] {
  const line = operand instanceof Line ? worked(builder, operand) : sideOf(builder, operand).line;
  if (line === ONES) refuse();
  const [extreme, place] = [new Term(), new Term()];
  builder.check(() => {
    const { start, step, count } = line;
    const { doubles } = line.elements;
    if (count === 0) return false;
    let best = 0;
    for (let i = 0; i < count; i++) {
      const x = doubles[start + i * step];
      if (x !== x) return false;
      if (direction * x > direction * doubles[start + best * step]) best = i;
    }
    extreme.value = doubles[start + best * step];
    place.value = best + 1;
    return true;
  });
  return [extreme, place];
}
