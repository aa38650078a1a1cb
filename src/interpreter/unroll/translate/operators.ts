/** Operators and brackets on shapes and lines. Each rounds as its general way does. */
import type { BinaryOperator, UnaryOperator } from "../../../../grammar/tree.js";
import { needsComplexPower, realPower } from "../../../numeric/power.js";
import { joinBlocks, quickOperation, quickUnary } from "../../../operations/index.js";
import { NumArray, type Value, matrix, sameDims } from "../../../values/index.js";
import type { Builder } from "../tree/builder.js";
import { Line } from "../tree/lines.js";
import { Kind, Shape, refuse } from "../tree/shapes.js";
import { type Entry, Op, type Term } from "../tree/terms.js";
import { combineLines, rowTimesColumn } from "./line-arithmetic.js";
import { type Quick, applyQuick } from "./quick-calls.js";
import type { Operand } from "./variables.js";

const ARITHMETIC: Partial<Record<BinaryOperator, Op>> = {
  "+": Op.Add,
  "-": Op.Subtract,
  "*": Op.Multiply,
  ".*": Op.Multiply,
  "/": Op.Divide,
  "./": Op.Divide,
};

const power = ((x: number, y: number) => (needsComplexPower(x, y) ? NaN : realPower(x, y))) as Entry;

/** 1 or 0 for each element. */
export function truths(builder: Builder, { kind, terms }: Shape): readonly Term[] {
  if (kind === Kind.Complex) refuse();
  return kind === Kind.Logical ? terms : terms.map((term) => builder.term(Op.NotEqual, term, builder.constant(0)));
}

function compare(builder: Builder, operator: BinaryOperator, a: Term, b: Term): Term {
  if (operator === "==" || operator === "!=") return builder.term(operator === "==" ? Op.Equal : Op.NotEqual, a, b);
  if (operator === "<" || operator === "<=") return builder.term(operator === "<" ? Op.Less : Op.LessOrEqual, a, b);
  if (operator === ">" || operator === ">=") return builder.term(operator === ">" ? Op.Less : Op.LessOrEqual, b, a);
  return operator === "&" || operator === "|"
    ? builder.term(operator === "&" ? Op.Least : Op.Greatest, a, b)
    : refuse();
}

const isScalar = (operand: Operand): boolean => operand instanceof Shape && operand.isScalar;

function isElementwise(operator: BinaryOperator, left: Operand, right: Operand): boolean {
  if (operator === "^" || operator === ".^") return isScalar(left) && isScalar(right);
  return operator === "*" ? isScalar(left) || isScalar(right) : operator !== "/" || isScalar(right);
}

function onReals(builder: Builder, operator: BinaryOperator, left: Shape, right: Shape): Shape | null {
  if (!left.isScalar && !right.isScalar && !sameDims(left.dims, right.dims)) return null;
  const op = ARITHMETIC[operator];
  if (operator === "^" || operator === ".^")
    return Shape.real([builder.term(Op.CallWithTwo, left.terms[0], right.terms[0], undefined, power)]);
  const isLogic = operator === "&" || operator === "|";
  const [x, y] = [left, right].map((shape) => (isLogic ? truths(builder, shape) : shape.terms));
  const { terms, dims } = left.isScalar ? right : left;
  const results = terms.map((_, i) => {
    const [a, b] = [x[left.isScalar ? 0 : i], y[right.isScalar ? 0 : i]];
    return op === undefined ? compare(builder, operator, a, b) : builder.term(op, a, b);
  });
  return new Shape(op === undefined ? Kind.Logical : Kind.Real, results, dims);
}

const complexShape = (term: Term): Shape => new Shape(Kind.Complex, [term]);

export function complex(builder: Builder, re: Term, im: Term): Shape {
  return complexShape(builder.term(Op.Join, re, im));
}

export function partsOf(builder: Builder, { terms: [z] }: Shape): [re: Term, im: Term] {
  return [builder.term(Op.Copy, z), builder.term(Op.Imaginary, z)];
}

