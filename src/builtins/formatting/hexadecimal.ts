/** The bytes of numbers, as hexadecimal text. */
import { builtin, p } from "../../interpreter/declare.js";
import { viewBytes } from "../../storage/bytes.js";
import { hexText, storedBytes } from "../../text/index.js";
import {
  Cell,
  allocate,
  cellColumn,
  charMatrix,
  charRow,
  checkedContainerCount,
  isArrayClass,
  isArrayValue,
  isChar,
  isLogical,
  makeArray,
  textRows,
  toArray,
  wrongType,
} from "../../values/index.js";

export const num2hex = builtin({
  name: "num2hex",
  usage: ["S = num2hex (N)", 'C = num2hex (N, "cell")'],
  help: "Write the bytes that store each element of N in hexadecimal, one row or one cell per element.",
  params: [p.anyValue("N"), p.optional(p.oneOf("the second argument", ["cell"]))],
  borrows: true,
  run([value, asCell], call) {
    if (!isArrayValue(value) || isLogical(value)) wrongType(value, call.name);
    const array = toArray(value);
    if (array.isComplex) throw call.error("N must be real");
    const texts = Array.from({ length: checkedContainerCount(array.numel) }, (_, i) =>
      hexText(storedBytes(array.re, i)),
    );
    return asCell ? cellColumn(texts.map((text) => charRow(text))) : charMatrix(texts);
  },
});

export const hex2num = builtin({
  name: "hex2num",
  usage: ["N = hex2num (S)", "N = hex2num (S, CLASS)"],
  help: "Make numbers of CLASS (double unless given) from their bytes in hexadecimal. Short strings get zeros on the right.",
  params: [p.anyValue("S"), p.optional(p.text("CLASS"), "double")],
  run([value, cls], call) {
    if (!isArrayClass(cls) || cls === "logical") throw call.error(`unrecognized CLASS '${cls}'`);
    const texts = isChar(value) ? textRows(value) : p.texts("S").check(value, call);
    const data = allocate(cls, texts.length);
    const size = data.BYTES_PER_ELEMENT;
    const bytes = viewBytes(data);
    texts.forEach((text, i) => {
      if (text.length > 2 * size) throw call.error(`S must be no more than ${2 * size} characters`);
      const invalid = /[^0-9a-f]/i.exec(text);
      if (invalid) throw call.error(`invalid character '${invalid[0]}' found in string S`);
      const digits = text.padEnd(2 * size, "0");
      for (let k = 0; k < size; k++) bytes[(i + 1) * size - 1 - k] = parseInt(digits.slice(2 * k, 2 * k + 2), 16);
    });
    return makeArray(cls, value instanceof Cell ? value.dims : [texts.length, 1], data);
  },
});
