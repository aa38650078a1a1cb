import type { Parameter } from "../../../grammar/tree.js";
import { COLON, Cell, EMPTY_DIMS, TEMPORARY, type Value, fail, share, shareAll } from "../../values/index.js";
import type { Evaluate, Walk } from "./code.js";
import type { Frame, Scope } from "./frame.js";

/** Puts a call's arguments into the new frame. It must be made first, so that the parameters get the first slots. */
export class Signature {
  private readonly fixed: number;
  private readonly variadic: boolean;
  private readonly defaults: readonly (Evaluate | null)[] | null;

  constructor(
    private readonly name: string,
    parameters: readonly Parameter[],
    scope: Scope,
    walk: Walk,
  ) {
    parameters.forEach((parameter, i) => scope.slotOf(parameter.name === "~" ? `~${i}` : parameter.name));
    this.variadic = parameters.at(-1)?.name === "varargin";
    this.fixed = parameters.length - (this.variadic ? 1 : 0);
    const defaults = parameters.map(({ initial }) => initial && walk.value(initial));
    this.defaults = defaults.some((initial) => initial !== null) ? defaults : null;
  }

  /**
   * Arguments are lent and not shared: the callee copies one before writing to it, and the caller still owns its own.
   * A temporary array has no other user, so the callee adopts it.
   */
  bind(frame: Frame, args: readonly Value[]): void {
    const { fixed } = this;
    const { slots } = frame;
    for (let i = 0; i < fixed && i < args.length; i++) {
      const arg = (slots[i] = args[i]);
      if (typeof arg === "object" && arg.owner === TEMPORARY) arg.owner = frame;
    }
    if (args.length > fixed || this.variadic) this.bindRest(frame, args.slice(fixed));
    if (this.defaults !== null) this.bindDefaults(frame, this.defaults);
  }

  private bindRest({ slots }: Frame, rest: Value[]): void {
    if (!this.variadic) fail(`${this.name}: function called with too many inputs`, "Octave:invalid-fun-call");
    shareAll(rest);
    slots[this.fixed] = new Cell(rest.length === 0 ? EMPTY_DIMS : [1, rest.length], rest);
  }

  private bindDefaults(frame: Frame, defaults: readonly (Evaluate | null)[]): void {
    const { slots } = frame;
    defaults.forEach((initial, i) => {
      if (initial !== null && (slots[i] === undefined || slots[i] === COLON)) slots[i] = share(initial(frame));
    });
  }
}
