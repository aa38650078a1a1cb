import { fail, outOfMemory } from "./errors.js";

/** Every limit of octavo. `docs/limits.md` has the same table. */
export const LIMITS = {
  /** Elements of one array: positions have to fit an Int32Array. */
  arrayElements: 2 ** 31 - 1,
  /** Elements of one cell or struct array, which live on the JavaScript heap. It also bounds an empty array's other sizes. */
  containerElements: 30_000_000,
  /** Keys of one `containers.Map`. V8 allows 2^24. */
  mapEntries: 16_000_000,
  /** Bytes of text that is built in one piece, such as the result of `sprintf`. */
  textLength: 2 ** 28,
  /** Dimensions of one array. */
  dimensions: 65_536,
  /** Levels of cells and structs within each other, wherever a value is walked: shown, compared, saved or loaded. */
  valueNesting: 1_000,
  /** The same in an HDF5 file, whose library takes time in the square of the depth. */
  hdf5Nesting: 100,
  /** Bytes of one saved file, before compression. */
  fileBytes: 2 ** 31 - 1,
  /** Elements of a sparse matrix that an operation makes full unasked, and of a diagonal or permutation matrix in a file. */
  expandedElements: 2 ** 27,
  /** Bytes of cells, structs and strings, which live on the JavaScript heap. A larger `--max-old-space-size` raises it. */
  heapBytes: 2 ** 30,
  /** Milliseconds that a regular expression may backtrack without getting further. */
  patternTime: 5_000,
  /** The same for octavo's own matcher, in steps from one place in the text. */
  patternSteps: 30_000_000,
  /** The initial `max_recursion_depth`. */
  recursionDepth: 256,
} as const;

/** What bounds the memory and the time of the code that is running. */
export interface Allowance {
  readonly elements: number;
  /** As `Host.heapIsFull`. */
  readonly heapIsFull?: (bytes: number) => boolean;
  /** As `Runtime.poll`. */
  readonly poll?: () => void;
  /** Under a memory limit, this hears of bytes that are about to be allocated, and of storage that a new array has got. */
  readonly charge?: (storage: number | ArrayBufferView) => void;
}

/** Values made between two looks at the heap. */
const VALUES_PER_LOOK = 30_000;
/** Smaller requests are left to those looks. */
const LARGE_BYTES = 2 ** 22;

// Values are made far below any interpreter, so its allowance is scoped to its synchronous call.
// Between calls this always has its initial value, and so interpreters still share nothing.
let allowance: Allowance = { elements: LIMITS.arrayElements };
// The first look comes early. V8 throws away optimised code when it reaches a call that had never been made.
let untilLook = 500;

export function withAllowance<T>(inner: Allowance, work: () => T): T {
  const outer = allowance;
  allowance = inner;
  try {
    return work();
  } finally {
    allowance = outer;
  }
}

/** Lets the running interpreter stop long work in code that is not given a `Runtime`. */
export function pollRunning(): void {
  allowance.poll?.();
}

function checkHeap(bytes: number): void {
  untilLook = VALUES_PER_LOOK;
  if (allowance.heapIsFull?.(bytes)) throw outOfMemory();
}

/** Each new array, cell and struct calls this, so that no builtin can fill the heap unwatched. */
export function countValue(): void {
  if (--untilLook < 0) checkHeap(0);
}

/** Arrays with fewer elements are not worth a `charge`. */
export const CHARGED_LENGTH = 4096;

export function charge(storage: number | ArrayBufferView): void {
  allowance.charge?.(storage);
}

/** Returns `count` if an array may have that many elements. Call it before allocating a size that a user chose. */
export function checkedCount(count: number): number {
  if (!(count <= allowance.elements)) throw outOfMemory();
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

/** Call it before putting so many bytes on the heap in one piece. */
export function reserveHeap(bytes: number): void {
  if (bytes <= LARGE_BYTES) return;
  charge(bytes);
  checkHeap(bytes);
}

/** A short string or a bigint takes about this much of the heap, with its place in a list. */
const ITEM_BYTES = 48;

/** Call it before making a list of so many strings or other small things, which `countValue` does not see. */
export function reserveItems(count: number): void {
  reserveHeap(ITEM_BYTES * count);
}

/** A double among other values lives in a box of its own, which `countValue` does not see. */
const BOXED_NUMBER_BYTES = 24;

/** Call it before putting so many doubles into a cell array. */
export function reserveNumbers(count: number): void {
  reserveHeap(BOXED_NUMBER_BYTES * count);
}

/** The depth of what a container at `depth` holds, for a walk of values. `who` starts the error message. */
export function checkedDepth(depth: number, who: string): number {
  if (depth >= LIMITS.valueNesting) fail(`${who}: values are nested more than ${LIMITS.valueNesting} levels deep`);
  return depth + 1;
}

/** An empty array takes no memory, but loops over its rows or pages, and what they make, are as long as its other sizes. */
export function checkEmptyDims(dims: readonly number[]): void {
  let count = 1;
  for (let d = 0; d < dims.length; d++) count *= dims[d] || 1;
  checkedContainerCount(count);
}
