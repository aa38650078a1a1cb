/**
 * The compiled tier, as the rest of the interpreter sees it: a walk that counts, and turns hot loops and functions into
 * JavaScript. Compiling costs time, and the new code must warm up again, so it starts only where the counts say that it pays.
 */
import type { Block, Expression } from "../../../grammar/tree.js";
import type { Body, EvaluateOutputs, Execute, Status } from "../calls/code.js";
import type { Frame } from "../calls/frame.js";
import { TreeWalk } from "../walk/index.js";
import type { Loop, Passes, Takeover } from "../walk/preparer.js";
import { type CompiledLoop, compileAnonymous, compileFunction, compileLoop } from "./units.js";

/** A loop with at least so many passes on average is compiled by itself, and not as a part of the code around it. */
const LONG_LOOP = 20;

class HotLoop implements Takeover {
  private entries = 0;
  private passes = 0;
  /** It is null if compiling was tried and is not possible. */
  private compiled: CompiledLoop | null | undefined = undefined;

  constructor(
    private readonly node: Loop,
    private readonly walk: CompilingWalk,
  ) {}

  get isLong(): boolean {
    return this.passes >= LONG_LOOP * Math.max(this.entries, 1);
  }

  offer(frame: Frame, passes: Passes | null, pass: number): Status | undefined {
    const { machine } = this.walk;
    if (this.compiled === undefined) {
      if (pass === 0) this.entries++;
      // After one pass the variables show which names are functions. From then on the passes to come count too.
      const toCome = ++this.passes > 1 && passes !== null ? passes.count - pass : 0;
      if (this.passes + toCome <= machine.compilesAfter || machine.compilesAfter === Infinity) return undefined;
      this.passes += toCome;
      this.compiled = compileLoop(this.node, this.walk, frame);
    }
    // The profiler must see the operators and the builtins that compiled code takes shortcuts for.
    return machine.hook === null ? this.compiled?.(frame, passes, pass) : undefined;
  }
}

export class CompilingWalk extends TreeWalk {
  /** Compiled code prepares closures for its slow branches anew, and their loops share the counts of the first ones. */
  private loops: Map<Loop, HotLoop> | undefined;

  override takeover(node: Loop): Takeover | null {
    const isPlain = node.type !== "for" || (node.target.type === "identifier" && node.nameTarget === null);
    if (!isPlain || this.machine.compilesAfter === Infinity) return null;
    const loop = this.loops?.get(node) ?? new HotLoop(node, this);
    (this.loops ??= new Map()).set(node, loop);
    return loop;
  }

  isLong(node: Loop): boolean {
    return this.loops?.get(node)?.isLong ?? false;
  }

  /** A function is compiled at the end of a call, when its variables show which names are functions. */
  override functionBody(nodes: Block): Body<Execute> {
    const walked = this.block(nodes);
    let calls = 0;
    const body: Body<Execute> = {
      run: (frame) => {
        const status = walked(frame);
        if (calls++ === this.machine.compilesAfter) body.run = compileFunction(nodes, walked, this, frame) ?? walked;
        return status;
      },
    };
    return body;
  }

  override anonymousBody(node: Expression): Body<EvaluateOutputs> {
    const walked = this.outputs(node);
    let calls = 0;
    const body: Body<EvaluateOutputs> = {
      run: (frame, nargout, ignored) => {
        if (calls++ === this.machine.compilesAfter) body.run = compileAnonymous(node, walked, this, frame) ?? walked;
        return walked(frame, nargout, ignored);
      },
    };
    return body;
  }
}
