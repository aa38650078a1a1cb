import { outOfMemory } from "./errors.js";

/** Every limit of octavo. `docs/limits.md` has the same table. */
export const LIMITS = {
  /** Elements of one array: positions have to fit an Int32Array. */
  arrayElements: 2 ** 31 - 1,
  /** Elements of one cell or struct array, which live on the JavaScript heap. */
  containerElements: 30_000_000,
  /** Keys of one `containers.Map`. V8 allows 2^24. */
  mapEntries: 16_000_000,
  /** Bytes of text that is built in one piece, such as the result of `sprintf`. */
  textLength: 2 ** 28,
  /** Dimensions of one array. */
  dimensions: 65_536,
  /** Levels of cells and structs within each other, wherever a value is walked: shown, compared, saved or loaded. */
  valueNesting: 1_000,
  /** Bytes of one saved file, before compression. */
  fileBytes: 2 ** 31 - 1,
  /** Elements of a sparse, diagonal or permutation matrix in a file, which takes far more room once it is loaded. */
  expandedElements: 2 ** 27,
  /** The initial `max_recursion_depth`. */
  recursionDepth: 256,
} as const;

// Arrays are allocated far below any interpreter, so an embedder's limit is scoped to its synchronous call.
// Between calls this always has its initial value, and so interpreters still share nothing.
let elementLimit: number = LIMITS.arrayElements;

export function withElementLimit<T>(limit: number, work: () => T): T {
  const outer = elementLimit;
  elementLimit = Math.min(limit, LIMITS.arrayElements);
  try {
    return work();
  } finally {
    elementLimit = outer;
  }
}

/** Returns `count` if an array may have that many elements. Call it before allocating a size that a user chose. */
export function checkedCount(count: number): number {
  if (!(count <= elementLimit)) throw outOfMemory();
  return count;
}

export function checkedContainerCount(count: number): number {
  if (count > LIMITS.containerElements) throw outOfMemory();
  return checkedCount(count);
}

export function checkedTextLength(length: number): number {
  if (length > LIMITS.textLength) throw outOfMemory();
  return checkedCount(length);
}
