/** Stable sorting of doubles. NaN counts as the largest number, and -0 equals 0. */
import type { Poll } from "./linear/matrix.js";

// Up to this length, insertion beats merging.
const SHORT = 16;
// From this length on, counting beats comparing.
const LONG = 600;
const BATCH = 1024;
/** A long sort can be stopped after each so many elements of a pass. */
const POLL_MASK = (1 << 18) - 1;
const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

export function identityOrder(count: number): Int32Array {
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[i] = i;
  return order;
}

/** Whether `x` comes strictly before `y`. */
function precedes(x: number, y: number): boolean {
  return x < y || (y !== y && x === x);
}

function insertionSort(keys: Float64Array, order: Int32Array, start: number, end: number): void {
  for (let i = start + 1; i < end; i++) {
    const moved = order[i];
    const key = keys[moved];
    let at = i;
    for (; at > start && precedes(key, keys[order[at - 1]]); at--) order[at] = order[at - 1];
    order[at] = moved;
  }
}

function mergeSort(keys: Float64Array, order: Int32Array, start: number, end: number, spare: Int32Array): void {
  if (end - start <= SHORT) return insertionSort(keys, order, start, end);
  const middle = (start + end) >>> 1;
  mergeSort(keys, order, start, middle, spare);
  mergeSort(keys, order, middle, end, spare);
  const length = middle - start;
  for (let i = 0; i < length; i++) spare[i] = order[start + i];
  for (let left = 0, right = middle, at = start; left < length; at++) {
    order[at] = right < end && precedes(keys[order[right]], keys[spare[left]]) ? order[right++] : spare[left++];
  }
}

function distribute(
  words: Int32Array,
  order: Int32Array,
  toWords: Int32Array,
  toOrder: Int32Array,
  shift: number,
  poll?: Poll,
): boolean {
  const starts = new Int32Array(DIGIT_MASK + 2);
  for (let i = 0; i < words.length; i++) starts[((words[i] >>> shift) & DIGIT_MASK) + 1]++;
  if (starts.includes(words.length)) return false;
  for (let digit = 0; digit <= DIGIT_MASK; digit++) starts[digit + 1] += starts[digit];
  for (let i = 0; i < words.length; i++) {
    if ((i & POLL_MASK) === POLL_MASK) poll?.();
    const at = starts[(words[i] >>> shift) & DIGIT_MASK]++;
    toWords[at] = words[i];
    toOrder[at] = order[i];
  }
  return true;
}

/** Sorts `words` as unsigned numbers, and `order` along with them. A digit that all words share costs no pass. */
function radixSort(words: Int32Array, order: Int32Array, poll?: Poll): void {
  let from = [words, order];
  let to: Int32Array[] = [new Int32Array(words.length), new Int32Array(words.length)];
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    if (distribute(from[0], from[1], to[0], to[1], shift, poll)) [from, to] = [to, from];
  }
  if (from[0] === words) return;
  words.set(from[0]);
  order.set(from[1]);
}

/** The high (1) or low (0) half of each key's bits, changed so that unsigned order is numeric order. */
function keyWords(keys: Float64Array, order: Int32Array, half: 0 | 1): Int32Array {
  const bits = new Int32Array(keys.buffer, keys.byteOffset, 2 * keys.length);
  const words = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) {
    const key = keys[order[i]];
    const word = bits[2 * order[i] + half];
    words[i] = key < 0 ? ~word : key >= 0 ? word | (half << 31) : -1;
  }
  return words;
}

/** The integers from `least` on that a table needs to have one slot for each possible key. */
export interface Slots {
  readonly least: number;
  readonly count: number;
}

/** Null unless the keys are integers in a range that is not much longer than their list. */
export function slotsFor(keys: Float64Array): Slots | null {
  let least = 0x7fffffff;
  let most = -0x80000000;
  for (let i = 0; i < keys.length; i++) {
    const whole = keys[i] | 0;
    if (whole !== keys[i]) return null;
    if (whole < least) least = whole;
    if (whole > most) most = whole;
  }
  return most >= least && most - least < 2 * keys.length ? { least, count: most - least + 1 } : null;
}

