/**
 * An expression that has run often, and has no effects, is unrolled for the variables that it meets: small arrays and
 * complex numbers become a node for each number, and anonymous functions take the place of their calls. Walking that tree
 * makes no frames and few arrays. Whenever it does not apply, the ordinary closures evaluate the expression.
 */
import type { Expression } from "../../../grammar/tree.js";
import { childrenOf, withoutParentheses } from "../../../grammar/walk.js";
import { OctaveError, type Value } from "../../values/index.js";
import type { Frame } from "../frame.js";
import type { Preparer } from "../prepare/preparer.js";
import { Builder } from "./builder.js";
import { Refusal, type Shape, refuse } from "./shapes.js";
import { type Term, workOut } from "./terms.js";
import { DEEPEST_CALL, Unroller } from "./unroller.js";
import { type Assumption, Variable, allHold } from "./variables.js";

/** Below this, closures are as fast. */
const LEAST_SAVING = 8;
/** Variables may take several shapes, as the arguments of a function do. Each gets a tree. */
const ATTEMPTS = 4;
/** Counting further would change no review. */
const MOST_HITS = 10_000;

/** One operator or one pair of brackets cannot save enough, but one subscript may be the call of a handle. */
function isWorthWatching(node: Expression): boolean {
  const inner = withoutParentheses(node);
  if (inner.type !== "binary" && inner.type !== "unary" && inner.type !== "matrix") return inner.type === "index";
  return childrenOf(inner).some(({ type }) => type !== "identifier" && type !== "number" && type !== "string");
}

interface Tree {
  readonly assumptions: readonly Assumption[];
  readonly terms: readonly Term[];
  readonly result: Shape;
}

function unrolled(node: Expression, { slots }: Frame, { interpreter, scope, unit }: Preparer): Tree {
  const assumptions: Assumption[] = [];
  const builder = new Builder(slots);
  const unroller = new Unroller(interpreter, builder);
  const partAt = (slot: number): Variable => new Variable(assumptions, slot, slots[slot]);
  const result = unroller.shape(node, { scope, unit, partAt, depth: 0, end: null });
  return unroller.saving >= LEAST_SAVING ? { assumptions, terms: builder.terms, result } : refuse();
}

/** The slot of a global variable is empty, like that of a function's name. */
function hidesFunction({ assumptions }: Tree, frame: Frame): boolean {
  return assumptions.some(({ isDefined, slot }) => !isDefined && frame.boxAt(slot) !== undefined);
}

/** The place of a whole expression, such as the right side of an assignment. */
export class Site<T = never> {
  /** `ordinary`, `miss` while it counts the runs, or `walk`. */
  run: (this: Site<T>, frame: Frame) => Value | T;
  private trees: readonly Tree[] = [];
  /** Of the functions that the trees call. */
  private epoch = -1;
  private attempts = 0;
  /** Since the last review. */
  private hits = 0;
  private misses = 0;

  constructor(
    private readonly node: Expression,
    private readonly ordinary: (frame: Frame) => Value | T,
    private readonly preparer: Preparer,
  ) {
    const isWatched = preparer.interpreter.fastPaths && isWorthWatching(node);
    this.run = isWatched ? this.miss : ordinary;
  }

  private walk(frame: Frame): Value | T {
    const { interpreter } = this.preparer;
    const { trees } = this;
    const { slots } = frame;
    if (interpreter.functions.epoch !== this.epoch) this.startAgain();
    else if (interpreter.depth + DEEPEST_CALL <= interpreter.maxDepth) {
      for (let i = 0; i < trees.length; i++) {
        const tree = trees[i];
        if (frame.rarities !== null && hidesFunction(tree, frame)) break;
        if (!allHold(tree.assumptions, slots) || !workOut(tree.terms, slots)) continue;
        if (this.hits < MOST_HITS) this.hits++;
        return tree.result.toValue();
      }
    }
    return this.miss(frame);
  }

  private miss(frame: Frame): Value | T {
    // A longer wait each time also keeps out of step with a loop.
    if (++this.misses >= (this.preparer.interpreter.runsBeforeUnrolling + 1) * 2 ** this.attempts - 1)
      this.review(frame);
    return this.ordinary(frame);
  }

  private review(frame: Frame): void {
    if (this.attempts < ATTEMPTS) this.attempt(frame);
    else if (this.hits < this.misses) this.run = this.ordinary;
    this.hits = this.misses = 0;
  }

  private attempt(frame: Frame): void {
    const { node, preparer } = this;
    this.attempts++;
    try {
      this.trees = [unrolled(node, frame, preparer), ...this.trees];
      this.epoch = preparer.interpreter.functions.epoch;
      this.run = this.walk;
    } catch (error) {
      // The ordinary way reports an error, in its right place.
      if (!(error instanceof Refusal || error instanceof OctaveError)) throw error;
      if (this.trees.length === 0 && !(error instanceof Refusal && error.isPassing)) this.run = this.ordinary;
    }
  }

  private startAgain(): void {
    this.trees = [];
    this.attempts = 0;
    this.run = this.miss;
  }
}
