/** Runs the actions of `onCleanup` objects. Values have no reference counts, so we look for what is still reachable. */
import type { Value } from "../values/index.js";

export class Finalizers {
  private readonly actions = new Map<Value, () => void>();

  get pending(): boolean {
    return this.actions.size > 0;
  }

  add(object: Value, action: () => void): void {
    this.actions.set(object, action);
  }

  /** Finalises each object that cannot be reached from `roots`. */
  collect(roots: readonly (Value | undefined)[]): void {
    const unreached = new Set(this.actions.keys());
    const seen = new Set<Value>();
    for (const pending = [...roots]; pending.length > 0 && unreached.size > 0;) {
      const value = pending.pop();
      if (typeof value !== "object" || value.kind === "array" || seen.has(value)) continue;
      seen.add(value);
      unreached.delete(value);
      const lists =
        value.kind === "cell"
          ? [value.items]
          : value.kind === "struct"
            ? value.fields.values()
            : value.kind === "handle"
              ? [value.captured.values()]
              : [];
      for (const list of lists) for (const inner of list) pending.push(inner);
    }
    for (const object of unreached) {
      const action = this.actions.get(object);
      this.actions.delete(object);
      action?.();
    }
  }
}
