/** Arrays seen as the bytes and bits that store them, with the least significant byte first. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { interleaved, separated } from "../../storage/assemble.js";
import { elementsOf, viewBytes } from "../../storage/bytes.js";
import {
  type Dims,
  type FloatData,
  type NumArray,
  STORAGE,
  type Value,
  allocate,
  classOf,
  dimsOf,
  isArrayClass,
  isArrayValue,
  isChar,
  isComplex,
  isLogical,
  isNumeric,
  isRowDims,
  isZeroByZero,
  logicalArray,
  makeArray,
  toArray,
  truthsOf,
} from "../../values/index.js";

/** Real and imaginary parts alternate. This may be the array's own storage. */
export function bytesOf({ re, im }: NumArray): Uint8Array {
  return viewBytes(interleaved([re, im]));
}

/** A row stays a row and 0x0 stays 0x0. All else becomes a column. */
function vectorLike(dims: Dims, count: number): Dims {
  return isZeroByZero(dims) ? dims : isRowDims(dims) ? [1, count] : [count, 1];
}

export function fromBytes(bytes: Uint8Array, type: string, like: Dims, call: Call, misfit: string): Value {
  const cls = type.replace(/^(double|single) complex$/, "$1");
  if (!isArrayClass(cls) || cls === "logical") throw call.error(`cannot convert to ${type} class`);
  const parts = cls === type ? 1 : 2;
  const count = bytes.length / STORAGE[cls].BYTES_PER_ELEMENT / parts;
  if (!Number.isInteger(count)) throw call.error(misfit);
  const data = elementsOf(bytes, cls, false);
  const [re, im] = parts === 1 ? [data, null] : separated(data);
  return makeArray(cls, vectorLike(like, count), re, im as FloatData | null);
}

export const typecast = builtin({
  name: "typecast",
  usage: ["Y = typecast (X, CLASS)"],
  help: 'Read the bytes of X as elements of another class, which may also be "double complex" or "single complex".',
  params: [p.anyValue("X"), p.text("CLASS")],
  run([value, type], call) {
    if (!isArrayValue(value)) throw call.error(`invalid input CLASS: ${classOf(value)}`);
    const misfit = "incorrect number of input values to make output value";
    return fromBytes(bytesOf(toArray(value)), type.toLowerCase(), dimsOf(value), call, misfit);
  },
});

export const bitpack = builtin({
  name: "bitpack",
  usage: ["Y = bitpack (X, CLASS)"],
  help: "Assemble elements of a class from the logical array X, which lists their bits from the least significant on.",
  params: [p.anyValue("X"), p.text("CLASS")],
  run([value, type], call) {
    if (!isLogical(value)) throw call.error("X must be a logical array");
    const bits = truthsOf(toArray(value));
    const misfit = "incorrect number of bits to make up output value";
    if (bits.length % 8 !== 0) throw call.error(misfit);
    const bytes = new Uint8Array(bits.length / 8);
    bits.forEach((bit, i) => (bytes[i >>> 3] |= bit << (i % 8)));
    return fromBytes(bytes, type, dimsOf(value), call, misfit);
  },
});

export const bitunpack = builtin({
  name: "bitunpack",
  usage: ["Y = bitunpack (X)"],
  help: "List the bits of the elements of X as a logical vector, from the least significant on.",
  params: [p.anyValue("X")],
  run([value], call) {
    if (!isNumeric(value) && !isChar(value)) throw call.error("argument must be a number or a string");
    const bytes = bytesOf(toArray(value));
    const bits = allocate("logical", 8 * bytes.length).map((_, i) => (bytes[i >>> 3] >> (i % 8)) & 1);
    return logicalArray(vectorLike(dimsOf(value), bits.length), bits);
  },
});

export const swapbytes = builtin({
  name: "swapbytes",
  usage: ["Y = swapbytes (X)"],
  help: "Reverse the bytes of each element, which converts between little-endian and big-endian order.",
  params: [p.anyValue("X")],
  run([value], call) {
    if (!isNumeric(value) || isComplex(value)) throw call.error(`invalid object of class '${classOf(value)}'`);
    const array = toArray(value);
    return makeArray(array.cls, array.dims, elementsOf(bytesOf(array), array.cls, true));
  },
});
