/** Runs the actions of objects such as `onCleanup`. Values have no reference counts, so it looks for what is still reachable. */
import { type Value, heldValues } from "../../values/index.js";

export class Finalizers {
  private readonly actions = new Map<Value, () => void>();

  /** `roots` lists the values of all variables. */
  constructor(private readonly roots: () => (Value | undefined)[]) {}

  get pending(): boolean {
    return this.actions.size > 0;
  }

  add(object: Value, action: () => void): void {
    this.actions.set(object, action);
  }

  /** Finalises each object that neither a variable nor `kept` leads to. */
  collect(kept: readonly Value[] = []): void {
    if (this.pending) this.runUnreached([...kept, ...this.roots()]);
  }

  runAll(): void {
    this.runUnreached([]);
  }

  private runUnreached(pending: (Value | undefined)[]): void {
    const unreached = new Set(this.actions.keys());
    const seen = new Set<Value>();
    while (pending.length > 0 && unreached.size > 0) {
      const value = pending.pop();
      if (typeof value !== "object" || value.kind === "array" || seen.has(value)) continue;
      seen.add(value);
      unreached.delete(value);
      for (const inner of heldValues(value)) pending.push(inner);
    }
    for (const object of unreached) {
      const action = this.actions.get(object);
      this.actions.delete(object);
      action?.();
    }
  }
}
