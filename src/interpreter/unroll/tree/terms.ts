/** The nodes of an unrolled tree, each of which works out one number or writes one. */
import type { Value } from "../../../values/index.js";
import { Elements, Storage } from "./elements.js";

/** One number in a tree: a constant, a part of a variable, or the result of a node. */
export class Term {
  /** V8 overwrites a field in place, without allocating, if it has only ever held numbers. */
  value = NaN;
  /** Of a complex number, for which it is never zero. It starts as -0, so that V8 makes the field a double at once. */
  imaginary = -0;

  constructor(readonly isConstant = false) {}
}

export const enum Op {
  Add,
  Subtract,
  Multiply,
  Divide,
  Copy,
  /** These give 1 or 0. */
  Less,
  LessOrEqual,
  Equal,
  NotEqual,
  /** In a tie, these give the right operand. */
  Least,
  Greatest,
  Absolute,
  Floor,
  Root,
  /** Parts of a complex number. */
  Imaginary,
  Magnitude,
  /** A guard: the product of the operands must be neither zero nor infinite. */
  Ordinary,
  /** `mod` and `rem`, which agree for positive integers. Other operands go to `entry`. */
  Remainder,
  /** These call `entry`, which must give a number. */
  CallWithOne,
  CallWithTwo,
  /** It calls `entry`, which must give true. */
  Run,
  /** These give a complex number. The operands of `Join` are its parts, and one of a sum or a difference may be real. */
  Join,
  ComplexCopy,
  ComplexAdd,
  ComplexSubtract,
  ComplexMultiply,
  ComplexSquare,
  /** Of `elements`. The operand is a dimension from 1, or 0 for all. */
  Extent,
  /** The operands of the rest are subscripts of `elements`. A position counts from 0. */
  Position,
  Element,
  Byte,
  Item,
  /** These write their `result` there. */
  SetElement,
  SetByte,
  SetItem,
}

export type Entry = (x: number, y?: number) => Value | undefined;

const NO_ELEMENTS = new Elements(Storage.Doubles);
const NO_ENTRY: Entry = () => undefined;

export class TreeNode {
  /** The one to visit after this. Children come before their parent. */
  next: TreeNode | null = null;
  readonly right: Term;
  readonly isBinary: boolean;

  constructor(
    readonly op: Op,
    public result: Term,
    readonly left: Term,
    right?: Term,
    readonly elements: Elements = NO_ELEMENTS,
    readonly entry: Entry = NO_ENTRY,
  ) {
    this.right = right ?? left;
    this.isBinary = right !== undefined;
  }
}
