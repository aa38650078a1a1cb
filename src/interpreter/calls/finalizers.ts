/** Runs the actions of objects such as `onCleanup`. Values have no reference counts, so it looks for what is still reachable. */
import { type Value, heldValues } from "../../values/index.js";

/** The values that a search may visit for each variable that loses its value. */
const SEARCH_ALLOWANCE = 500;

interface Finalizer {
  readonly action: () => void;
  /**
   * The depth of the call that has the object. A deeper call must not finalise it: the object may be an operand that is
   * waiting for that call's result, and so be in no variable.
   */
  depth: number;
}

export class Finalizers {
  private readonly finalizers = new Map<Value, Finalizer>();
  /** How far the searches have exceeded their allowance. */
  private debt = 0;

  /** `roots` lists the values of all variables. */
  constructor(private readonly roots: () => (Value | undefined)[]) {}

  get pending(): boolean {
    return this.finalizers.size > 0;
  }

  add(object: Value, action: () => void, depth: number): void {
    this.finalizers.set(object, { action, depth });
  }

  /** Finalises each object of a call at `depth` or deeper that neither a variable nor `kept` leads to. */
  collect(depth: number, kept: readonly Value[] = []): void {
    const candidates = [...this.finalizers].filter(([, finalizer]) => finalizer.depth >= depth);
    if (candidates.length > 0)
      this.runUnreached(new Set(candidates.map(([object]) => object)), [...this.roots(), ...kept]);
  }

  /** Like `collect`, but among many values it skips some searches, so that a loop over them does not take quadratic time. */
  collectSoon(depth: number): void {
    this.debt = Math.max(this.debt - SEARCH_ALLOWANCE, 0);
    if (this.debt === 0) this.collect(depth);
  }

  /** Gives the objects that have survived a call to its caller, which is at `depth`. */
  handDown(depth: number): void {
    for (const finalizer of this.finalizers.values()) finalizer.depth = Math.min(finalizer.depth, depth);
  }

  runAll(): void {
    this.runUnreached(new Set(this.finalizers.keys()), []);
  }

  private runUnreached(unreached: Set<Value>, pending: (Value | undefined)[]): void {
    const seen = new Set<Value>();
    for (this.debt = 0; pending.length > 0 && unreached.size > 0; this.debt++) {
      const value = pending.pop();
      if (typeof value !== "object" || value.kind === "array" || seen.has(value)) continue;
      seen.add(value);
      unreached.delete(value);
      for (const inner of heldValues(value)) pending.push(inner);
    }
    for (const object of unreached) {
      const finalizer = this.finalizers.get(object);
      this.finalizers.delete(object);
      finalizer?.action();
    }
  }
}