function slotStarts(keys: Float64Array, { least, count }: Slots): Int32Array {
  const starts = new Int32Array(count + 1);
  for (let i = 0; i < keys.length; i++) starts[(keys[i] | 0) - least + 1]++;
  for (let slot = 0; slot < count; slot++) starts[slot + 1] += starts[slot];
  return starts;
}

function takePlaces(keys: Float64Array, least: number, starts: Int32Array, places: Int32Array): void {
  for (let i = 0; i < keys.length; i++) places[i] = starts[(keys[i] | 0) - least]++;
}

function fillPlaces(order: Int32Array, places: Int32Array, first: number): void {
  const count = Math.min(places.length, order.length - first);
  for (let i = 0; i < count; i++) order[places[i]] = first + i;
}

/** Leaves in `starts` where each slot ends. */
function countingSort(keys: Float64Array, { least }: Slots, starts: Int32Array): Int32Array {
  const order = new Int32Array(keys.length);
  // Both steps jump through memory. Apart, the processor can wait for many jumps at once.
  const places = new Int32Array(BATCH);
  for (let first = 0; first < keys.length; first += BATCH) {
    takePlaces(keys.subarray(first, first + BATCH), least, starts, places);
    fillPlaces(order, places, first);
  }
  return order;
}

/** Null unless the keys can be made again from their slots, which cannot tell -0 from 0. */
function exactSlotsFor(keys: Float64Array): Slots | null {
  const slots = keys.length < LONG ? null : slotsFor(keys);
  if (slots === null || slots.least > 0) return slots;
  for (let at = keys.indexOf(0); at >= 0; at = keys.indexOf(0, at + 1)) if (1 / keys[at] < 0) return null;
  return slots;
}

/**
 * The keys in rising order, and if asked their `sortedOrder`, where they fit slots. Writing them out from their counts
 * spares the jumps through memory that following the order takes.
 */
export function countedKeys(
  keys: Float64Array,
  withOrder: boolean,
): { sorted: Float64Array; order: Int32Array | null } | null {
  const slots = exactSlotsFor(keys);
  if (slots === null) return null;
  const starts = slotStarts(keys, slots);
  const sorted = new Float64Array(keys.length);
  for (let at = 0, slot = 0; at < sorted.length; at++) {
    while (starts[slot + 1] <= at) slot++;
    sorted[at] = slots.least + slot;
  }
  return { sorted, order: withOrder ? countingSort(keys, slots, starts) : null };
}

/** The distinct keys in rising order, where they fit slots. */
export function markedKeys(keys: Float64Array): Float64Array | null {
  const slots = exactSlotsFor(keys);
  if (slots === null) return null;
  const { least } = slots;
  const marks = new Uint8Array(slots.count);
  for (let i = 0; i < keys.length; i++) marks[(keys[i] | 0) - least] = 1;
  let count = 0;
  for (let slot = 0; slot < marks.length; slot++) count += marks[slot];
  const distinct = new Float64Array(count);
  for (let slot = 0, at = 0; at < count; at += marks[slot++]) distinct[at] = least + slot;
  return distinct;
}

/** The high halves settle most of the order, which leaves only the runs that share one. */
function sortByHalves(keys: Float64Array, order: Int32Array, poll?: Poll): void {
  const words = keyWords(keys, order, 1);
  radixSort(words, order, poll);
  const spare = new Int32Array(LONG);
  for (let start = 0, end = 1; start < order.length; start = end++) {
    while (end < order.length && words[end] === words[start]) end++;
    if ((start | POLL_MASK) < end) poll?.();
    if (end - start < LONG) {
      mergeSort(keys, order, start, end, spare);
    } else {
      const run = order.subarray(start, end);
      radixSort(keyWords(keys, run, 0), run, poll);
    }
  }
}

export function isAscending(keys: Float64Array): boolean {
  for (let i = 1; i < keys.length; i++) if (precedes(keys[i], keys[i - 1])) return false;
  return true;
}

