/** The nodes of an unrolled tree, each of which stands for one real number, and the walk over them. */
import { positionInMatrix } from "../../operations/index.js";
import { NumArray, type Value } from "../../values/index.js";
import type { Slots } from "../user-function.js";

export const enum Op {
  Add,
  Subtract,
  Multiply,
  Divide,
  /** These give 1 or 0. */
  Less,
  LessOrEqual,
  Equal,
  /** A guard: the product of the operands must be neither zero nor infinite. */
  Ordinary,
  /** These read the array in `slot`. The operand of `Extent` is a dimension from 1, or 0 for all elements. */
  Element,
  MatrixElement,
  Extent,
  /** These call `entry`, which must give a number. */
  CallWithOne,
  CallWithTwo,
  /** Leaves, which the walk does not visit. */
  Constant,
  Loaded,
}

export type Entry = (x: number, y?: number) => Value | undefined;

export class Term {
  /** V8 overwrites a field in place, without allocating, if it has only ever held numbers. */
  value = NaN;
  readonly left: Term;
  readonly right: Term;

  constructor(
    readonly op: Op,
    left?: Term,
    right?: Term,
    readonly slot = -1,
    readonly entry: Entry | null = null,
  ) {
    this.left = left ?? this;
    this.right = right ?? this.left;
  }
}

export function constantTerm(value: number): Term {
  const term = new Term(Op.Constant);
  term.value = value;
  return term;
}

function readArray(op: Op, array: Value | undefined, i: number, j: number): number {
  if (!(array instanceof NumArray) || array.form !== "full") return NaN;
  if (op === Op.Extent) return i === 0 ? array.numel : array.dims.length === 2 ? array.dims[(i | 0) - 1] : NaN;
  const position = op === Op.Element ? ((i | 0) === i ? (i | 0) - 1 : -1) : positionInMatrix(array, i, j) | 0;
  if (position < 0 || position >= array.numel) return NaN;
  return array.flat !== null ? array.flat[position] : (array.range?.at(position) ?? NaN);
}

/**
 * Walks a tree whose `terms` are listed children first. It gives up at the first NaN, which so stands for all that needs
 * the general way: a subscript out of range, a complex root, or an NA whose payload matters.
 */
export function workOut(terms: readonly Term[], slots: Readonly<Slots>): boolean {
  for (let i = 0; i < terms.length; i++) {
    const term = terms[i];
    const a = term.left.value;
    const b = term.right.value;
    const { op } = term;
    let value: number;
    if (op === Op.Add) value = a + b;
    else if (op === Op.Multiply) value = a * b;
    else if (op === Op.Subtract) value = a - b;
    else if (op === Op.Divide) value = a / b;
    else if (op <= Op.Equal) value = (op === Op.Less ? a < b : op === Op.Equal ? a === b : a <= b) ? 1 : 0;
    else if (op === Op.Ordinary) value = a * b !== 0 ? a * b * 0 : NaN;
    else if (op <= Op.Extent) value = readArray(op, slots[term.slot], a, b);
    else {
      const entry = term.entry as Entry;
      const result = op === Op.CallWithOne ? entry(a) : entry(a, b);
      value = typeof result === "number" ? result : NaN;
    }
    if (value !== value) return false;
    term.value = value;
  }
  return true;
}
