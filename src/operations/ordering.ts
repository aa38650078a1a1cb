/**
 * Whatever can be sorted has *keys*: one double per element, with the same order and the same ties. So sorting,
 * searching and the set functions are written once, for doubles.
 */
import { compareComplex } from "../numeric/complex.js";
import { hypotenuse } from "../numeric/elementary.js";
import { identityOrder, keysAt, sortedOrder } from "../numeric/sorting.js";
import {
  Cell,
  type NumArray,
  type Value,
  allocate,
  firstRow,
  imaginaryParts,
  isWideData,
  realParts,
  reserveItems,
  toArray,
  pollRunning,
} from "../values/index.js";

const COMPARISONS_PER_POLL = 1 << 17;

/** Numbers the positions in `order`, with a new number wherever neighbours differ. All others get NaN. */
function ranksOf(count: number, order: ArrayLike<number>, differ: (i: number, j: number) => boolean): Float64Array {
  const ranks = allocate("double", count).fill(NaN);
  for (let i = 0, rank = 0; i < order.length; i++) {
    if (i > 0 && differ(order[i - 1], order[i])) rank++;
    ranks[order[i]] = rank;
  }
  return ranks;
}

function rankByValue<T extends string | bigint>(items: readonly T[]): Float64Array {
  let comparisons = 0;
  const distinct = [...new Set(items)].sort((a, b) => {
    if (++comparisons % COMPARISONS_PER_POLL === 0) pollRunning();
    return a < b ? -1 : 1;
  });
  const ranks = new Map(distinct.map((item, rank) => [item, rank]));
  return Float64Array.from(items, (item) => ranks.get(item) as number);
}

function rankComplex(re: Float64Array, im: Float64Array): Float64Array {
  const compare = (i: number, j: number): number =>
    compareComplex(re[i], im[i], re[j], im[j]) || re[i] - re[j] || im[i] - im[j] || 0;
  const sizes = allocate("double", re.length);
  let count = 0;
  for (let i = 0; i < re.length; i++) {
    const isNumber = re[i] === re[i] && im[i] === im[i];
    sizes[i] = isNumber ? hypotenuse(re[i], im[i]) : NaN;
    count += +isNumber;
  }
  // The magnitudes settle most of the order, which leaves only the runs that share one.
  const numbers = sortedOrder(sizes, false, pollRunning).subarray(0, count);
  for (let start = 0, end = 1; start < count; start = end++) {
    while (end < count && sizes[numbers[end]] === sizes[numbers[start]]) end++;
    if (end - start > 1) numbers.subarray(start, end).sort(compare);
  }
  return ranksOf(re.length, numbers, (i, j) => re[i] !== re[j] || im[i] !== im[j]);
}

/** The string that an item of a cell array of strings stands for: its first row. */
export function itemText(item: Value): string {
  return firstRow(item as NumArray);
}

/** The keys of an array, or of a cell array of strings. They may be the value's own storage. */
export function sortKeys(value: Value): Float64Array {
  if (value instanceof Cell) return rankByValue(value.items.map(itemText));
  const array = toArray(value);
  const { re } = array;
  const im = imaginaryParts(array);
  if (im !== null) return rankComplex(realParts(array), im);
  if (isWideData(re)) {
    const nearest = realParts(array);
    if (nearest.every(Number.isSafeInteger)) return nearest;
    reserveItems(re.length);
    return rankByValue([...re]);
  }
  // Octave orders characters as signed bytes.
  return array.cls === "char" ? new Float64Array(new Int8Array(re)) : realParts(array);
}

/** The order of the rows of a matrix of keys. `columns` count from 1, and are negative to sort downward. */
export function rowOrder(keys: Float64Array, rows: number, columns: readonly number[]): Int32Array {
  let order = identityOrder(rows);
  for (const column of columns.toReversed()) {
    const start = (Math.abs(column) - 1) * rows;
    const previous = order;
    const columnKeys = keysAt(keys.subarray(start, start + rows), previous);
    order = sortedOrder(columnKeys, column < 0, pollRunning);
    for (let i = 0; i < rows; i++) order[i] = previous[order[i]];
  }
  return order;
}

/** One key for each row of a matrix of keys. Rows with a NaN equal no other, unless `nanEqualsNan`. */
export function rowKeys(keys: Float64Array, rows: number, nanEqualsNan = false): Float64Array {
  const columns = Array.from({ length: rows === 0 ? 0 : keys.length / rows }, (_, column) => column + 1);
  return ranksOf(rows, rowOrder(keys, rows, columns), (i, j) => {
    for (let start = 0; start < keys.length; start += rows) {
      const x = keys[start + i];
      const y = keys[start + j];
      if (x !== y && !(nanEqualsNan && Object.is(x, y))) return true;
    }
    return false;
  });
}