function onComplex(builder: Builder, operator: BinaryOperator, left: Shape, right: Shape): Shape | null {
  const op = ARITHMETIC[operator];
  if (op === undefined || !left.isScalar || !right.isScalar) return null;
  const [[x], [y]] = [left.terms, right.terms];
  if (op === Op.Add || op === Op.Subtract)
    return complexShape(builder.term(op === Op.Add ? Op.ComplexAdd : Op.ComplexSubtract, x, y));
  if (op === Op.Divide && right.kind === Kind.Complex) return null;
  if (left.kind === right.kind) return complexShape(builder.term(Op.ComplexMultiply, x, y));
  const [z, factor] = left.kind === Kind.Complex ? [left, y] : [right, x];
  const [re, im] = partsOf(builder, z).map((part) => builder.term(op, part, factor));
  return complex(builder, re, im);
}

function square(builder: Builder, base: Operand): Operand {
  if (base instanceof Line || base.kind !== Kind.Complex) return unrollBinary(builder, ".*", base, base);
  return complexShape(builder.term(Op.ComplexSquare, base.terms[0]));
}

function elementwise(builder: Builder, operator: BinaryOperator, left: Operand, right: Operand): Operand | null {
  if (left instanceof Line || right instanceof Line)
    return combineLines(builder, ARITHMETIC[operator] ?? refuse(), left, right);
  const isComplex = left.kind === Kind.Complex || right.kind === Kind.Complex;
  return (isComplex ? onComplex : onReals)(builder, operator, left, right);
}

export function unrollBinary(builder: Builder, operator: BinaryOperator, left: Operand, right: Operand): Operand {
  const isPower = operator === ".^" || (operator === "^" && isScalar(left));
  const isTwo =
    right instanceof Shape &&
    right.kind === Kind.Real &&
    right.isScalar &&
    right.isConstant &&
    right.terms[0].value === 2;
  if (isPower && isTwo) return square(builder, left);
  if (operator === "*" && left instanceof Line && right instanceof Line && left.isRow && !right.isRow)
    return Shape.real([rowTimesColumn(builder, left, right)]);
  return (
    (isElementwise(operator, left, right) ? elementwise(builder, operator, left, right) : null) ??
    applyQuick(builder, quickOperation(operator, () => NaN) as Quick, left, right)
  );
}

export function unrollUnary(builder: Builder, operator: UnaryOperator, operand: Operand): Operand {
  if (operand instanceof Line) return applyQuick(builder, (line) => quickUnary(operator, line), operand);
  const { kind, terms, dims } = operand;
  if (operator === "!") {
    const isZero = (term: Term): Term => builder.term(Op.Equal, term, builder.constant(0));
    return kind === Kind.Complex ? refuse() : new Shape(Kind.Logical, terms.map(isZero), dims);
  }
  if ((kind !== Kind.Real && kind !== Kind.Complex) || operator === "+") refuse();
  const negated = (term: Term): Term => builder.term(Op.Multiply, term, builder.constant(-1));
  if (kind === Kind.Complex && operator !== ".'") {
    const [re, im] = partsOf(builder, operand);
    return complex(builder, operator === "-" ? negated(re) : re, negated(im));
  }
  if (operator === "-") return Shape.real(terms.map(negated), dims);
  return operand.isScalar ? operand : rearranged([operand], ([places]) => quickUnary(operator, places));
}

/** For what only moves elements: `move` is given arrays that hold the places of the terms. */
export function rearranged(parts: readonly Shape[], move: (places: Value[]) => Value | undefined): Shape {
  if (parts.some(({ kind }) => kind !== Kind.Real)) refuse();
  const all: Term[] = [];
  const placesOf = ({ terms, dims }: Shape): Value =>
    matrix(
      dims,
      terms.map((term) => all.push(term) - 1),
    );
  const moved = move(parts.map(placesOf));
  if (typeof moved === "number") return Shape.real([all[moved]]);
  if (!(moved instanceof NumArray) || moved.flat === null) refuse();
  return Shape.real(
    Array.from(moved.flat, (place) => all[place]),
    moved.dims,
  );
}

export function unrollMatrix(rows: readonly (readonly Shape[])[]): Shape {
  return rearranged(rows.flat(), (places) => joinBlocks(rows.map((row) => places.splice(0, row.length))));
}
