/** Functions within functions, which share the variables that an enclosing function also names. */
import type { FunctionDefinition } from "../../../grammar/tree.js";
import { type Value, fail, share } from "../../values/index.js";
import type { Frame, Scope } from "./frame.js";

/** The calls that were running when a handle was made, and whose variables the handle keeps alive. */
export interface Enclosure {
  /** Runs `work` as if those calls were running again. */
  resume<T>(work: () => T): T;
  heldValues(): Value[];
}

const EVALUATORS = ["eval", "evalc", "exist", "run", "source", "who", "whos"];

/** A function's place in a family of nested ones. */
export class Nesting {
  /** The call whose variables the inner functions see at present. */
  private active: Frame | null = null;
  /** The variables that an outer function owns, by slot. */
  private readonly borrowed = new Map<number, Nesting>();
  private readonly lent = new Set<number>();

  constructor(
    private readonly definition: FunctionDefinition,
    private readonly scope: Scope,
    private readonly outer: Nesting | null,
  ) {}

  /** Settles who owns each name. The outer functions must have done so already. */
  findOwners(): void {
    const { parameters, outputs } = this.definition;
    const own = ["ans", ...[...parameters, ...outputs].map(({ name }) => name)];
    // Evaluated text may name any variable of the functions around it.
    if (EVALUATORS.some((name) => this.scope.find(name) !== undefined))
      for (const name of this.lineage().flatMap(({ scope }) => scope.names)) this.scope.slotOf(name);
    this.scope.names.forEach((name, slot) => {
      const nearest = this.lineage().find((other) => other !== this && other.scope.find(name) !== undefined);
      if (nearest === undefined || own.includes(name)) return;
      const owner = nearest.borrowed.get(nearest.scope.slotOf(name)) ?? nearest;
      owner.lent.add(owner.scope.slotOf(name));
      this.borrowed.set(slot, owner);
    });
  }

  /** Moves the shared variables of a new call into boxes. */
  enter(frame: Frame): void {
    const { boxes, restorers } = frame.needExtras();
    for (const [slot, { active, scope, definition }] of this.borrowed) {
      if (active === null) fail(`${this.definition.name}: called from outside ${definition.name}, which encloses it`);
      boxes[slot] = active.boxAt(scope.slotOf(this.scope.names[slot]));
    }
    for (const slot of this.lent) {
      const value = frame.slots[slot];
      boxes[slot] = { value: value === undefined ? value : share(value), kind: "local" };
      frame.slots[slot] = undefined;
    }
    const { active } = this;
    this.active = frame;
    restorers.push(() => (this.active = active));
  }

  enclosure(): Enclosure {
    const lineage = this.lineage();
    const captured = lineage.map(({ active }) => active);
    return {
      resume(work) {
        const present = lineage.map(({ active }) => active);
        lineage.forEach((member, i) => (member.active = captured[i]));
        try {
          return work();
        } finally {
          lineage.forEach((member, i) => (member.active = present[i]));
        }
      },
      heldValues: () => captured.flatMap((frame) => frame?.extras?.boxes ?? []).flatMap((box) => box?.value ?? []),
    };
  }

  private lineage(): Nesting[] {
    return [this, ...(this.outer?.lineage() ?? [])];
  }
}
