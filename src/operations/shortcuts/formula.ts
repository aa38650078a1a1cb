/**
 * A chain of element-by-element operators on long real arrays is not worked out operator by operator, which would pass
 * each intermediate array through memory. It is collected, and then runs block by block within the cache.
 */
import type { BinaryOperator } from "../../../grammar/tree.js";
import { BLOCK, BLOCKS, type BlockKernel, LONG_ARRAY, type LoopName, blockKernel } from "../../numeric/blocks.js";
import {
  type Dims,
  NumArray,
  TEMPORARY,
  allocate,
  countOf,
  discard,
  sameDims,
  temporaryArray,
} from "../../values/index.js";
import { type PlainDoubles, isPlainDoubles } from "./short-arrays.js";

type Term = number | PlainDoubles | Formula;

const ARITHMETIC: Partial<Record<BinaryOperator, LoopName>> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  ".*": "multiply",
  "/": "divide",
  "./": "divide",
  ".^": "multiply",
};

const COMPARISONS: Partial<Record<BinaryOperator, LoopName>> = {
  "<": "less",
  ">": "less",
  "<=": "lessOrEqual",
  ">=": "lessOrEqual",
  "==": "equal",
  "!=": "unequal",
};

const blocksFor = (term: Term | null): number => (term instanceof Formula ? term.blocks : 1);
const stepOf = (term: Term): number => (typeof term === "number" ? 0 : 64);

const RESIDENT = (BLOCKS - 1) * BLOCK;

interface Part {
  readonly start: number;
  readonly length: number;
  /** An array that is copied in only once, however often the formula names it. */
  readonly resident: PlainDoubles;
}

export class Formula {
  /** How many blocks of the kernel's heap it needs. */
  readonly blocks: number;

  /** Without `right`, the left term is both operands. */
  constructor(
    private readonly loop: LoopName,
    private readonly left: Term,
    private readonly right: Term | null,
    readonly dims: Dims,
    readonly isComparison: boolean,
  ) {
    this.blocks = Math.max(blocksFor(left), (typeof left === "number" ? 2 : 1) + blocksFor(right));
  }

  /** It uses up the arrays that are `TEMPORARY`. */
  evaluate(): NumArray {
    const kernel = blockKernel() as BlockKernel;
    const count = countOf(this.dims);
    const arrays = this.arrays();
    const resident = arrays.find((array, i) => arrays.indexOf(array) < i) ?? arrays[0];
    const temporaries = arrays.filter(({ owner }) => owner === TEMPORARY);
    const result = this.isComparison
      ? new NumArray("logical", this.dims, allocate("logical", count))
      : (temporaries.pop() ?? temporaryArray(this.dims, count));
    const first = this.isComparison ? new Uint8Array(kernel.heap.buffer) : kernel.heap;
    for (let start = 0; start < count; start += BLOCK) {
      const length = Math.min(BLOCK, count - start);
      kernel.heap.set(resident.flat.subarray(start, start + length), RESIDENT);
      Formula.load(this, kernel, 0, { start, length, resident });
      (result.re as Float64Array).set(first.subarray(0, length), start);
    }
    for (const array of temporaries) discard(array);
    return result;
  }

  private arrays(): PlainDoubles[] {
    return [this.left, this.right].flatMap((term) =>
      term instanceof Formula ? term.arrays() : isPlainDoubles(term) ? [term] : [],
    );
  }

  /**
   * Works out a part of `term`, and returns where it lies in the heap: at `at`, after which its work space begins, or
   * in the last block, which holds the part of `resident`.
   */
  private static load(term: Term, kernel: BlockKernel, at: number, part: Part): number {
    const { start, length, resident } = part;
    if (term === resident) return RESIDENT;
    if (typeof term === "number") kernel.heap.fill(term, at, at + 8);
    else if (!(term instanceof Formula)) kernel.heap.set(term.flat.subarray(start, start + length), at);
    else {
      const { left, right } = term;
      // An array can be overwritten where it lies, but a scalar is read again for each turn of the loop.
      const first = typeof left === "number" ? at + BLOCK : at;
      const a = Formula.load(left, kernel, first, part);
      const b = right === null ? a : Formula.load(right, kernel, first + BLOCK, part);
      kernel[term.loop](8 * at, 8 * a, stepOf(left), 8 * b, stepOf(right ?? left), length);
    }
    return at;
  }
}

export function isLong(operand: unknown): boolean {
  return operand instanceof NumArray ? operand.numel >= LONG_ARRAY : operand instanceof Formula;
}

function isTerm(operand: unknown): operand is Term {
  return operand instanceof Formula
    ? operand.blocks + 3 <= BLOCKS
    : typeof operand === "number" || isPlainDoubles(operand);
}

/** Null unless the operands are real scalars and arrays of one size, and the operator works element by element. */
export function formulaOf(operator: BinaryOperator, left: unknown, right: unknown): Formula | null {
  const loop = ARITHMETIC[operator] ?? COMPARISONS[operator];
  if (loop === undefined || !isTerm(left) || !isTerm(right) || blockKernel() === null) return null;
  const isMatrixOperation =
    typeof right !== "number" && (operator === "/" || (operator === "*" && typeof left !== "number"));
  if (isMatrixOperation || (operator === ".^" && right !== 2)) return null;
  if (typeof left !== "number" && typeof right !== "number" && !sameDims(left.dims, right.dims)) return null;
  const { dims } = (typeof left === "number" ? right : left) as PlainDoubles | Formula;
  if (operator === ">" || operator === ">=") return new Formula(loop, right, left, dims, true);
  return new Formula(loop, left, operator === ".^" ? null : right, dims, operator in COMPARISONS);
}
