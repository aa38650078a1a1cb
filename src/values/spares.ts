/**
 * Real and logical arrays that nothing refers to any more. New storage costs a microsecond from the system and a page
 * fault for each 4 KB, which is more than most arithmetic on it. This is the allocator's business: it holds nothing
 * between two runs, and so interpreters still share nothing.
 */
import type { NumArray } from "./kinds/array.js";

const LONGEST_SHORT = 1024;
const MOST_OF_A_KIND = 4;

const byLength = (): (NumArray[] | undefined)[] => new Array<undefined>(LONGEST_SHORT + 1).fill(undefined);

/** A short array serves again as a whole, and of a long one only the storage. */
const shortDoubles = byLength();
const shortFlags = byLength();
const long: Float64Array[] = [];

export function addSpare(array: NumArray): void {
  const { flat, numel } = array;
  if (numel <= LONGEST_SHORT) {
    const stack = ((flat === null ? shortFlags : shortDoubles)[numel] ??= []);
    if (stack.length < MOST_OF_A_KIND) stack.push(array);
  } else if (flat !== null && long.length < MOST_OF_A_KIND) long.push(flat);
}

/** Its elements and its shape are arbitrary. */
export function takeShortSpare(cls: "double" | "logical", count: number): NumArray | undefined {
  return count <= LONGEST_SHORT ? (cls === "double" ? shortDoubles : shortFlags)[count]?.pop() : undefined;
}

/** Its elements are arbitrary. Its buffer holds at most `slack` times `count`. */
export function takeSpareStorage(count: number, slack: number): Float64Array | undefined {
  if (count <= LONGEST_SHORT) return takeShortSpare("double", count)?.flat ?? undefined;
  const at = long.findIndex(({ buffer }) => buffer.byteLength >= 8 * count && buffer.byteLength <= 8 * count * slack);
  // Each miss lets one go, so that a script which has moved on to other sizes gets its memory back.
  const [spare] = long.splice(Math.max(at, 0), 1);
  return at < 0 ? undefined : new Float64Array(spare.buffer, 0, count);
}

export function dropSpares(): void {
  shortDoubles.fill(undefined);
  shortFlags.fill(undefined);
  long.length = 0;
}
