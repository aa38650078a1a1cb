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

  /** A handle keeps the file that it first found, even when that has left the path or is hidden by another. */
  targetFor(args: readonly Value[]): Target | undefined {
    const { site, first } = this;
    const method = site.methodFor(args);
    if (method !== undefined) return method;
    const present = site.resolve() ?? first ?? site.targetFor(args);
    const wasInFile = first !== undefined && first.kind !== "builtin" && first.unit.file !== "";
    return wasInFile && (present?.kind === "builtin" || present?.unit.file !== first.unit.file) ? first : present;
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

/** The target of `@object.method`, where `object` is a variable. */
export class BoundMember {
  readonly kind = "member";

  constructor(
    readonly object: Value,
    readonly fields: readonly string[],
  ) {}

  heldValues(): Value[] {
    return [this.object];
  }
}

export type HandleTarget = BoundName | Closure | Enclosed | BoundMember;
