/** Calls of builtins in an unrolled tree. They go only through fast paths, which have no effects. */
import { Cell, NumArray, Struct, type Value, isVectorDims } from "../../../values/index.js";
import type { FunctionReference } from "../../calls.js";
import type { Interpreter } from "../../interpreter.js";
import type { Builder } from "../tree/builder.js";
import { Storage, storageOf } from "../tree/elements.js";
import { Line } from "../tree/lines.js";
import { Kind, Shape, isKeptWhole, kindOf, refuse } from "../tree/shapes.js";
import { type Entry, Op, type Term } from "../tree/terms.js";
import { combineLines } from "./line-arithmetic.js";
import { truths } from "./operators.js";
import { type Quick, type Source, applyQuick } from "./quick-calls.js";
import { type Operand, type Part, Stored, Variable, operandOf } from "./variables.js";

/** Gives null to leave the call to the builtin's own fast paths. */
type Primitive = (builder: Builder, x: Shape, y: Shape | undefined) => Shape | null;

const isReal = (shape: Shape): boolean => shape.kind === Kind.Real;

function mapping(op: Op): Primitive {
  return (builder, x, y) => {
    if (y !== undefined || !isReal(x)) return null;
    const terms = x.terms.map((term) => builder.term(op, term));
    return Shape.real(terms, x.dims);
  };
}

function ofComplex(op: Op): Primitive {
  return (builder, { kind, terms }, y) =>
    y === undefined && kind === Kind.Complex ? Shape.real([builder.term(op, terms[0])]) : null;
}

/** Of equal elements, such as 0 and -0, a vector gives the first, and a pair the second. */
function extreme(op: Op): Primitive {
  return (builder, x, y) => {
    if (!isReal(x) || !isVectorDims(x.dims)) return null;
    if (y === undefined) return Shape.real([x.terms.reduce((sofar, term) => builder.term(op, term, sofar))]);
    return x.isScalar && y.isScalar && isReal(y) ? Shape.real([builder.term(op, x.number, y.number)]) : null;
  };
}

function quantifier(op: Op): Primitive {
  return (builder, x, y) =>
    y === undefined && (isReal(x) || x.kind === Kind.Logical) && isVectorDims(x.dims)
      ? Shape.logical(truths(builder, x).reduce((sofar, term) => builder.term(op, sofar, term)))
      : null;
}

/** The builtins that are commonest in loops have terms of their own, which spares a call and the boxing of its numbers. */
const PRIMITIVES = new Map<string, Primitive>([
  ["abs", (builder, x, y) => (isReal(x) ? mapping(Op.Absolute) : ofComplex(Op.Magnitude))(builder, x, y)],
  ["floor", mapping(Op.Floor)],
  ["sqrt", (builder, x, y) => (x.terms.every(({ value }) => value >= 0) ? mapping(Op.Root)(builder, x, y) : null)],
  ["real", ofComplex(Op.Copy)],
  ["imag", ofComplex(Op.Imaginary)],
  ["min", extreme(Op.Least)],
  ["max", extreme(Op.Greatest)],
  ["any", quantifier(Op.Greatest)],
  ["all", quantifier(Op.Least)],
  ["double", (_, x, y) => (y === undefined && x.kind !== Kind.Complex ? Shape.real(x.terms, x.dims) : null)],
]);

/** `numel` and its kin, of a stored array or container. Null for any other call. */
function sizeQuery(builder: Builder, name: string, [x, y]: readonly (Part | undefined)[]): Shape | null {
  const dimension = y instanceof Shape && y.isConstant && name === "size" ? y.number.value : 0;
  const applies = y === undefined ? ["numel", "length", "isempty"].includes(name) : dimension === 1 || dimension === 2;
  if (!applies || !(x instanceof Stored) || (x instanceof Variable && x.register.isNewer)) return null;
  const { sample } = x;
  const storage = sample instanceof Cell || sample instanceof Struct ? Storage.Items : storageOf(sample);
  if (storage === null) return null;
  const elements = x.asElements(storage, sample instanceof Struct ? (sample.names.at(0) ?? refuse()) : null, false);
  const extent = (which: number): Term => builder.term(Op.Extent, builder.constant(which), undefined, elements);
  if (name === "isempty") return Shape.logical(builder.term(Op.Equal, extent(0), builder.constant(0)));
  if (name !== "length") return Shape.real([extent(dimension)]);
  return Shape.real([builder.term(Op.Least, extent(0), builder.term(Op.Greatest, extent(1), extent(2)))]);
}

/** An array that the builtin looks at where it is stored. */
function inPlace(stored: Stored, interpreter: Interpreter): Source {
  const whole = stored.asWhole();
  return {
    toValue(): Value | undefined {
      const array = whole();
      if (!(array instanceof NumArray)) return undefined;
      interpreter.fuel -= Math.min(array.numel >>> 4, 256);
      return array;
    },
  };
}

function onNumbers(builder: Builder, { name, scalar, scalars }: FunctionReference, x: Shape, y?: Shape): Operand {
  const entry = ((y ? scalars : scalar) ?? refuse()) as Entry;
  const [a, b] = [x.number, y?.number];
  if (typeof (b ? entry(a.value, b.value) : entry(a.value)) !== "number")
    return applyQuick(builder, b ? (entry as Quick) : (value) => entry(value as number), x, y);
  const op = !b ? Op.CallWithOne : name === "mod" || name === "rem" ? Op.Remainder : Op.CallWithTwo;
  return Shape.real([builder.term(op, a, b, undefined, entry)]);
}

/** `reference` is resolved. */
export function unrollCall(
  builder: Builder,
  interpreter: Interpreter,
  reference: FunctionReference,
  args: readonly Part[],
): Operand {
  const { name, constant, array, pair } = reference;
  if (args.length === 0) return Shape.like(constant ?? refuse(), true);
  if (args.length > 2) refuse();
  const size = sizeQuery(builder, name, args);
  if (size !== null) return size;
  const [x, y] = args.map((arg): Source =>
    arg instanceof Stored && (kindOf(arg.sample) === null || isKeptWhole(arg.sample))
      ? inPlace(arg, interpreter)
      : operandOf(arg),
  ) as [Source, Source | undefined];
  if (x instanceof Line && y === undefined && name === "abs")
    return combineLines(builder, Op.Absolute, x, Shape.real([builder.constant(1)]));
  if (x instanceof Shape && (y === undefined || y instanceof Shape)) {
    const primitive = PRIMITIVES.get(name)?.(builder, x, y) ?? null;
    if (primitive !== null) return primitive;
    const shapes = y === undefined ? [x] : [x, y];
    if (shapes.every((shape) => shape.isScalar && isReal(shape))) return onNumbers(builder, reference, x, y);
    if (shapes.some((shape) => shape.isScalar && shape.kind === Kind.Logical)) refuse();
  }
  return applyQuick(builder, ((y ? pair : array) ?? refuse()) as Quick, x, y);
}
