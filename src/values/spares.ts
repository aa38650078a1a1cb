/**
 * Storage of real arrays that nothing refers to any more. New storage costs a microsecond from the system and a page
 * fault for each 4 KB, which is more than most arithmetic on it. This is the allocator's business: it holds nothing
 * between two runs, and so interpreters still share nothing.
 */
const LONGEST_SHORT = 1024;
const MOST_OF_A_KIND = 4;

/** By length. */
const short = new Array<Float64Array[] | undefined>(LONGEST_SHORT + 1).fill(undefined);
const long: Float64Array[] = [];

export function addSpare(data: Float64Array): void {
  const stack = data.length > LONGEST_SHORT ? long : (short[data.length] ??= []);
  if (stack.length < MOST_OF_A_KIND) stack.push(data);
}

/** Its elements are arbitrary. Its buffer holds at most `slack` times `count`. */
export function takeSpare(count: number, slack: number): Float64Array | undefined {
  if (count <= LONGEST_SHORT) return short[count]?.pop();
  const at = long.findIndex(({ buffer }) => buffer.byteLength >= 8 * count && buffer.byteLength <= 8 * count * slack);
  // Each miss lets one go, so that a script which has moved on to other sizes gets its memory back.
  const [spare] = long.splice(Math.max(at, 0), 1);
  return at < 0 ? undefined : new Float64Array(spare.buffer, 0, count);
}

export function dropSpares(): void {
  short.fill(undefined);
  long.length = 0;
}
