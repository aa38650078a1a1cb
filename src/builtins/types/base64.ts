/** Arrays as base 64 text. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import {
  type NumArray,
  SCALAR_DIMS,
  Sparse,
  bytesToText,
  checkedTextLength,
  convertClass,
  isComplex,
  isNumeric,
  makeArray,
  makeText,
  textToBytes,
  toArray,
} from "../../values/index.js";
import { bytesOf, fromBytes } from "./bytes.js";
import { byteSize } from "./sizes.js";

function toBase64(array: NumArray): NumArray {
  checkedTextLength(2 * byteSize(array));
  return makeText(btoa(bytesToText(bytesOf(array))));
}

function fromBase64(text: string, call: Call): Uint8Array {
  if (text.length % 4 !== 0 || !/^[A-Za-z0-9+/]*={0,2}$/.test(text)) throw call.error("input was not valid base64");
  return textToBytes(atob(text));
}

export const base64Encode = builtin({
  name: "base64_encode",
  usage: ["S = base64_encode (X)"],
  help: "Write the bytes of a real numeric array as base64 text.",
  params: [p.anyValue("X")],
  run([value], call) {
    if (!isNumeric(value)) throw call.error("encoding is supported only for numeric arrays");
    if (isComplex(value) || value instanceof Sparse)
      throw call.error("encoding complex or sparse data is not supported");
    return toBase64(toArray(value));
  },
});

export const base64Decode = builtin({
  name: "base64_decode",
  usage: ["X = base64_decode (S)", "X = base64_decode (S, DIMS)"],
  help: "Read doubles from base64 text, as a row or with the dimensions DIMS.",
  params: [p.text("S"), p.optional(p.numeric("DIMS"))],
  run([text, dims], call) {
    const row = fromBytes(fromBase64(text, call), "double", SCALAR_DIMS, call, "incorrect input size");
    return dims ? call.runtime.call("reshape", row, dims) : row;
  },
});

export const matlabBase64 = [
  builtin({
    name: "matlab.net.base64encode",
    usage: ["S = matlab.net.base64encode (BYTES)"],
    help: "Write a vector of bytes or characters as base64 text.",
    params: [p.realArray("BYTES")],
    run: ([bytes]) => toBase64(toArray(convertClass(bytes, "uint8"))),
  }),
  builtin({
    name: "matlab.net.base64decode",
    usage: ["BYTES = matlab.net.base64decode (S)"],
    help: "Read a row of uint8 from base64 text.",
    params: [p.text("S")],
    run([text], call) {
      const bytes = fromBase64(text, call);
      return makeArray("uint8", [1, bytes.length], bytes);
    },
  }),
];
