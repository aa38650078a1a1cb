/** The registers for the variables of one frame: the running one, or that of a function which is unrolled in place of its call. */
import type { Frame, Routine } from "../../frame.js";
import type { Preparer } from "../../prepare/preparer.js";
import type { Recursion } from "../recursion.js";
import type { Lambda } from "../translate/variables.js";
import { Register } from "./register.js";
import { RELEASE_COST, Registers } from "./registers.js";
import { refuse } from "./shapes.js";

export class Locals {
  /** Null while no tree runs. */
  frame: Frame | null = null;
  readonly registers: Registers;
  /** By slot, the parameters that were given an anonymous function which is written in the call. */
  readonly lambdas = new Map<number, Lambda>();
  private readonly bySlot: (Register | undefined)[] = [];

  constructor(
    readonly preparer: Preparer,
    /** Whether its trees stay checked from one walk to the next, without which unrolling a call does not pay. */
    readonly lasts: boolean,
    private readonly caller: Locals | null = null,
    /** How many unrolled calls lie between it and the running frame. */
    readonly depth = 0,
    /** Set for a function that is unrolled as a whole, whose variables may only be real numbers. */
    readonly recursion: Recursion | null = null,
  ) {
    this.registers = caller?.registers ?? new Registers();
  }

  get isOfCall(): boolean {
    return this.caller !== null || this.recursion !== null;
  }

  at(slot: number): Register {
    return (this.bySlot[slot] ??= new Register(this, null, slot));
  }

  isWithin(routine: Routine): boolean {
    return this.preparer.routine === routine || (this.caller?.isWithin(routine) ?? false);
  }

  /** For a parameter that is only read, and so can be the caller's own variable. */
  alias(slot: number, register: Register): void {
    this.bySlot[slot] = register;
  }

  /** Brings the frame up to date, and returns it for going on with it later. */
  release(): Frame {
    const frame = this.frame as Frame;
    try {
      this.registers.release();
    } finally {
      this.frame = null;
    }
    return frame;
  }

  /** Runs ordinary code, which may look at the frame or enter this very loop again. An unrolled call ends here instead. */
  outside<T>(work: (frame: Frame) => T): T {
    if (this.isOfCall) refuse(true);
    const frame = this.release();
    const result = work(frame);
    this.frame = frame;
    this.registers.credit -= RELEASE_COST;
    return result;
  }
}
