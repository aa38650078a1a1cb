/** The distinct elements or rows of an array. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { countsUpTo, keysAt, markedKeys, type Slots, slotsFor, sortedOrder } from "../../numeric/sorting.js";
import {
  gather,
  isPlainDoubles,
  positionsFrom,
  reshape,
  rowKeys,
  sliceAlong,
  sortKeys,
  toIndices,
} from "../../operations/index.js";
import {
  EMPTY,
  type Value,
  cellColumn,
  cellRow,
  columnVector,
  dimsOf,
  emptyCell,
  emptyValues,
  isArrayValue,
  isCellOfText,
  isEmpty,
  isRow,
  isZeroByZero,
  rowVector,
  pollRunning,
} from "../../values/index.js";

export interface SetOptions {
  readonly rows: boolean;
  readonly stable: boolean;
  readonly legacy: boolean;
  /** Report the last of equal elements, not the first. */
  readonly last: boolean;
}

export function setOptions(words: readonly string[], extra: readonly string[], call: Call): SetOptions {
  const lower = words.map((word) => word.toLowerCase());
  const unknown = lower.find((word) => !["rows", "sorted", "stable", "legacy", ...extra].includes(word));
  if (unknown !== undefined) throw call.error(call.name === "unique" ? "invalid option" : `invalid option: ${unknown}`);
  const has = (word: string): boolean => lower.includes(word);
  if (has("first") && has("last")) throw call.error('cannot specify both "first" and "last"');
  if (has("sorted") && has("stable")) throw call.error('cannot specify both "sorted" and "stable"');
  if (has("sorted") || has("stable")) {
    if (has("first") || has("last")) throw call.error('cannot specify "first"/"last" with "sorted"/"stable"');
    if (has("legacy")) throw call.error('cannot specify "sorted"/"stable" with "legacy"');
  }
  return { rows: has("rows"), stable: has("stable"), legacy: has("legacy"), last: has("last") || has("legacy") };
}

/** One key for each member of a set: an element, or with `rows` a row. */
export function memberKeys(value: Value, rows: boolean): Float64Array {
  return rows ? rowKeys(sortKeys(value), dimsOf(value)[0]) : sortKeys(value);
}

/** The members at `positions`. Elements form a row or a column. */
export function membersAt(value: Value, positions: Int32Array, rows: boolean, asRow: boolean): Value {
  if (rows) return sliceAlong(value, 0, toIndices(positions));
  return gather(value, asRow ? [1, positions.length] : [positions.length, 1], positions);
}

/** Marks a table instead of sorting. */
function distinctBySlots(keys: Float64Array, { least, count }: Slots, last: boolean): Int32Array {
  const table = new Int32Array(count).fill(-1);
  if (last) for (let i = 0; i < keys.length; i++) table[(keys[i] | 0) - least] = i;
  else for (let i = keys.length - 1; i >= 0; i--) table[(keys[i] | 0) - least] = i;
  return withoutNegatives(table);
}

function withoutNegatives(table: Int32Array): Int32Array {
  let count = 0;
  for (let i = 0; i < table.length; i++) {
    table[count] = table[i];
    count += ~table[i] >>> 31;
  }
  return table.slice(0, count);
}

function distinctBySorting(keys: Float64Array, last: boolean): Int32Array {
  const order = sortedOrder(keys, false, pollRunning);
  let count = 0;
  for (let i = 0, previous = NaN; i < order.length; i++) {
    const key = keys[order[i]];
    if (key !== previous) order[count++] = order[i];
    else if (last) order[count - 1] = order[i];
    previous = key;
  }
  return order.slice(0, count);
}

/** One position for each distinct key, by rising key or, if `stable`, by first appearance. Every NaN is distinct. */
export function distinctPositions(
  keys: Float64Array,
  { last, stable }: Pick<SetOptions, "last" | "stable">,
): Int32Array {
  const slots = slotsFor(keys);
  const positions = slots ? distinctBySlots(keys, slots, last) : distinctBySorting(keys, last);
  return stable ? positions.sort() : positions;
}

