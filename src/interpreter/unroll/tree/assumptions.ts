/** What an unrolled tree assumes of the variables that it uses. Checking it also loads them. */
import type { AnonymousFunction } from "../../anonymous-function.js";
import type { Elements } from "./elements.js";
import { type Register, closureOf } from "./register.js";
import type { Shape } from "./shapes.js";

export const enum Claim {
  /** These have a `detail`. */
  Shape,
  Elements,
  Code,
  Defined,
  /** As the name of a function is. */
  Undefined,
  Owned,
  Assignable,
}

export type Detail = Shape | Elements | AnonymousFunction | null;

export class Assumption {
  constructor(
    readonly register: Register,
    readonly claim: Claim,
    readonly detail: Detail,
  ) {}

  holds(): boolean {
    const { register, claim, detail } = this;
    if (claim === Claim.Shape) return register.load(detail as Shape);
    if (claim === Claim.Assignable) return register.isAssignable();
    if (claim === Claim.Owned) return register.isOwned();
    if (claim === Claim.Elements) return (detail as Elements).open(register.open());
    if (claim === Claim.Code) return closureOf(register.look())?.code === detail;
    return claim === Claim.Defined ? register.open() !== undefined : register.look() === undefined;
  }
}
