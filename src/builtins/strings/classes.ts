/** Classes of characters, and letter case. Text is read as UTF-8, and each byte of a character gets its class. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { countsAs } from "../../operations/index.js";
import { isValidUtf8 } from "../../text/codepages.js";
import {
  type NumArray,
  type Value,
  allocate,
  cellRow,
  charArray,
  charMatrix,
  fromUnicode,
  isArrayValue,
  isAscii,
  isChar,
  isText,
  logicalArray,
  realParts,
  textRows,
  toArray,
  toUnicode,
  typeName,
} from "../../values/index.js";
import { optionPairs } from "../options.js";
import { mapNested } from "./shapes.js";

const CLASSES = {
  alpha: ["letters", String.raw`\p{Alphabetic}`],
  alnum: ["letters or digits", String.raw`[\p{Alphabetic}\d]`],
  digit: ["decimal digits", String.raw`\d`],
  xdigit: ["hexadecimal digits", String.raw`[\da-fA-F]`],
  lower: ["lower-case letters", String.raw`\p{Lowercase}`],
  upper: ["upper-case letters", String.raw`\p{Uppercase}`],
  space: ["white space", String.raw`[\t-\r \u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]`],
  punct: ["punctuation or symbols", String.raw`[^\p{Alphabetic}\d\p{Z}\p{Cc}\p{Cn}]`],
  cntrl: ["control characters", String.raw`[\p{Cc}\u2028\u2029]`],
  graph: ["visible", String.raw`[^\p{Z}\p{Cc}\p{Cn}]`],
  print: ["visible or spaces", String.raw`[^\p{Cc}\p{Cn}\u2028\u2029]`],
  ascii: ["ASCII", String.raw`[\0-\x7f]`],
} as const;

type ClassName = keyof typeof CLASSES;

/** Sets each flag from the table, and returns whether all the text is ASCII. */
function lookUp(text: string, table: Uint8Array, flags: Uint8Array): boolean {
  let seen = 0;
  for (let i = 0; i < flags.length; i++) {
    const code = text.charCodeAt(i);
    flags[i] = table[code];
    seen |= code;
  }
  return seen < 128;
}

/** Tests characters for a class. The pattern is compiled on first use, since Unicode properties are slow to build. */
class CharacterClass {
  private compiled: { pattern: RegExp; ascii: Uint8Array } | null = null;

  constructor(private readonly source: string) {}

  of(array: NumArray): Value {
    const code = countsAs(array);
    if (code !== undefined && code < 128) return (this.compiled ??= this.compile()).ascii[code] === 1;
    return logicalArray(array.dims, this.flags(array));
  }

  private flags(array: NumArray): Uint8Array {
    const { pattern, ascii } = (this.compiled ??= this.compile());
    const flags = allocate("logical", array.numel);
    if (array.cls !== "char") {
      realParts(array).forEach((code, i) => (flags[i] = ascii[Math.trunc(code)] ?? 0));
      return flags;
    }
    const { text, rows } = array;
    if (lookUp(text, ascii, flags)) return flags;
    textRows(array).forEach((line, row) => {
      for (const { 0: bytes, index } of line.matchAll(/[\xc2-\xf4][\x80-\xbf]{1,3}/g)) {
        if (!isValidUtf8(bytes) || !pattern.test(toUnicode(bytes))) continue;
        for (let k = 0; k < bytes.length; k++) flags[row + (index + k) * rows] = 1;
      }
    });
    return flags;
  }

  private compile(): { pattern: RegExp; ascii: Uint8Array } {
    const pattern = new RegExp(this.source, "u");
    return {
      pattern,
      ascii: new Uint8Array(256).map((_, code) => Number(code < 128 && pattern.test(String.fromCharCode(code)))),
    };
  }
}

const TESTS = new Map(Object.entries(CLASSES).map(([name, [, source]]) => [name, new CharacterClass(source)]));

function mapArrays(value: Value, call: Call, map: (array: NumArray, leaf: Value) => Value): Value {
  return mapNested(value, call, (leaf) => {
    if (!isArrayValue(leaf)) throw call.error(`not defined for ${typeName(leaf)}`);
    return map(toArray(leaf), leaf);
  });
}

function classify(value: Value, test: CharacterClass, call: Call): Value {
  return mapArrays(value, call, (array) => test.of(array));
}

export const classTests = [...TESTS].map(([name, test]) =>
  builtin({
    name: `is${name}`,
    aliases: name === "alpha" ? ["isletter"] : [],
    usage: [`TF = is${name} (S)`],
    help: `Tell which characters of S are ${CLASSES[name as ClassName][0]}.`,
    params: [p.anyValue("S")],
    borrows: true,
    array: (x) => test.of(x),
    run: ([value], call) => classify(value, test, call),
  }),
);

const PROPERTY_SYNONYMS = new Map([
  ["alphanum", "alnum"],
  ["wspace", "space"],
  ["graphic", "graph"],
]);

const FORCE_CELL = p.oneOf("OPTION", ["ForceCellOutput"]);

export const isstrprop = builtin({
  name: "isstrprop",
  usage: ["TF = isstrprop (S, PROPERTY)", 'TF = isstrprop (..., "ForceCellOutput", FLAG)'],
  help: `Tell which characters of S have a PROPERTY: ${[...TESTS.keys()].join(", ")}.`,
  params: [p.anyValue("S"), p.text("PROPERTY"), p.rest(p.anyValue("OPTION"))],
  run([value, property, options], call) {
    const pair = optionPairs(options, FORCE_CELL, call).at(-1);
    const test = TESTS.get(PROPERTY_SYNONYMS.get(property) ?? property);
    if (test === undefined) throw call.error("invalid string property");
    const flags = classify(value, test, call);
    return pair && p.flag(pair[0]).check(pair[1], call) ? cellRow([flags]) : flags;
  },
});

/** A change of case that would change the number of bytes touches only the ASCII letters. */
function withCase(text: string, change: (text: string) => string): string {
  if (isAscii(text)) return change(text);
  const changed = isValidUtf8(text) ? fromUnicode(change(toUnicode(text))) : "";
  return changed.length === text.length ? changed : text.replace(/[a-z]+/gi, change);
}

function caseChange(which: "upper" | "lower", change: (text: string) => string): Builtin {
  const changeChars = (chars: NumArray): NumArray => {
    const byRows = !isText(chars) && !isAscii(chars.text);
    const text = byRows
      ? charMatrix(textRows(chars).map((row) => withCase(row, change))).text
      : withCase(chars.text, change);
    return charArray(chars.dims, text, chars.doubleQuoted);
  };
  return builtin({
    name: `to${which}`,
    aliases: [which],
    usage: [`T = to${which} (S)`, `T = ${which} (S)`],
    help: `Change the letters of a string, or of each string of a cell array, to ${which} case.`,
    params: [p.anyValue("S")],
    array: (x) => (isChar(x) ? changeChars(x) : undefined),
    run: ([value], call) => mapArrays(value, call, (array, leaf) => (isChar(array) ? changeChars(array) : leaf)),
  });
}

export const caseChanges = [
  caseChange("upper", (text) => text.toUpperCase()),
  caseChange("lower", (text) => text.toLowerCase()),
];