/** For each key, the position of the last equal one in `table` (or of the first), and -1 where there is none. */
export function matchPositions(keys: Float64Array, table: Float64Array, last = true): Int32Array {
  // Sorting the table does not pay for a few searches.
  if (keys.length <= 8)
    return positionsFrom(keys.length, (i) => (last ? table.lastIndexOf(keys[i]) : table.indexOf(keys[i])));
  const positions = distinctPositions(table, { last, stable: false });
  const sorted = keysAt(table, positions);
  const matches = countsUpTo(sorted, keys, pollRunning);
  for (let i = 0; i < keys.length; i++) {
    const at = matches[i] - 1;
    matches[i] = at >= 0 && sorted[at] === keys[i] ? positions[at] : -1;
  }
  return matches;
}

export const unique = builtin({
  name: "unique",
  usage: ["Y = unique (X)", "Y = unique (X, OPTION, ...)", "[Y, I, J] = unique (...)"],
  help:
    "List the distinct elements of X in rising order, so that Y is X(I) and X is Y(J). " +
    'Options: "rows" compares whole rows, "stable" keeps the order of appearance, "first" or "last" chooses what I points to, and "legacy" gives the index shapes of old versions.',
  params: [p.anyValue("X"), p.rest(p.text("options", "strings"))],
  outputs: 3,
  run([value, words], call) {
    if (!isArrayValue(value) && !isCellOfText(value)) throw call.error("X must be an array or cell array of strings");
    const options = setOptions(words, ["first", "last"], call);
    const rows = options.rows && isArrayValue(value);
    if (options.rows && !rows) call.runtime.warn("", 'unique: "rows" is ignored for cell arrays');
    if (rows && dimsOf(value).length > 2) throw call.error('X must be a 2-D matrix with "rows"');
    if (isEmpty(value)) return [rows || isZeroByZero(dimsOf(value)) ? value : reshape(value, [0, 1]), EMPTY, EMPTY];
    const isPlain = call.nargout < 2 && words.length === 0 && isPlainDoubles(value);
    const counted = isPlain ? markedKeys(value.flat) : null;
    if (counted !== null) return isRow(value) ? rowVector(counted) : columnVector(counted);
    const keys = memberKeys(value, rows);
    const positions = distinctPositions(keys, options);
    const members = membersAt(value, positions, rows, isRow(value));
    if (call.nargout < 2) return members;
    const indices = (list: Int32Array): Value =>
      toIndices(list, options.legacy && isRow(value) ? [1, list.length] : undefined);
    if (call.nargout < 3) return [members, indices(positions)];
    const groups = matchPositions(keys, keysAt(keys, positions));
    // This also places each NaN, which matches nothing.
    positions.forEach((at, group) => (groups[at] = group));
    return [members, indices(positions), indices(groups)];
  },
});

export const powerset = builtin({
  name: "powerset",
  usage: ["P = powerset (A)", 'P = powerset (A, "rows")'],
  help: "Return a cell array of all subsets of the distinct elements, or rows, of A.",
  params: [p.anyValue("A"), p.optional(p.oneOf("OPTION", ["rows"]))],
  run([value, option], call) {
    if (!isArrayValue(value) && !isCellOfText(value)) throw call.error("A must be an array or cell array of strings");
    const rows = option !== undefined;
    if (rows && (!isArrayValue(value) || dimsOf(value).length > 2))
      throw call.error('"rows" is only valid for matrices');
    if (isEmpty(value)) return emptyCell();
    const positions = distinctPositions(memberKeys(value, rows), { last: false, stable: false });
    const asRow = isRow(value) && !rows;
    const subsets = emptyValues(2 ** positions.length).map((_, mask) => {
      const chosen = positions.filter((_, bit) => (mask >> bit) & 1);
      if (mask % 1024 === 1023) call.runtime.poll();
      return membersAt(value, chosen, rows, asRow);
    });
    return asRow ? cellRow(subsets) : cellColumn(subsets);
  },
});
