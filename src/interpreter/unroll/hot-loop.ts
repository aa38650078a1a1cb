/**
 * A loop that has made many passes gets a second tree of statements, between which its small variables stay unboxed in
 * registers. The ordinary loop hands that a batch of passes at a time, for as long as it pays.
 */
import type { ConditionalLoop, ForStatement } from "../../../grammar/tree.js";
import type { Range } from "../../values/index.js";
import { mayEcho } from "../echo.js";
import type { Frame } from "../frame.js";
import type { Preparer, Status } from "../prepare/preparer.js";
import { type Count, type Repeat, StatementUnroller } from "./translate/statements.js";
import { Locals } from "./tree/locals.js";
import { RELEASE_COST } from "./tree/registers.js";

const LARGEST_BATCH = 2 ** 16;
const LONGEST_PAUSE = 2 ** 24;
/** How far `Registers.credit` may fall, and how much of it may be saved up. */
const LEEWAY = 400;

export class HotLoop {
  /** The passes to hand over at once. It starts small, since one pass may hold long loops. */
  batch = 1;
  /** Passes still to be made the ordinary way. It is negative if the loop stays ordinary. */
  private wait: number;
  private pause = 64;
  private unroller: StatementUnroller | null = null;
  private repeater: Repeat | null = null;
  private counter: Count | null = null;

  constructor(private readonly preparer: Preparer) {
    const { fastPaths, runsBeforeUnrolling } = preparer.interpreter;
    this.wait = fastPaths && preparer.tracksPositions && !mayEcho(preparer) ? runsBeforeUnrolling : -1;
  }

  /** To be asked before each pass. */
  takesOver(): boolean {
    if (this.wait <= 0) return this.wait === 0;
    this.wait--;
    return false;
  }

  /** Makes up to `batch` passes. See `Repeat`. */
  repeat(frame: Frame, node: ConditionalLoop, skipsTest: boolean): Status {
    const unroller = this.enter(frame);
    try {
      return (this.repeater ??= unroller.repeat(node))(this.batch, skipsTest);
    } finally {
      this.leave(unroller);
    }
  }

  /** Makes the passes from `from` up to `to`. See `Count`. */
  count(frame: Frame, node: ForStatement, range: Range, from: number, to: number): Status {
    const unroller = this.enter(frame);
    try {
      return (this.counter ??= unroller.count(node))(range, from, to);
    } finally {
      this.leave(unroller);
    }
  }

  private enter(frame: Frame): StatementUnroller {
    const unroller = (this.unroller ??= new StatementUnroller(new Locals(this.preparer, true)));
    unroller.locals.frame = frame;
    return unroller;
  }

  private leave({ locals }: StatementUnroller): void {
    const { registers } = locals;
    locals.release();
    registers.credit -= RELEASE_COST;
    const pays = registers.credit >= -LEEWAY;
    registers.credit = pays ? Math.min(registers.credit, LEEWAY) : 0;
    // The loop may well behave otherwise later, so it gets another chance, after a longer pause each time.
    if (!pays) this.wait = this.pause = Math.min(8 * this.pause, LONGEST_PAUSE);
    this.batch = pays ? Math.min(2 * this.batch, LARGEST_BATCH) : 1;
  }
}
