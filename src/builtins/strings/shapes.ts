/** How the string functions treat the shapes that text comes in: a row, a char matrix, or a cell array of them. */
import type { Call } from "../../interpreter/declare.js";
import { trimEnd } from "../../text/index.js";
import {
  Cell,
  type NumArray,
  type Value,
  checkedContainerCount,
  checkedDepth,
  firstRow,
  isArrayValue,
  isChar,
  isComplex,
  textRows,
  toArray,
  toCharacters,
  wrongType,
} from "../../values/index.js";

/** Applies `map` to a value, or to all that a nest of cells holds, keeping the nest. */
export function mapNested(value: Value, call: Call, map: (leaf: Value) => Value, depth = 0): Value {
  if (!(value instanceof Cell)) return map(value);
  const inner = checkedDepth(depth, call.name);
  return mapItems(value, (item) => mapNested(item, call, map, inner));
}

export function mapItems(cell: Cell, map: (item: Value, position: number) => Value): Cell {
  return new Cell(cell.dims, cell.items.map(map));
}

const isPadding = (code: number): boolean => code === 32;

export function withoutPadding(row: string): string {
  return trimEnd(row, isPadding);
}

/** The rows of a char array without their padding. An array without rows counts as one empty string. */
export function unpaddedRows(chars: NumArray): string[] {
  if (chars.rows === 0) return [""];
  if (chars.rows === 1) return [withoutPadding(chars.text)];
  checkedContainerCount(chars.rows);
  return textRows(chars).map(withoutPadding);
}

/** A string, or the strings of a cell array. Undefined for anything else. */
export function stringsOf(value: Value): string[] | undefined {
  if (isChar(value)) return [firstRow(value)];
  return value instanceof Cell && value.items.every(isChar) ? value.items.map(firstRow) : undefined;
}

/** The characters with the given codes. */
export function toChars(value: Value, call: Call): NumArray {
  if (isChar(value)) return value;
  if (!isArrayValue(value) || isComplex(value)) wrongType(value, call.name);
  return toCharacters(toArray(value), call.runtime);
}

/** What a string or a cell array of them has for one position of a result. A single one goes with all. */
export function itemAt(value: Value, position: number): Value {
  return value instanceof Cell ? value.items[value.numel === 1 ? 0 : position] : value;
}
