/** How the string functions treat the shapes that text comes in: a row, a char matrix, or a cell array of them. */
import type { Call } from "../../interpreter/declare.js";
import { firstRow } from "../../text/index.js";
import {
  Cell,
  LIMITS,
  type NumArray,
  type Value,
  cellRow,
  checkedContainerCount,
  isArrayValue,
  isChar,
  isComplex,
  makeText,
  textRows,
  toArray,
  toCharacters,
  typeName,
} from "../../values/index.js";

/** Applies `map` to a value, or to all that a nest of cells holds, keeping the nest. */
export function mapNested(value: Value, call: Call, map: (leaf: Value) => Value, depth = 0): Value {
  if (!(value instanceof Cell)) return map(value);
  if (depth >= LIMITS.valueNesting) throw call.error("cell arrays are nested too deeply");
  return mapItems(value, (item) => mapNested(item, call, map, depth + 1));
}

export function mapItems(cell: Cell, map: (item: Value, position: number) => Value): Cell {
  return new Cell(cell.dims, cell.items.map(map));
}

/** The rows of a char array without their padding. An array without rows counts as one empty string. */
export function unpaddedRows(chars: NumArray): string[] {
  if (chars.rows === 0) return [""];
  checkedContainerCount(chars.rows);
  return textRows(chars).map((row) => {
    let end = row.length;
    while (end > 0 && row[end - 1] === " ") end--;
    return row.slice(0, end);
  });
}

/** A string, or the strings of a cell array. Undefined for anything else. */
export function stringsOf(value: Value): string[] | undefined {
  if (isChar(value)) return [firstRow(value)];
  return value instanceof Cell && value.items.every(isChar) ? value.items.map(firstRow) : undefined;
}

export function cellOfTexts(texts: readonly string[]): Cell {
  return cellRow(texts.map((text) => makeText(text)));
}

/** The characters with the given codes. */
export function toChars(value: Value, call: Call): NumArray {
  if (isChar(value)) return value;
  if (!isArrayValue(value) || isComplex(value)) throw call.error(`wrong type argument '${typeName(value)}'`);
  return toCharacters(toArray(value), call.runtime);
}
