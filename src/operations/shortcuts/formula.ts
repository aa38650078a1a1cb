/**
 * A chain of element-by-element operators on long real arrays is not worked out operator by operator, which would pass
 * each intermediate array through memory. It is collected, and then runs block by block within the cache.
 */
import type { BinaryOperator } from "../../../grammar/tree.js";
import { LONG_ARRAY, kernelFor } from "../../numeric/blocks/kernel.js";
import type { Step } from "../../numeric/blocks/terms.js";
import { LARGEST_STEP, type Term, evaluateTerms } from "../../numeric/blocks/terms.js";
import {
  type ArrayClass,
  type Dims,
  NumArray,
  SCALAR_DIMS,
  TEMPORARY,
  allocateUnsetOf,
  countOf,
  discard,
  isWideClass,
  sameDims,
  termInClass,
} from "../../values/index.js";
import { broadcastDims, broadcasts } from "../broadcast.js";
import { arithmeticClass } from "../elementwise.js";
import { operatorTerm, termOf } from "../long-arrays.js";

/** The result of an operator that is not worked out yet, since the next operator may have a better use for it. */
export abstract class Deferred {
  abstract evaluate(): NumArray;
}

export class Formula extends Deferred {
  readonly isComplex = false;
  private result: NumArray | null = null;

  constructor(
    readonly term: Term,
    readonly cls: ArrayClass,
    readonly dims: Dims,
    /** The arrays that it reads and that were `TEMPORARY`, which it uses up. */
    readonly temporaries: readonly NumArray[],
  ) {
    super();
  }

  evaluate(): NumArray {
    if (this.result !== null) return this.result;
    const { cls, dims } = this;
    const temporaries = this.temporaries.filter(({ owner }) => owner === TEMPORARY);
    const result =
      temporaries.find((array) => array.cls === cls && sameDims(array.dims, dims)) ??
      new NumArray(cls, dims, allocateUnsetOf(cls, countOf(dims)));
    evaluateTerms([this.term], [result.re]);
    for (const array of temporaries) if (array !== result) discard(array);
    result.owner = TEMPORARY;
    return (this.result = result);
  }
}

export function isLong(operand: unknown): boolean {
  return operand instanceof NumArray ? operand.numel >= LONG_ARRAY : operand instanceof Deferred;
}

type Input = number | NumArray | Formula;

function isInput(operand: unknown): operand is Input {
  if (!(operand instanceof NumArray)) return typeof operand === "number" || operand instanceof Formula;
  return !operand.isComplex && !isWideClass(operand.cls) && operand.form === "full" && operand.range === null;
}

const NUMBER = { cls: "double", dims: SCALAR_DIMS, isComplex: false } as const;

/** The input as a term for a result of `dims`. What it uses up joins `temporaries`. */
function termFor(input: Input, dims: Dims, temporaries: NumArray[]): Term | null {
  if (typeof input === "number") return input;
  if (input instanceof Formula && sameDims(input.dims, dims) && (input.term as Step).size <= LARGEST_STEP) {
    temporaries.push(...input.temporaries);
    return input.term;
  }
  const array = input instanceof Formula ? input.evaluate() : input;
  if (array.owner === TEMPORARY) temporaries.push(array);
  return termOf(array.re, array.dims, dims);
}

/** The element-by-element operator that this one is on these operands, if it needs no look at their elements. */
function plainOperator(operator: BinaryOperator, left: Input, right: Input): Parameters<typeof operatorTerm>[0] | null {
  const isScalar = (input: Input): boolean => typeof input === "number" || countOf(input.dims) === 1;
  const isLogical = (input: Input): boolean => typeof input !== "number" && input.cls === "logical";
  switch (operator) {
    case "*":
      return isScalar(left) || isScalar(right) ? ".*" : null;
    case "/":
      return isScalar(right) ? "./" : null;
    case ".^":
      return typeof right === "number" && (right | 0) === right && right !== 0 ? operator : null;
    case "&":
    case "|":
      // Logicals that are already stored go faster as bytes.
      return isLogical(left) && isLogical(right) && (left instanceof Formula || right instanceof Formula)
        ? operator
        : null;
    case "^":
    case "\\":
    case ".\\":
      return null;
    default:
      return operator;
  }
}

/** Null unless the operands are real, the result is long, and the operator works element by element. */
export function formulaOf(symbol: BinaryOperator, left: unknown, right: unknown): Formula | null {
  if (!isInput(left) || !isInput(right)) return null;
  const operator = plainOperator(symbol, left, right);
  const a = typeof left === "number" ? NUMBER : left;
  const b = typeof right === "number" ? NUMBER : right;
  const cls = arithmeticClass(a, b);
  if (operator === null || cls === null || !broadcasts(a.dims, b.dims)) return null;
  const dims = broadcastDims(symbol, a.dims, b.dims);
  if (kernelFor(countOf(dims)) === null) return null;
  const temporaries: NumArray[] = [];
  const x = termFor(left, dims, temporaries);
  const y = termFor(right, dims, temporaries);
  if (x === null || y === null) return null;
  const rounded = (term: Term, own: ArrayClass): Term =>
    cls === "single" && own === "double" ? termInClass(term, cls) : term;
  const term = operatorTerm(operator, rounded(x, a.cls), rounded(y, b.cls));
  const isArithmetic = operator === "+" || operator === "-" || operator[0] === ".";
  return new Formula(isArithmetic ? termInClass(term, cls) : term, isArithmetic ? cls : "logical", dims, temporaries);
}
