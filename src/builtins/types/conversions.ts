/** Conversion between classes, and the extreme values of each. */
import { type Builtin, builtin, p } from "../../interpreter/declare.js";
import { Complex } from "../../numeric/complex.js";
import { SIGNIFICAND_BITS } from "../../numeric/elementary.js";
import { reshape, scalarIn } from "../../operations/index.js";
import {
  type ArrayClass,
  type FloatClass,
  type FloatData,
  INTEGER_CLASSES,
  INTEGER_RANGES,
  NumArray,
  SCALAR_DIMS,
  type Value,
  allocate,
  classOf,
  convertClass,
  fail,
  floatClassOf,
  isArrayClass,
  isArrayValue,
  isChar,
  isComplex,
  isFloat,
  isFloatClass,
  isInteger,
  isIntegerClass,
  isWideClass,
  makeArray,
  scalarOf,
  toArray,
  typeName,
  wrongType,
} from "../../values/index.js";
import { commonSize } from "../arrays/arguments.js";
import { exactArguments } from "../formatting/long-literals.js";

function convert(value: Value, cls: ArrayClass): Value {
  if (cls === "logical" && (!isArrayValue(value) || isChar(value))) {
    wrongType(value, "logical");
  }
  if (!isArrayValue(value) || (isComplex(value) && isIntegerClass(cls))) {
    fail(`invalid conversion from ${typeName(value)} to ${cls}`);
  }
  const converted = convertClass(value, cls);
  // A range is written out, and zero imaginary parts are dropped.
  const isPlain = !(converted instanceof NumArray) || converted.form !== "full" || !(converted.range || converted.im);
  return isPlain ? converted : makeArray(cls, converted.dims, converted.re, converted.im);
}

function conversion(cls: ArrayClass, help: string, scalar?: (x: number) => Value | undefined): Builtin {
  return builtin({
    name: cls,
    usage: [`Y = ${cls} (X)`],
    help,
    params: [p.anyValue("X")],
    borrows: true,
    scalar,
    array(array) {
      const x = scalarIn(array);
      return x === undefined || array.cls === cls || cls === "logical" ? undefined : scalar?.(x);
    },
    run: ([value], call) => convert(isWideClass(cls) ? exactArguments(call)[0] : value, cls),
  });
}

export const conversions = [
  conversion("double", "Convert X to double precision.", (x) => x),
  conversion("single", "Convert X to single precision."),
  conversion("logical", "Convert X to true where it is not zero. NaN is an error.", (x) =>
    Number.isNaN(x) ? undefined : x !== 0,
  ),
  ...INTEGER_CLASSES.map((cls) =>
    conversion(
      cls,
      `Convert X to ${cls}, rounding to the nearest integer and saturating at the ends of its range.`,
      isWideClass(cls) ? undefined : (x) => scalarOf(cls, x),
    ),
  ),
];

export const cast = builtin({
  name: "cast",
  usage: ["Y = cast (X, TYPE)", 'Y = cast (X, "like", VAR)'],
  help: "Convert X to the class named TYPE, or to that of VAR.",
  params: [p.anyValue("X"), p.text("TYPE"), p.optional(p.anyValue("VAR"))],
  run([value, type, like], call) {
    if (like !== undefined && type !== "like") throw call.usageError();
    const cls = like === undefined ? type : classOf(like);
    if (!isArrayValue(value)) throw call.error(`type conversion from '${classOf(value)}' is not supported`);
    if (!isArrayClass(cls)) throw call.error(`type conversion to '${cls}' is not supported`);
    const converted = convert(value, cls);
    return like !== undefined && (isComplex(like) || (isComplex(value) && isFloatClass(cls)))
      ? withImaginaryParts(toArray(converted))
      : converted;
  },
});

function withImaginaryParts(array: NumArray): NumArray {
  return array.isComplex
    ? array
    : new NumArray(array.cls, array.dims, array.re, allocate(array.cls as FloatClass, array.numel));
}

export const complex = builtin({
  name: "complex",
  usage: ["Z = complex (X)", "Z = complex (RE, IM)"],
  help: "Make a complex array, which stays complex even if all of its imaginary parts are zero.",
  params: [p.anyValue("RE"), p.optional(p.anyValue("IM"))],
  scalars: (re, im) => new NumArray("double", SCALAR_DIMS, new Complex(re, im)),
  run([re, im], call) {
    const invalid = call.args.some((part) => !isArrayValue(part) || isChar(part));
    if (invalid || (im === undefined && isInteger(re))) throw call.error("invalid conversion");
    const cls = floatClassOf(...call.args);
    if (im === undefined) return withImaginaryParts(toArray(convertClass(re, cls)));
    const parts = commonSize([re, im]);
    if (parts === null) throw call.error("dimension mismatch");
    const [x, y] = parts.map((part) => toArray(convertClass(part, cls)));
    return new NumArray(cls, x.dims, x.re, y.re as FloatData);
  },
});

export const full = builtin({
  name: "full",
  usage: ["Y = full (X)"],
  help: "Return a range, a diagonal matrix or a permutation matrix as an ordinary matrix. Other values stay as they are.",
  params: [p.anyValue("X")],
  run: ([value]) => (value instanceof NumArray ? reshape(value, value.dims) : value),
});

function integerLimit(name: string, end: "min" | "max", word: string): Builtin {
  return builtin({
    name,
    usage: [`N = ${name} ()`, `N = ${name} (TYPE)`, `N = ${name} (VAR)`],
    help: `Return the ${word} integer of the class named TYPE, or of the class of VAR. The default is int32.`,
    params: [p.optional(p.anyValue("TYPE"))],
    run([type], call) {
      if (type !== undefined && !isChar(type) && !isInteger(type)) {
        throw call.error("argument must be a string or integer variable");
      }
      const cls = type === undefined ? "int32" : isChar(type) ? type.text : classOf(type);
      if (!isIntegerClass(cls)) throw call.error(`not defined for '${cls}' objects`);
      return scalarOf(cls, INTEGER_RANGES[cls][end]);
    },
  });
}

export const integerLimits = [integerLimit("intmax", "max", "largest"), integerLimit("intmin", "min", "smallest")];

export const flintmax = builtin({
  name: "flintmax",
  usage: ["N = flintmax ()", "N = flintmax (TYPE)", "N = flintmax (VAR)"],
  help: "Return the number up to which a floating point class holds every integer: 2^53 for double, 2^24 for single.",
  params: [p.optional(p.anyValue("TYPE"), 0)],
  run([type], call) {
    if (!isChar(type) && !isFloat(type)) throw call.error("argument must be a string or floating point variable");
    const cls = isChar(type) ? type.text : classOf(type);
    if (!isFloatClass(cls)) throw call.error(`not defined for class '${cls}'`);
    return scalarOf(cls, 2 ** SIGNIFICAND_BITS[cls]);
  },
});

export const sizemax = builtin({
  name: "sizemax",
  usage: ["N = sizemax ()"],
  help: "Return the largest size that Octave's index type allows. Memory runs out long before.",
  params: [],
  run: () => scalarOf("int64", INTEGER_RANGES.int64.max - 1n),
});
