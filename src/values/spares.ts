/**
 * Arrays that nothing refers to any more. New storage costs a microsecond from the system and a page
 * fault for each 4 KB, which is more than most arithmetic on it. This is the allocator's business: it holds nothing
 * between two runs, and so interpreters still share nothing.
 */
import type { NumArray } from "./kinds/array.js";

const LONGEST_SHORT = 1024;
const MOST_OF_A_KIND = 4;
const MOST_LONG = 24;
/** So much long storage is kept even if no request fits it. */
const IDLE_BYTES = 2 ** 23;

const byLength = (): (NumArray[] | undefined)[] => new Array<undefined>(LONGEST_SHORT + 1).fill(undefined);

/** A short array serves again as a whole, and of a long one only the storage. */
const shortDoubles = byLength();
const shortFlags = byLength();
const long: ArrayBuffer[] = [];
let longBytes = 0;

function addLong({ buffer }: ArrayBufferView): void {
  const { byteLength } = buffer;
  let alike = 0;
  for (const other of long) if (other.byteLength <= 2 * byteLength) alike += other.byteLength;
  if (alike > IDLE_BYTES + (MOST_OF_A_KIND - 1) * byteLength) return;
  if (long.length === MOST_LONG) takeLong(0);
  long.push(buffer as ArrayBuffer);
  longBytes += byteLength;
}

function takeLong(at: number): ArrayBuffer {
  const [buffer] = long.splice(at, 1);
  longBytes -= buffer.byteLength;
  return buffer;
}

/** Returns whether it is of a kind that can serve again. */
export function addSpare(array: NumArray): boolean {
  const { flat, numel, cls } = array;
  if (numel > LONGEST_SHORT) {
    if (cls === "char") return false;
    addLong(array.re);
    if (array.im !== null) addLong(array.im);
    return true;
  }
  if (flat === null && cls !== "logical") return false;
  const stack = ((flat === null ? shortFlags : shortDoubles)[numel] ??= []);
  if (stack.length < MOST_OF_A_KIND) stack.push(array);
  return true;
}

/** Room for `count` elements of `size` bytes, and for at most `slack` times as many. What it holds is arbitrary. */
export function takeSpareBuffer(count: number, size: number, slack: number): ArrayBuffer | undefined {
  if (count <= LONGEST_SHORT) return undefined;
  const bytes = count * size;
  // The latest is the likeliest to be in the cache.
  for (let at = long.length - 1; at >= 0; at--)
    if (long[at].byteLength >= bytes && long[at].byteLength <= bytes * slack) return takeLong(at);
  // A miss lets one go that is not much larger, so that a script which has moved on to other sizes gets its memory back.
  const stale = longBytes > IDLE_BYTES ? long.findIndex(({ byteLength }) => byteLength <= 4 * bytes) : -1;
  if (stale >= 0) takeLong(stale);
  return undefined;
}

/** Its elements and its shape are arbitrary. */
export function takeShortSpare(cls: "double" | "logical", count: number): NumArray | undefined {
  return count <= LONGEST_SHORT ? (cls === "double" ? shortDoubles : shortFlags)[count]?.pop() : undefined;
}

/** Its elements are arbitrary. Its buffer holds at most `slack` times `count`. */
export function takeSpareStorage(count: number, slack: number): Float64Array | undefined {
  if (count <= LONGEST_SHORT) return takeShortSpare("double", count)?.flat ?? undefined;
  const buffer = takeSpareBuffer(count, 8, slack);
  return buffer && new Float64Array(buffer, 0, count);
}

export function dropSpares(): void {
  shortDoubles.fill(undefined);
  shortFlags.fill(undefined);
  long.length = longBytes = 0;
}
