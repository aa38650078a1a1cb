/** Arrays that hold one value throughout. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { Complex } from "../../numeric/complex.js";
import { SIGNIFICAND_BITS, binaryExponent, timesPowerOfTwo } from "../../numeric/elementary.js";
import {
  type ArrayClass,
  type FloatClass,
  NA,
  type NumArray,
  type Value,
  classOf,
  complexScalar,
  convertClass,
  fail,
  fromDoubles,
  isArrayClass,
  isChar,
  isFloatClass,
  isWideClass,
  makeArray,
  matrixDims,
  numelOf,
  realParts,
  temporaryZeros,
  toArray,
  unwrap,
  withForm,
  zeroArray,
} from "../../values/index.js";
import { filledWith, requestedDims } from "./arguments.js";

/** Splits off a final class name, or `"like", VAR`. */
function sizesAndClass(args: Value[], fallback: ArrayClass, call: Call): [Value[], ArrayClass] {
  const last = args.at(-1);
  const beforeLast = args.at(-2);
  const isLike = isChar(beforeLast) && beforeLast.text === "like";
  if (!isLike && !isChar(last)) return [args, fallback];
  const cls = isLike ? classOf(last as Value) : (last as NumArray).text.toLowerCase();
  if (!isArrayClass(cls)) fail("invalid data type specified");
  if (fallback === "logical" && cls !== "logical") {
    throw call.error(isLike ? 'input followed by "like" must be logical' : `invalid data type '${cls}'`);
  }
  if (cls === "char") throw call.error("invalid class name");
  return [args.slice(0, isLike ? -2 : -1), cls];
}

function usageOf(name: string): string[] {
  return ["", "N", "M, N, ...", "[M N ...]", "..., CLASS", '..., "like", VAR'].map((args) => `A = ${name} (${args})`);
}

function wholeConstant(name: string, value: number | boolean, help: string): Builtin {
  const fallback = typeof value === "boolean" ? "logical" : "double";
  return builtin({
    name,
    usage: usageOf(name).filter((form) => fallback === "double" || !form.includes("CLASS")),
    help,
    params: [p.rest(p.anyValue("N"))],
    constant: value,
    scalars(rows, columns) {
      const isPlain = (rows | 0) === rows && (columns | 0) === columns && rows > 0 && columns > 0;
      const count = rows * columns;
      if (!isPlain || count === 1 || typeof value !== "number") return undefined;
      const array = temporaryZeros(matrixDims(rows, columns), count);
      if (value !== 0) array.flat.fill(value);
      return array;
    },
    run([args], call) {
      const [sizes, cls] = sizesAndClass(args, fallback, call);
      const array = zeroArray(cls, requestedDims(sizes, call));
      if (value) (array.re as { fill(x: unknown): unknown }).fill(isWideClass(cls) ? 1n : 1);
      return unwrap(array);
    },
  });
}

export const wholeConstants = [
  wholeConstant("zeros", 0, "Make an array of zeros. One size N gives an NxN matrix."),
  wholeConstant("ones", 1, "Make an array of ones. One size N gives an NxN matrix."),
  wholeConstant("true", true, "Return true, or a logical array that is true throughout."),
  wholeConstant("false", false, "Return false, or a logical array that is false throughout."),
];

function floatFill(args: Value[], double: Value, single: Value, call: Call): Value {
  const [sizes, cls] = sizesAndClass(args, "double", call);
  if (!isFloatClass(cls)) throw call.error("invalid class name");
  return filledWith(toArray(convertClass(cls === "single" ? single : double, cls)), requestedDims(sizes, call));
}

function floatConstant(names: string, what: string, double: Value, single: Value = double): Builtin {
  const [name, ...aliases] = names.split(" ");
  return builtin({
    name,
    aliases,
    usage: usageOf(name),
    help: `Return ${what}, or an array filled with it.`,
    params: [p.rest(p.anyValue("N"))],
    constant: double,
    run: ([args], call) => floatFill(args, double, single, call),
  });
}

export const floatConstants = [
  floatConstant("pi", "the ratio of a circle's circumference to its diameter", Math.PI),
  floatConstant("e", "the base of the natural logarithm", Math.E),
  floatConstant("Inf inf", "positive infinity", Infinity),
  floatConstant("NaN nan", "not-a-number, the result of operations such as 0/0", NaN),
  floatConstant("NA", "the NaN that marks missing data", NA),
  floatConstant("I i J j", "the imaginary unit", complexScalar(new Complex(0, 1))),
  floatConstant("realmax", "the largest finite floating point number", Number.MAX_VALUE, 2 ** 128 - 2 ** 104),
  floatConstant("realmin", "the smallest normalized floating point number", 2.2250738585072014e-308, 2 ** -126),
];

const LEAST_EXPONENT = { double: -1074, single: -149 } as const;

/** The distance from `x` to the next larger magnitude of the class. */
function spacingAt(x: number, cls: FloatClass = "double"): number {
  if (!Number.isFinite(x)) return NaN;
  const exponent = x === 0 ? -Infinity : binaryExponent(x) - SIGNIFICAND_BITS[cls];
  return timesPowerOfTwo(1, Math.max(exponent, LEAST_EXPONENT[cls]));
}

export const eps = builtin({
  name: "eps",
  usage: ["D = eps ()", "D = eps (X)", "A = eps (M, N, ...)", "A = eps (..., CLASS)"],
  help: "Return the distance from X, or from 1, to the next larger floating point number. With several sizes, fill an array with eps (1).",
  params: [p.rest(p.anyValue("X"))],
  constant: Number.EPSILON,
  scalar: (x) => spacingAt(x),
  run([args], call) {
    if (args.length !== 1 || isChar(args[0])) return floatFill(args, Number.EPSILON, spacingAt(1, "single"), call);
    const array = p.floatArray("X", "of a floating point type").check(args[0], call);
    const spacings = realParts(array).map((x) => spacingAt(x, array.cls as FloatClass));
    return fromDoubles(array.cls, array.dims, spacings);
  },
});

export const eye = builtin({
  name: "eye",
  usage: ["I = eye (N)", "I = eye (M, N)", "I = eye ([M N])", "I = eye (..., CLASS)"],
  help: "Make an identity matrix, which has ones on its diagonal and zeros elsewhere.",
  params: [p.rest(p.anyValue("N"))],
  run([args], call) {
    const [sizes, cls] = sizesAndClass(args, "double", call);
    if (sizes.length > 2) throw call.usageError();
    const dims = requestedDims(sizes, call);
    if (sizes.length === 1 && numelOf(sizes[0]) > 2) fail("eye (A): use eye (size (A)) instead");
    const { re } = zeroArray(cls, dims);
    for (let i = Math.min(dims[0], dims[1]) - 1; i >= 0; i--) re[i * (dims[0] + 1)] = isWideClass(cls) ? 1n : 1;
    return withForm(makeArray(cls, dims, re), isFloatClass(cls) ? "diagonal" : "full");
  },
});
