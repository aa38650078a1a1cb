/** Collects the nodes and the assumptions of a tree. It works each out at once, so that the shape of what comes next can be seen. */
import { Assumption, type Claim, type Detail } from "./assumptions.js";
import type { Elements } from "./elements.js";
import type { Register } from "./register.js";
import { type Shape, refuse } from "./shapes.js";
import { type Entry, Op, Term, TreeNode } from "./terms.js";
import { workOutTree } from "./walk.js";

const MOST_NODES = 400;

/** A variable that a tree writes to. It gets what `shape` holds, or without one, its elements change. */
export interface Effect {
  readonly register: Register;
  readonly shape: Shape | null;
}

export function applyEffects(effects: readonly Effect[]): true {
  for (let i = 0; i < effects.length; i++) {
    const { register, shape } = effects[i];
    if (shape === null) register.dropShape();
    else register.adopt(shape);
  }
  return true;
}

export class Builder {
  readonly assumptions: Assumption[] = [];
  readonly effects: Effect[] = [];
  /** It walks the body of a function, whose checks may change the registers in the middle of this tree. */
  callsOut = false;
  /** A function that is unrolled as a whole returns what this tree assigns. */
  isLast = false;
  private readonly nodes: TreeNode[] = [];
  private unknowns = 0;
  private readonly constants: Term[] = [];
  private readonly made: [key: readonly unknown[], result: unknown][] = [];

  get first(): TreeNode | null {
    return this.nodes.at(0) ?? null;
  }

  assume(register: Register, claim: Claim, detail: Detail = null): void {
    const { assumptions } = this;
    if (assumptions.some((known) => known.register === register && known.claim === claim && known.detail === detail))
      return;
    const assumption = new Assumption(register, claim, detail);
    if (!assumption.holds()) refuse(true);
    assumptions.push(assumption);
  }

  /** Constants are folded, and a node that is there already serves again. */
  term(op: Op, left: Term, right?: Term, elements?: Elements, entry?: Entry): Term {
    const node = new TreeNode(op, new Term(), left, right, elements, entry);
    const known = this.nodes.find(
      (other) =>
        other.op === op &&
        other.left === left &&
        other.right === node.right &&
        other.isBinary === node.isBinary &&
        other.elements === node.elements &&
        other.entry === node.entry,
    );
    if (known !== undefined) return known.result;
    if (!workOutTree(node)) refuse(true);
    const isConstant = left.isConstant && node.right.isConstant && elements === undefined;
    return isConstant ? this.constant(node.result.value, node.result.imaginary) : this.add(node);
  }

  /** Refuses unless such a node would work at present, and adds none. */
  tryOut(op: Op, left: Term, right?: Term, elements?: Elements): void {
    if (!workOutTree(new TreeNode(op, new Term(), left, right, elements))) refuse(true);
  }

  constant(value: number, imaginary = 0): Term {
    const known = this.constants.find((term) => Object.is(term.value, value) && term.imaginary === imaginary);
    if (known !== undefined) return known;
    const term = new Term(true);
    term.value = value;
    term.imaginary = imaginary;
    this.constants.push(term);
    return term;
  }

  /** A node for whatever has no `Op`. `work` loads terms or checks something, and gives false to end the walk. */
  check(work: () => boolean): void {
    if (!work()) refuse(true);
    this.writeBy(work);
  }

  /** A node that is not worked out now, so that its result is only known to be real. `work` sets that. */
  unknown(work: () => true): TreeNode {
    // Of the nodes before it, none may keep more than its result.
    if (this.nodes.filter(({ op }) => op >= Op.Run).length > this.unknowns++) refuse();
    const node = new TreeNode(Op.Run, new Term(), this.constant(0), undefined, undefined, work);
    node.result.value = 1;
    this.add(node);
    return node;
  }

  /** Of the nodes so far. */
  results(): Term[] {
    return this.nodes.map(({ result }) => result);
  }

  /** `sources`, made safe for being written into `leaves` in order. In `y = [y(2); y(1)]`, the first write would spoil the second source. */
  unspoilt(leaves: readonly Term[], sources: readonly Term[]): Term[] {
    return sources.map((source, i) => (leaves.slice(0, i).includes(source) ? this.term(Op.Copy, source) : source));
  }

  /** What `make` gave for the same key before, if it has been called. */
  once<T>(key: readonly unknown[], make: () => T): T {
    const known = this.made.find(([other]) => other.every((part, i) => part === key[i]));
    return (known ?? this.made[this.made.push([key, make()]) - 1])[1] as T;
  }

  // The writes are not carried out now. Once one has been, nothing that follows may fail.

  /** Writes each source into its leaf. */
  move(leaves: readonly Term[], sources: readonly Term[], copy: Op.Copy | Op.ComplexCopy): void {
    const last = this.nodes.at(-1);
    if (leaves.length === 1 && last?.result === sources[0] && last.op !== Op.Run) {
      last.result = leaves[0];
      return;
    }
    const safe = this.unspoilt(leaves, sources);
    leaves.forEach((leaf, i) => this.add(new TreeNode(copy, leaf, safe[i])));
  }

  write(op: Op, source: Term, elements: Elements, i: Term, j?: Term): void {
    this.add(new TreeNode(op, source, i, j, elements));
  }

  writeBy(work: () => boolean): void {
    this.add(new TreeNode(Op.Run, new Term(), this.constant(0), undefined, undefined, work));
  }

  private add(node: TreeNode): Term {
    const last = this.nodes.at(-1);
    if (last !== undefined) last.next = node;
    if (this.nodes.push(node) > MOST_NODES) refuse();
    return node.result;
  }
}
