/** Text as numbers. */
import { builtin, p } from "../../interpreter/declare.js";
import { parseNumber } from "../../text/parse-number.js";
import {
  Cell,
  type Dims,
  EMPTY,
  OctaveError,
  type Value,
  allocate,
  complexScalar,
  firstRow,
  isChar,
  makeArray,
  textRows,
} from "../../values/index.js";

function parsedArray(dims: Dims, texts: readonly string[]): Value {
  const [re, im] = [allocate("double", texts.length), allocate("double", texts.length)];
  texts.forEach((text, i) => {
    const x = parseNumber(text);
    re[i] = typeof x === "number" ? x : x.re;
    if (typeof x !== "number") im[i] = x.im;
  });
  return makeArray("double", dims, re, im);
}

function parsedScalar(text: string): Value {
  const x = parseNumber(text);
  return typeof x === "number" ? x : complexScalar(x);
}

export const str2double = builtin({
  name: "str2double",
  usage: ["X = str2double (S)"],
  help:
    "Read a real or complex number from a string, from each row of a char matrix or from each string of a cell array. " +
    "Text that is not one number gives NaN.",
  params: [p.anyValue("S")],
  borrows: true,
  array: (x) => (isChar(x) && x.rows === 1 && x.dims.length === 2 ? parsedScalar(x.text) : undefined),
  run([value], call) {
    if (value instanceof Cell)
      return parsedArray(
        value.dims,
        value.items.map((item) => (isChar(item) ? firstRow(item) : "")),
      );
    if (!isChar(value) || value.numel === 0) return NaN;
    if (value.dims.length > 2) throw call.error("S must have two dimensions");
    if (value.rows > 1) return parsedArray([value.rows, 1], textRows(value));
    return parsedScalar(value.text);
  },
});

export const str2num = builtin({
  name: "str2num",
  usage: ["X = str2num (S)", "[X, OK] = str2num (S)"],
  help: "Evaluate the rows of S as the rows of a matrix, giving [] if that fails. This runs S as code; str2double does not.",
  params: [p.chars("S", "a string or string array")],
  outputs: 2,
  run([chars], { runtime }) {
    try {
      const [value] = runtime.evaluate(`[${textRows(chars).join(";")}];`, 1);
      return [value ?? EMPTY, true];
    } catch (error) {
      if (error instanceof OctaveError) return [EMPTY, false];
      throw error;
    }
  },
});
