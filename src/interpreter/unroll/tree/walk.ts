/** The walk over unrolled trees, from one statement or test to the next. */
import { hypotenuse } from "../../../numeric/elementary.js";
import type { Value } from "../../../values/index.js";
import { NORMAL, type Status } from "../../prepare/preparer.js";
import { Registers } from "./registers.js";
import { Op, Term, type TreeNode } from "./terms.js";

/** What a statement has in place of a test's result. */
export const GO_ON = new Term(true);
GO_ON.value = 1;

/** A statement, or a test: a condition without `&&` and `||`, or one operand of them. */
export class Stop {
  /** Of the tree that was walked last. */
  first: TreeNode | null = null;
  result: Term = GO_ON;
  /** The version of the registers for which the assumptions of that tree were checked. */
  checkedAt = -1;

  constructor(
    /** For when that tree is unchecked or gives up. A test gives its truth. */
    readonly otherwise: () => Status | boolean,
    /** Where the walk goes on. Null is the end of the loop's body. */
    readonly next: Stop | null,
    readonly nextIfFalse: Stop | null = next,
  ) {}
}

function numberOf(value: Value | undefined): number {
  return typeof value === "number" ? value : NaN;
}

/** A result whose imaginary part is zero would be real, and so of another shape. */
function workOutComplex({ op, left, right, result }: TreeNode): boolean {
  const { value: a, imaginary: b } = left;
  const { value: c, imaginary: d } = right;
  let re = a;
  let im = op === Op.Join ? c : b;
  if (op === Op.ComplexAdd || op === Op.ComplexSubtract) {
    re = op === Op.ComplexAdd ? a + c : a - c;
    im = op === Op.ComplexAdd ? b + d : b - d;
  } else if (op >= Op.ComplexMultiply) {
    re = a * c - b * d;
    im = a * d + b * c;
    // In a power, zeros and infinities have rules of their own.
    if (op === Op.ComplexSquare && !(re * im !== 0 && re * im * 0 === 0)) return false;
  }
  if (op !== Op.ComplexCopy && (re !== re || im === 0 || im * 0 !== 0)) return false;
  result.value = re;
  result.imaginary = im;
  return true;
}

/**
 * Walks the trees of one stop after another, and returns the first that is unchecked or gives up, if any. A tree gives up at
 * a NaN, which so stands for all that needs the general way: a subscript out of range, a complex root, or an NA whose payload
 * matters. It is one function because a call for each tree would take as long as the tree does.
 */
function workOut(first: Stop | null, registers: Registers): Stop | null {
  let stop = first;
  while (stop !== null && stop.checkedAt === registers.version) {
    for (let node = stop.first; node !== null; node = node.next) {
      const a = node.left.value;
      const b = node.right.value;
      const { op } = node;
      let value: number;
      switch (op) {
        case Op.Add:
          value = a + b;
          break;
        case Op.Subtract:
          value = a - b;
          break;
        case Op.Multiply:
          value = a * b;
          break;
        case Op.Divide:
          value = a / b;
          break;
        case Op.Copy:
          value = a;
          break;
        case Op.Less:
          value = a < b ? 1 : 0;
          break;
        case Op.LessOrEqual:
          value = a <= b ? 1 : 0;
          break;
        case Op.Equal:
          value = a === b ? 1 : 0;
          break;
        case Op.NotEqual:
          value = a === b ? 0 : 1;
          break;
        case Op.Least:
          value = a < b ? a : b;
          break;
        case Op.Greatest:
          value = a > b ? a : b;
          break;
        case Op.Absolute:
          value = Math.abs(a);
          break;
        case Op.Floor:
          value = Math.floor(a);
          break;
        case Op.Root:
          value = Math.sqrt(a);
          break;
        case Op.Imaginary:
          value = node.left.imaginary;
          break;
        case Op.Magnitude:
          value = hypotenuse(a, node.left.imaginary);
          break;
        case Op.Ordinary:
          value = a * b !== 0 ? a * b * 0 : NaN;
          break;
        case Op.Remainder:
          value = (a | 0) === a && (b | 0) === b && a > 0 && b > 0 ? (a | 0) % (b | 0) : numberOf(node.entry(a, b));
          break;
        case Op.CallWithOne:
          value = numberOf(node.entry(a));
          break;
        case Op.CallWithTwo:
          value = numberOf(node.entry(a, b));
          break;
        case Op.Run:
          if (node.entry(0) !== true) return stop;
          continue;
        case Op.Join:
        case Op.ComplexCopy:
        case Op.ComplexAdd:
        case Op.ComplexSubtract:
        case Op.ComplexMultiply:
        case Op.ComplexSquare:
          if (!workOutComplex(node)) return stop;
          continue;
        case Op.Extent:
          value = a === 0 ? node.elements.count : a === 1 ? node.elements.rows : node.elements.columns;
          break;
        default: {
          const { elements } = node;
          let at = (a | 0) - 1;
          if (at + 1 !== a || at < 0 || at >= (node.isBinary ? elements.rows : elements.count)) return stop;
          if (node.isBinary) {
            const column = b | 0;
            if (column !== b || column < 1 || column > elements.columns) return stop;
            at += (column - 1) * elements.rows;
          }
          if (op === Op.Element) value = elements.doubles[at];
          else if (op === Op.SetElement) value = elements.doubles[at] = node.result.value;
          else if (op === Op.Byte) value = elements.text === null ? elements.bytes[at] : elements.text.charCodeAt(at);
          else if (op === Op.SetByte) value = elements.bytes[at] = node.result.value;
          else if (op === Op.Item) value = numberOf(elements.items[at]);
          else value = op === Op.SetItem ? (elements.items[at] = node.result.value) : at;
        }
      }
      if (value !== value) return stop;
      node.result.value = value;
    }
    stop = stop.result.value === 0 ? stop.nextIfFalse : stop.next;
  }
  return stop;
}

// Scratch space that carries nothing from one call to the next.
const single = new Stop(() => false, null);
const UNCHANGING = new Registers();
single.checkedAt = UNCHANGING.version;

/** Walks one tree. False if it gives up. */
export function workOutTree(first: TreeNode | null): boolean {
  single.first = first;
  const halt = workOut(single, UNCHANGING);
  single.first = null;
  return halt === null;
}

/** Goes on from a stop at which `workOut` has halted. */
function walkOn(halt: Stop, registers: Registers): Status {
  for (let stop: Stop | null = halt; stop !== null;) {
    const outcome = stop.otherwise();
    if (typeof outcome === "number" && outcome !== NORMAL) return outcome;
    stop = workOut(outcome === false ? stop.nextIfFalse : stop.next, registers);
  }
  return NORMAL;
}

export function walkStops(first: Stop | null, registers: Registers): Status {
  const halt = workOut(first, registers);
  return halt === null ? NORMAL : walkOn(halt, registers);
}