/** The positions of the keys in sorted order. Equal keys keep their order in both directions. */
export function sortedOrder(keys: Float64Array, descending = false, poll?: Poll): Int32Array {
  const count = keys.length;
  if (descending) {
    const mirrored = sortedOrder(keys.slice().reverse(), false, poll).reverse();
    for (let i = 0; i < count; i++) mirrored[i] = count - 1 - mirrored[i];
    return mirrored;
  }
  if (isAscending(keys)) return identityOrder(count);
  const slots = count < LONG ? null : slotsFor(keys);
  if (slots !== null) return countingSort(keys, slots, slotStarts(keys, slots));
  const order = identityOrder(count);
  if (count >= LONG) sortByHalves(keys, order, poll);
  else mergeSort(keys, order, 0, count, count <= SHORT ? order : new Int32Array(count));
  return order;
}

/** How many entries of an ascending table do not come after `key`. */
export function countUpTo(table: Float64Array, key: number): number {
  let low = 0;
  for (let high = table.length; low < high;) {
    const middle = (low + high) >>> 1;
    // A mask in place of a branch, which would be mispredicted half of the time.
    const before = -(+(key < table[middle]) | (+(table[middle] !== table[middle]) & +(key === key)));
    high = (middle & before) | (high & ~before);
    low = (low & before) | ((middle + 1) & ~before);
  }
  return low;
}

/** `countUpTo` for each key. Tables tend to be evenly spaced or keys to come in order, so two guesses precede the search. */
export function countsUpTo(table: Float64Array, keys: Float64Array, poll?: Poll): Int32Array {
  const counts = new Int32Array(keys.length);
  const last = table.length - 1;
  const first = table[0];
  const perUnit = last / (table[last] - first);
  for (let i = 0, count = 0; i < keys.length; i++) {
    if ((i & POLL_MASK) === POLL_MASK) poll?.();
    const key = keys[i];
    const guess = ((key - first) * perUnit + 1) | 0;
    if (guess > 0 && guess <= last && table[guess - 1] <= key && key < table[guess]) count = guess;
    else if (!(count > 0 && count <= last && table[count - 1] <= key && key < table[count]))
      count = countUpTo(table, key);
    counts[i] = count;
  }
  return counts;
}

/** Reorders numbers that are not NaN so that the one at `rank` is in its sorted place, with none larger before it (Hoare). */
export function selectRank(x: Float64Array, rank: number, poll?: Poll): number {
  let low = 0;
  let high = x.length - 1;
  for (let rounds = 0; high - low >= SHORT; rounds++) {
    if (high - low > LONG) poll?.();
    // An order that defeats the choice of pivots must not take quadratic time.
    if (rounds > 100) return x.subarray(low, high + 1).sort()[rank - low];
    const [a, b, c] = [x[low], x[(low + high) >>> 1], x[high]];
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    let i = low;
    let j = high;
    while (i <= j) {
      while (x[i] < pivot) i++;
      while (x[j] > pivot) j--;
      if (i > j) break;
      const held = x[i];
      x[i++] = x[j];
      x[j--] = held;
    }
    if (rank <= j) high = j;
    else if (rank >= i) low = i;
    else return x[rank];
  }
  for (let i = low + 1; i <= high; i++) {
    const moved = x[i];
    let at = i;
    for (; at > low && moved < x[at - 1]; at--) x[at] = x[at - 1];
    x[at] = moved;
  }
  return x[rank];
}

/** The keys in rising order. */
export function sortedKeys(keys: Float64Array, poll?: Poll): Float64Array {
  return keys.length < LONG
    ? keys.slice().sort()
    : (countedKeys(keys, false)?.sorted ?? keysAt(keys, sortedOrder(keys, false, poll)));
}

export function keysAt(keys: Float64Array, positions: Int32Array): Float64Array {
  const picked = new Float64Array(positions.length);
  for (let i = 0; i < positions.length; i++) picked[i] = keys[positions[i]];
  return picked;
}
