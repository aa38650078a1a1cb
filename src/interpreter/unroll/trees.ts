/** The unrolled trees of one piece of code. Its variables may take several shapes, and each set of them gets a tree. */
import { OctaveError } from "../../values/index.js";
import { DEEPEST_CALL, Unroller } from "./translate/unroller.js";
import type { Assumption } from "./tree/assumptions.js";
import { type Effect, applyEffects } from "./tree/builder.js";
import type { Locals } from "./tree/locals.js";
import { MOST_GAIN, type Registers } from "./tree/registers.js";
import { Refusal } from "./tree/shapes.js";
import type { TreeNode } from "./tree/terms.js";
import { workOutTree } from "./tree/walk.js";

const MOST_TREES = 4;

interface Tree<T> {
  readonly assumptions: readonly Assumption[];
  readonly first: TreeNode | null;
  readonly effects: readonly Effect[];
  readonly result: T;
}

export class Trees<T> {
  /** Of the tree that was walked last. */
  result: T;
  /** Other numbers would not have helped the last attempt either, and there is no tree. */
  isHopeless = false;
  first: TreeNode | null = null;
  /** The version of the registers for which the assumptions of that tree were checked. */
  checkedAt = -1;
  private readonly registers: Registers;
  private trees: Tree<T>[] = [];
  /** Of the functions that the trees call. */
  private epoch = -1;
  private misses = 0;
  private nextAttempt = 1;

  constructor(
    readonly locals: Locals,
    private readonly unroll: (unroller: Unroller) => T,
    blank: T,
  ) {
    this.registers = locals.registers;
    this.result = blank;
  }

  /** False if no tree applies. Nothing has been written then. */
  walk(): boolean {
    return (this.checkedAt === this.registers.version && workOutTree(this.first)) || this.checkAndWalk();
  }

  checkAndWalk(): boolean {
    const { functions, depth, maxDepth } = this.locals.preparer.interpreter;
    this.registers.credit--;
    if (depth + DEEPEST_CALL > maxDepth) return false;
    if (functions.epoch !== this.epoch) {
      this.epoch = functions.epoch;
      this.trees = [];
    }
    const { trees } = this;
    for (let i = 0; i < trees.length; i++) if (this.tryTree(trees[i])) return true;
    if (++this.misses < this.nextAttempt || trees.length >= MOST_TREES) return false;
    const tree = this.attempt();
    // Each wait is longer than the last, and odd, which keeps out of step with a loop.
    if (tree === null || this.misses > MOST_TREES) this.nextAttempt = 3 * this.misses + 1;
    if (tree === null) return false;
    trees.push(tree);
    return this.tryTree(tree);
  }

  private tryTree({ assumptions, first, effects, result }: Tree<T>): boolean {
    for (let i = 0; i < assumptions.length; i++) if (!assumptions[i].holds()) return false;
    const { version } = this.registers;
    if (!workOutTree(first)) return false;
    this.checkedAt = version;
    this.first = first;
    this.result = result;
    return applyEffects(effects);
  }

  private attempt(): Tree<T> | null {
    const unroller = new Unroller(this.locals);
    try {
      const result = this.unroll(unroller);
      const { builder } = unroller;
      const { assumptions, effects } = builder;
      if (builder.callsOut && effects.length > 0) builder.writeBy(() => applyEffects(effects));
      this.registers.gain = Math.min(this.registers.gain + (unroller.saving >> 2), MOST_GAIN);
      return { assumptions, first: builder.first, effects, result };
    } catch (error) {
      // The ordinary way reports an error, in its right place.
      if (!(error instanceof Refusal || error instanceof OctaveError)) throw error;
      this.isHopeless = this.trees.length === 0 && !(error instanceof Refusal && error.isPassing);
      return null;
    }
  }
}
