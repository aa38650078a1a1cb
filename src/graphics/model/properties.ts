/** Finds a property by its name, and checks a value for it. */
import { inColumns } from "../../text/columns.js";
import {
  Cell,
  EMPTY,
  OctaveError,
  type Value,
  classOf,
  dimsOf,
  fail,
  fromDoubles,
  isArrayValue,
  isChar,
  isComplex,
  isText,
  makeText,
  matrix,
  numelOf,
  realParts,
  rowVector,
  toNumber,
} from "../../values/index.js";
import { namedColor } from "../color-names.js";
import { COLOR_ORDER } from "./colormaps.js";
import { COMMON, type Kind, TABLES } from "./property-tables.js";

export interface Property {
  readonly name: string;
  readonly initial: Value;
  /** Returns the value as it is stored. */
  readonly check: (value: Value) => Value;
}

export type Schema = ReadonlyMap<string, Property>;

/** Numbers or logicals. */
export const isData = (value: Value | undefined): boolean =>
  value !== undefined && isArrayValue(value) && !isChar(value);

function matchWord(words: readonly string[], value: Value): Value | undefined {
  if (!isText(value)) return undefined;
  const text = value.text.toLowerCase();
  const starting = new Set(words.filter((word) => text !== "" && word.startsWith(text)));
  if (starting.has(text)) return makeText(text);
  return starting.size === 1 ? makeText([...starting][0]) : undefined;
}

function colorProperty(name: string, words: readonly string[]): Property["check"] {
  return (value) => {
    if (isText(value)) {
      const named = namedColor(value.text);
      const found = named ? rowVector(named) : matchWord(words, value);
      return found ?? fail(`invalid value for color property "${name}" (value = ${value.text})`);
    }
    if (!isData(value) || numelOf(value) !== 3) fail(`invalid value for color property "${name}"`);
    const parts = realParts(value);
    if (parts.some((part) => !(part >= 0 && part <= 1))) fail("invalid RGB color specification");
    return rowVector(parts);
  };
}

function refuseWord(name: string, words: readonly string[], word: string): never {
  throw new OctaveError(`invalid value = ${word}`).withHint(`"${name}" can be ${[...new Set(words)].join(" ")}`);
}

function wordProperty(name: string, words: readonly string[]): Property["check"] {
  return (value) => {
    if (words.includes("on") && isData(value) && numelOf(value) === 1) return makeText(toNumber(value) ? "on" : "off");
    if (!isText(value)) fail(`set: invalid value for radio property "${name}"`);
    return matchWord(words, value) ?? refuseWord(name, words, value.text);
  };
}

function numberProperty(name: string, words: readonly string[]): Property["check"] {
  return (value) => {
    if (!isData(value) || numelOf(value) !== 1)
      return matchWord(words, value) ?? fail(`set: invalid value for double property "${name}"`);
    const x = toNumber(value);
    if (/^(linewidth|markersize|fontsize)$/.test(name) && !(x > 0 && x < Infinity))
      fail(`set: "${name}" must be ${x <= 0 ? "greater than 0" : "finite"}`);
    return x;
  };
}

/** A default of several elements fixes the length, except for data. A text may leave out its third coordinate. */
function arrayProperty(name: string, length: number): Property["check"] {
  const isFixed = length > 1 && !/data$|^curvature$/.test(name);
  return (value) => {
    const refuse = (): never => fail(`invalid value for array property "${name}"`);
    if (!isArrayValue(value) || (isChar(value) && !name.endsWith("data"))) refuse();
    if (/^color(map|order)$/.test(name) && numelOf(value) > 0 && dimsOf(value)[1] !== 3) refuse();
    if (name.endsWith("tick")) return rowVector(realParts(value));
    if (!isFixed) {
      const keepsClass = name.endsWith("cdata") && !isComplex(value);
      return keepsClass || (classOf(value) === "double" && !isComplex(value))
        ? value
        : fromDoubles("double", dimsOf(value), realParts(value));
    }
    const numbers = [...realParts(value)];
    if (name === "position" && length === 3 && numbers.length === 2) numbers.push(0);
    if (numbers.length !== length) refuse();
    if (name.endsWith("lim")) {
      if (numbers.some(Number.isNaN)) fail(`set: "${name}" must not be nan`);
    } else if (length !== 3 && !numbers.every(Number.isFinite)) fail(`set: "${name}" must be finite`);
    return rowVector(numbers);
  };
}

function parseProperty(entry: string): Property {
  const [name, form] = entry.split("=");
  if (form === undefined) return { name, initial: EMPTY, check: (value) => value };
  if (form[0] === "'") {
    const check = (value: Value): Value => {
      if (isChar(value) || (value instanceof Cell && name !== "tag")) return value;
      return name === "string" && isArrayValue(value)
        ? value
        : fail(`set: invalid string property value for "${name}"`);
    };
    return { name, initial: makeText(form.slice(1)), check };
  }
  if (form[0] === "[") {
    const numbers = JSON.parse(form) as number[];
    const initial =
      name === "colororder"
        ? matrix(
            [COLOR_ORDER.length, 3],
            [0, 1, 2].flatMap((c) => COLOR_ORDER.map((color) => color[c])),
          )
        : numbers.length === 0
          ? EMPTY
          : rowVector(numbers);
    return { name, initial, check: arrayProperty(name, numbers.length) };
  }
  const choices = form.split("|");
  const [first] = choices;
  if (/^[\d.]+$/.test(first)) return { name, initial: Number(first), check: numberProperty(name, choices.slice(1)) };
  const words = choices.filter((choice) => choice[0] !== "#");
  // The bar is a marker as well as the separator.
  if (name === "marker") words.push("|");
  const initial = first[0] === "#" ? rowVector(first.slice(1).split(",").map(Number)) : makeText(first);
  return { name, initial, check: (form.includes("#") ? colorProperty : wordProperty)(name, words) };
}

export function parseSchema(kind: Kind): Schema {
  const properties = `${COMMON} ${TABLES[kind]}`.trim().split(/\s+/).map(parseProperty);
  return new Map(properties.map((property) => [property.name, property]));
}

/** By its name in any case, or by a start that no other name has. */
export function findProperty(schema: Schema, written: string, type: string, caller: string): Property {
  const name = written.toLowerCase();
  const exact = schema.get(name);
  if (exact !== undefined) return exact;
  const matches = [...schema.values()].filter((property) => property.name.startsWith(name));
  if (matches.length === 0) fail(`${caller}: unknown ${type} property ${written}`);
  if (matches.length === 1) return matches[0];
  const names = matches.map((match) => match.name).sort();
  fail(`${caller}: ambiguous ${type} property name ${written}; possible matches:\n\n${inColumns(names, 80).trimEnd()}`);
}
