/** What a function handle leads to. A handle that was loaded from a file gets its target at its first call. */
import type { Value } from "../../values/index.js";
import type { Target } from "../contracts/functions.js";
import type { CallSite } from "./call-site.js";
import type { Closure } from "./closure.js";
import type { Enclosure } from "./nesting.js";

/** The target of `@name`. */
export class BoundName {
  readonly kind = "name";
  private readonly first: Target | undefined;

  constructor(readonly site: CallSite) {
    this.first = site.resolve();
  }

  /** A handle keeps the function that it first found, even when that has left the path. */
  targetFor(args: readonly Value[]): Target | undefined {
    return this.site.targetFor(args) ?? this.first;
  }
}

/** The target of a handle that was made among nested functions, and that works after their calls have returned. */
export class Enclosed {
  readonly kind = "enclosed";

  constructor(
    readonly inner: BoundName | Closure,
    readonly enclosure: Enclosure,
  ) {}

  heldValues(): Value[] {
    return this.enclosure.heldValues();
  }
}

export type HandleTarget = BoundName | Closure | Enclosed;
