/** Runs the actions of `onCleanup` objects. Values have no reference counts, so we look for what is still reachable. */
import type { Value } from "../values/index.js";
import type { Frame } from "./frame.js";
import type { Interpreter } from "./interpreter.js";

export class Finalizers {
  private readonly actions = new Map<Value, () => void>();

  constructor(private readonly interpreter: Interpreter) {}

  get pending(): boolean {
    return this.actions.size > 0;
  }

  add(object: Value, action: () => void): void {
    this.actions.set(object, action);
    this.watchReleases();
  }

  /** Has the current frame look again whenever one of its variables loses a value. */
  watchReleases(): void {
    this.interpreter.frame.rare.onRelease = () => this.collect();
  }

  /** Finalises each object that neither a variable nor `kept` holds. */
  collect(kept: readonly Value[] = []): void {
    if (!this.pending) return;
    const { globals, functions, frame: innermost } = this.interpreter;
    const boxes = [...globals.values(), ...functions.loaded().flatMap(({ persistents }) => [...persistents.values()])];
    const roots: (Value | undefined)[] = [...kept, ...boxes.map(({ value }) => value)];
    for (let frame: Frame | null = innermost; frame !== null; frame = frame.caller) roots.push(...frame.slots);
    this.runUnreached(roots);
  }

  runAll(): void {
    this.runUnreached([]);
  }

  private runUnreached(roots: readonly (Value | undefined)[]): void {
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
