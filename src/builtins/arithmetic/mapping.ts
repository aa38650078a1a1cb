/** Applying a function of one number to each element of an array. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { kernelFor, LONG_ARRAY } from "../../numeric/blocks/kernel.js";
import { type Term, step } from "../../numeric/blocks/terms.js";
import type { ComplexFunction } from "../../numeric/complex-functions.js";
import { Complex } from "../../numeric/complex.js";
import { hypotenuse, hypotenuseOf } from "../../numeric/elementary.js";
import { arrayOfTerms, isPlainDoubles } from "../../operations/index.js";
import {
  allocate,
  type ArrayValue,
  complexScalar,
  floatClassOf,
  fromDoubles,
  imaginaryParts,
  isArrayValue,
  isChar,
  isComplex,
  isIntegerClass,
  isWideClass,
  isWideData,
  makeArray,
  NumArray,
  realParts,
  saturate,
  share,
  temporaryArray,
  toArray,
  typeName,
  type Value,
  withForm,
} from "../../values/index.js";

export interface Mapping {
  readonly real: (x: number) => number;
  /** Without it, complex arguments are refused. */
  readonly complex?: ComplexFunction;
  /** `complex` for one number, where the result is always real. */
  readonly realValued?: (z: Complex) => number;
  /** Where `real` turns a number into NaN, the result is complex, as for `sqrt (-1)`. */
  readonly widens?: boolean;
  /** With it, integers keep their class. Without it they become doubles. */
  readonly integer?: (x: bigint) => bigint;
  /** It leaves every integer as it is. */
  readonly keepsIntegers?: boolean;
  readonly takesText?: boolean;
  readonly keepsDiagonal?: boolean;
  /** `real` with a loop of its own, which V8 compiles far better than a shared loop around a callback. */
  readonly loop?: (to: Float64Array, from: Float64Array) => void;
  /** `real` for long arrays. */
  readonly term?: (x: Term) => Term;
  /** `complex` for long arrays: the real part, and the imaginary one if there is any. A NaN defers to `complex`. */
  readonly complexTerms?: (re: Term, im: Term) => Term[];
}

/** The argument of a mapping function. */
export function mappedArray(value: Value, takesText: boolean, takesComplex: boolean, call: Call): NumArray {
  if (!isArrayValue(value) || (isComplex(value) && !takesComplex)) {
    throw call.error(`not defined for ${typeName(value)}`);
  }
  if (isChar(value) && !takesText) throw call.error("argument must be numeric");
  return toArray(value);
}

function firstNaN(numbers: Float64Array): number {
  let at = 0;
  while (at < numbers.length && numbers[at] === numbers[at]) at++;
  return at;
}

function mapFloats({ real, complex, widens, loop }: Mapping, array: NumArray): ArrayValue {
  const x = realParts(array);
  const y = imaginaryParts(array);
  const re = allocate("double", x.length);
  if (y === null && loop) loop(re, x);
  else if (y === null) for (let i = 0; i < x.length; i++) re[i] = real(x[i]);
  const start = y !== null ? 0 : widens ? firstNaN(re) : x.length;
  if (!complex || start === x.length) return fromDoubles(floatClassOf(array), array.dims, re);
  const im = allocate("double", x.length);
  for (let i = start; i < x.length; i++) {
    if (y === null && (!Number.isNaN(re[i]) || Number.isNaN(x[i]))) continue;
    const z = complex(x[i], y === null ? 0 : y[i]);
    re[i] = z.re;
    im[i] = z.im;
  }
  return fromDoubles(floatClassOf(array), array.dims, re, im);
}

/** Undefined where the kernel does not pay, or meets an element that needs more care. */
function mapLong({ term, complexTerms, integer, widens }: Mapping, array: NumArray): ArrayValue | undefined {
  if (array.form !== "full" || isWideClass(array.cls) || kernelFor(array.numel) === null) return undefined;
  const { re, im, dims } = array;
  const cls = integer && isIntegerClass(array.cls) ? array.cls : floatClassOf(array);
  const terms = im === null ? term && [term(re)] : complexTerms?.(re, im);
  if (terms?.length === 1 && terms[0] === re && cls === array.cls) return new NumArray(cls, dims, share(array).re);
  return terms && arrayOfTerms(cls, dims, terms, widens || im !== null);
}

export function applyMapping(mapping: Mapping, array: NumArray): ArrayValue {
  const { cls, dims, compact } = array;
  const { integer, complex } = mapping;
  if (complex && compact instanceof Complex) return complexScalar(complex(compact.re, compact.im));
  if (mapping.keepsIntegers && isIntegerClass(cls)) return share(array);
  const long = mapLong(mapping, array);
  if (long !== undefined) return long;
  if (integer && isIntegerClass(cls)) {
    const { re } = array;
    if (!isWideData(re)) return fromDoubles(cls, dims, realParts(array).map(mapping.real));
    const exact = re.map((x) => saturate(cls, integer(x)));
    return makeArray(cls, dims, exact);
  }
  const result = mapFloats(mapping, array);
  return mapping.keepsDiagonal && array.form === "diagonal" ? withForm(result, "diagonal") : result;
}

/** The `scalar` entry point of a mapping. */
export function scalarEntry({ real, widens }: Mapping): (x: number) => number | undefined {
  if (!widens) return real;
  return (x) => {
    const y = real(x);
    return Number.isNaN(y) ? undefined : y;
  };
}

/** The `array` entry point of a mapping. */
function arrayEntry({
  real,
  complex,
  realValued,
  widens,
  loop,
  term,
}: Mapping): (array: NumArray) => Value | undefined {
  return (array) => {
    const { compact } = array;
    if (compact instanceof Complex)
      return realValued?.(compact) ?? (complex && complexScalar(complex(compact.re, compact.im)));
    if (!isPlainDoubles(array) || (term && array.numel >= LONG_ARRAY)) return undefined;
    const result = temporaryArray(array.dims, array.numel);
    const [to, from] = [result.flat, array.flat];
    if (loop) loop(to, from);
    else for (let i = 0; i < to.length; i++) to[i] = real(from[i]);
    return widens && firstNaN(to) < to.length ? undefined : result;
  };
}

/** Declares a function of each element. `names` may list aliases after the name. */
export function mapper(names: string, help: string, mapping: Mapping): Builtin {
  const [name, ...aliases] = names.split(" ");
  return builtin({
    name,
    aliases,
    usage: [`Y = ${name} (X)`],
    help,
    params: [p.anyValue("X")],
    borrows: true,
    scalar: scalarEntry(mapping),
    array: arrayEntry(mapping),
    run: ([value], call) =>
      applyMapping(mapping, mappedArray(value, mapping.takesText ?? false, mapping.complex !== undefined, call)),
  });
}

export const ABSOLUTE: Mapping = {
  real: Math.abs,
  complex: (re, im) => new Complex(hypotenuse(re, im), 0),
  realValued: (z) => hypotenuse(z.re, z.im),
  integer: (x) => (x < 0n ? -x : x),
  takesText: true,
  keepsDiagonal: true,
  term: (x) => step("absolute", x),
  complexTerms: (re, im) => [hypotenuseOf(re, im)],
  loop(to, from) {
    for (let i = 0; i < to.length; i++) to[i] = Math.abs(from[i]);
  },
};

/** The magnitudes of a complex array, which are what orders it. Anything else stays as it is. */
export function magnitudesIfComplex(value: Value): Value {
  return isComplex(value) ? applyMapping(ABSOLUTE, toArray(value)) : value;
}
