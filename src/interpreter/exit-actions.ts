/** The actions that run when an interpreter closes. */
export class ExitActions {
  private readonly ordinary: (() => void)[] = [];
  private readonly last: (() => void)[] = [];

  add(action: () => void): void {
    this.ordinary.push(action);
  }

  /** Adds an action that runs after the last of the user's code, which may still write to open files. */
  addLast(action: () => void): void {
    this.last.push(action);
  }

  /** Hands each action to `run`, the latest first. `between` follow the ordinary ones, in their own order. */
  runAll(run: (action: () => void) => void, between: readonly (() => void)[]): void {
    this.ordinary.unshift(...between.toReversed());
    // An action may add another.
    const next = (): (() => void) | undefined => this.ordinary.pop() ?? this.last.pop();
    for (let action = next(); action !== undefined; action = next()) run(action);
  }
}
