/**
 * An expression that has run often outside an unrolled loop, and has no effects, is unrolled by itself. Walking that tree
 * makes no frames and few arrays. Whenever it does not apply, the ordinary closures evaluate the expression.
 */
import type { Expression } from "../../../grammar/tree.js";
import { childrenOf, withoutParentheses } from "../../../grammar/walk.js";
import type { Value } from "../../values/index.js";
import type { Frame } from "../frame.js";
import type { Preparer } from "../prepare/preparer.js";
import { asValue } from "./translate/line-arithmetic.js";
import type { Unroller } from "./translate/unroller.js";
import type { Operand } from "./translate/variables.js";
import { Locals } from "./tree/locals.js";
import { refuse } from "./tree/shapes.js";
import { Trees } from "./trees.js";

/** Below this, closures are as fast. */
const LEAST_SAVING = 8;
/** How far the misses may outnumber the hits, and the hits be saved up. */
const LEEWAY = 200;

/** One operator or one pair of brackets cannot save enough, but one subscript may be the call of a handle. */
function isWorthWatching(node: Expression): boolean {
  const inner = withoutParentheses(node);
  if (inner.type !== "binary" && inner.type !== "unary" && inner.type !== "matrix") return inner.type === "index";
  return childrenOf(inner).some(({ type }) => type !== "identifier" && type !== "number" && type !== "string");
}

/** The place of a whole expression, such as the right side of an assignment. */
export class Site<T = never> {
  /** `ordinary`, `count` until it has run often, or `walk`. */
  run: (this: Site<T>, frame: Frame) => Value | T;
  private trees: Trees<Operand | null> | null = null;
  /** The runs while it counts, and then the hits less the misses. */
  private score = 0;

  constructor(
    private readonly node: Expression,
    private readonly ordinary: (frame: Frame) => Value | T,
    private readonly preparer: Preparer,
  ) {
    const isWatched = preparer.interpreter.fastPaths && isWorthWatching(node);
    this.run = isWatched ? this.count : ordinary;
  }

  /** It waits longer than a loop does, which may make it needless. */
  private count(frame: Frame): Value | T {
    const { node, preparer } = this;
    if (++this.score > 2 * preparer.interpreter.runsBeforeUnrolling) {
      const unroll = (unroller: Unroller): Operand => {
        const result = asValue(unroller.builder, unroller.operand(node));
        return unroller.saving >= LEAST_SAVING ? result : refuse();
      };
      this.trees = new Trees<Operand | null>(new Locals(preparer, false), unroll, null);
      this.run = this.walk;
    }
    return this.ordinary(frame);
  }

  private walk(frame: Frame): Value | T {
    const trees = this.trees as Trees<Operand>;
    const { locals } = trees;
    locals.frame = frame;
    try {
      if (trees.checkAndWalk()) {
        if (this.score < LEEWAY) this.score++;
        return trees.result.toValue();
      }
    } finally {
      locals.release();
    }
    if (trees.isHopeless || --this.score < -LEEWAY) this.run = this.ordinary;
    return this.ordinary(frame);
  }
}
