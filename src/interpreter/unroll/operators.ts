/** Operators and brackets on shapes. Each rounds as its general way does. */
import type { BinaryOperator, UnaryOperator } from "../../../grammar/tree.js";
import { needsComplexPower, realPower } from "../../numeric/power.js";
import { joinBlocks, quickOperation, quickUnary } from "../../operations/index.js";
import { NumArray, type Value, matrix, sameDims } from "../../values/index.js";
import type { Builder, Quick } from "./builder.js";
import { Kind, Shape, refuse } from "./shapes.js";
import { type Entry, Op, type Term } from "./terms.js";

const ELEMENTWISE: Partial<Record<BinaryOperator, Op>> = {
  "+": Op.Add,
  "-": Op.Subtract,
  "*": Op.Multiply,
  ".*": Op.Multiply,
  "/": Op.Divide,
  "./": Op.Divide,
};

const power = ((x: number, y: number) => (needsComplexPower(x, y) ? NaN : realPower(x, y))) as Entry;

const logical = (term: Term): Shape => new Shape(Kind.Logical, [term]);

function not(builder: Builder, term: Term): Shape {
  return logical(builder.term(Op.Equal, term, builder.constant(0)));
}

/** Powers and comparisons. */
function onScalars(builder: Builder, operator: BinaryOperator, a: Term, b: Term): Shape {
  if (operator === "^" || operator === ".^") return Shape.real([builder.term(Op.CallWithTwo, a, b, -1, power)]);
  if (operator === "==") return logical(builder.term(Op.Equal, a, b));
  if (operator === "!=") return not(builder, builder.term(Op.Equal, a, b));
  if (operator === "<") return logical(builder.term(Op.Less, a, b));
  if (operator === ">") return logical(builder.term(Op.Less, b, a));
  if (operator === "<=") return logical(builder.term(Op.LessOrEqual, a, b));
  return operator === ">=" ? logical(builder.term(Op.LessOrEqual, b, a)) : refuse();
}

function onReals(builder: Builder, operator: BinaryOperator, left: Shape, right: Shape): Shape | null {
  const [leftIsArray, rightIsArray] = [left.kind === Kind.Array, right.kind === Kind.Array];
  const op = ELEMENTWISE[operator];
  if (op === undefined)
    return leftIsArray || rightIsArray ? null : onScalars(builder, operator, left.terms[0], right.terms[0]);
  if (rightIsArray && (operator === "/" || (leftIsArray && (operator === "*" || !sameDims(left.dims, right.dims)))))
    return null;
  const { terms, dims } = leftIsArray ? left : right;
  const results = terms.map((_, i) =>
    builder.term(op, left.terms[leftIsArray ? i : 0], right.terms[rightIsArray ? i : 0]),
  );
  return Shape.real(results, dims);
}

/** A result whose imaginary part is zero would be real, and so of another shape. */
function complex(builder: Builder, re: Term, im: Term): Shape {
  builder.term(Op.Ordinary, im, builder.constant(1));
  return new Shape(Kind.Complex, [re, im]);
}

function onComplex(builder: Builder, operator: BinaryOperator, left: Shape, right: Shape): Shape | null {
  const op = ELEMENTWISE[operator];
  if (op === undefined || left.kind === Kind.Array || right.kind === Kind.Array) return null;
  const zero = builder.constant(0);
  const [[a, b = zero], [c, d = zero]] = [left.terms, right.terms];
  const of = (x: Term, y: Term): Term => builder.term(op, x, y);
  if (op === Op.Add || op === Op.Subtract) return complex(builder, of(a, c), of(b, d));
  if (right.kind !== Kind.Complex) return complex(builder, of(a, c), of(b, c));
  if (op === Op.Divide) return null;
  if (left.kind !== Kind.Complex) return complex(builder, of(a, c), of(a, d));
  return complex(builder, builder.term(Op.Subtract, of(a, c), of(b, d)), builder.term(Op.Add, of(a, d), of(b, c)));
}

function square(builder: Builder, base: Shape): Shape {
  if (base.kind !== Kind.Complex) return unrollBinary(builder, ".*", base, base);
  const [a, b] = base.terms;
  const mixed = builder.term(Op.Multiply, a, b);
  const re = builder.term(Op.Subtract, builder.term(Op.Multiply, a, a), builder.term(Op.Multiply, b, b));
  const im = builder.term(Op.Add, mixed, mixed);
  // In a complex power, zeros and infinities have rules of their own.
  builder.term(Op.Ordinary, re, im);
  return new Shape(Kind.Complex, [re, im]);
}

export function unrollBinary(builder: Builder, operator: BinaryOperator, left: Shape, right: Shape): Shape {
  const isPower = operator === ".^" || (operator === "^" && left.kind !== Kind.Array);
  if (isPower && right.kind === Kind.Scalar && right.isConstant && right.terms[0].value === 2)
    return square(builder, left);
  const isComplex = left.kind === Kind.Complex || right.kind === Kind.Complex;
  return (
    (isComplex ? onComplex : onReals)(builder, operator, left, right) ??
    builder.apply(quickOperation(operator, () => NaN) as Quick, left, right)
  );
}

export function unrollUnary(builder: Builder, operator: UnaryOperator, operand: Shape): Shape {
  const { kind, terms, dims } = operand;
  if (operator === "!") return terms.length === 1 ? not(builder, terms[0]) : refuse();
  if (kind === Kind.Logical || operator === "+") refuse();
  const negated = (term: Term): Term => builder.term(Op.Multiply, term, builder.constant(-1));
  if (operator === "-") return new Shape(kind, terms.map(negated), dims);
  if (kind === Kind.Array) return rearranged([operand], ([places]) => quickUnary(operator, places));
  return kind === Kind.Complex && operator === "'" ? new Shape(kind, [terms[0], negated(terms[1])]) : operand;
}

/** For what only moves elements: `move` is given arrays that hold the places of the terms. */
export function rearranged(parts: readonly Shape[], move: (places: Value[]) => Value | undefined): Shape {
  if (parts.some(({ kind }) => kind === Kind.Logical || kind === Kind.Complex)) refuse();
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
