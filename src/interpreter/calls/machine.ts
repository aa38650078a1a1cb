/** The state of running code: the stack of frames, the global variables, and the count of work until the next poll. */
import { LIMITS, OctaveError, type Value, fail, share } from "../../values/index.js";
import { type Result, resultList } from "../contracts/builtin.js";
import { type CallShape, SourceUnit } from "../contracts/functions.js";
import { type Hook, combined } from "../contracts/hooks.js";
import type { Runtime } from "../contracts/runtime.js";
import type { Surroundings, Walk } from "./code.js";
import { located } from "./failures.js";
import { Finalizers } from "./finalizers.js";
import { type Box, Frame, type FrameExtras, type Routine, Scope, type Slots } from "./frame.js";

/** The work between two polls, in passes of a small loop. */
const FUEL = 4096;

export class Machine {
  readonly top = new Frame(
    { kind: "top", name: "", unit: new SourceUnit(), scope: new Scope() },
    [undefined],
    null,
    0,
    0,
    null,
  );
  frame = this.top;
  depth = 0;
  maxDepth: number = LIMITS.recursionDepth;
  /** The first poll comes early, because V8 throws away optimised code when it reaches a call that was never made. */
  fuel = FUEL / 32;
  /** It is null while nothing follows the statements, which then pay one comparison for it. */
  hook: Hook | null = null;
  /** How many `try` blocks, and builtins that catch errors, are running. `dbstop if error` asks. */
  catchers = 0;
  /** Tests turn this off, to compare the shortcuts with the general operations. */
  takesShortcuts = true;
  /** The passes of a loop or calls of a function after which it is compiled. With `Infinity`, nothing is. */
  compilesAfter = 1000;
  /** The text that `eval` last ran ended with `return`, which the statement that called `eval` must carry out. */
  evalReturned = false;
  readonly globals = new Map<string, Box>();
  readonly finalizers = new Finalizers(() => this.allValues());
  private readonly hooks = new Set<Hook>();

  constructor(
    readonly runtime: Runtime,
    readonly walk: (surroundings: Surroundings) => Walk,
  ) {}

  /** The class whose code is running, or "". */
  get runningClass(): string {
    return this.frame.running.unit.className;
  }

  /** Starts a call. The caller must pass the frame to `leave`, whatever happens. */
  enter(routine: Routine, slots: Slots, nargin: number, nargout: number, shape: CallShape | null): Frame {
    this.descend();
    return (this.frame = new Frame(routine, slots, this.frame, nargin, nargout, shape));
  }

  leave(frame: Frame, result: Result): void {
    this.frame = frame.caller as Frame;
    this.depth--;
    frame.release(result);
    if (frame.extras !== null) this.finish(frame.extras, result);
  }

  /** Counts one more level of calls. The caller decrements `depth` afterwards. */
  descend(): void {
    if (this.depth >= this.maxDepth) fail("max_recursion_depth exceeded");
    this.spend(1);
    this.depth++;
  }

  /** Counts work, and looks for an interrupt once there has been enough of it. */
  spend(effort: number): void {
    if ((this.fuel -= effort) >= 0) return;
    this.fuel = FUEL;
    this.runtime.poll();
  }

  /** Runs `work` among the variables of a frame further out. */
  within<T>(frame: Frame, work: () => T): T {
    const { frame: current } = this;
    // That frame has lent its values to the calls in between, which must not see them change.
    for (const value of frame.slots) if (value !== undefined) share(value);
    this.frame = frame;
    try {
      return work();
    } finally {
      this.frame = current;
    }
  }

  /** What was thrown within `frame`, as it should travel on. The debugger may stop here first. */
  failure(thrown: unknown, frame: Frame, isCaught = this.catchers > 0): Error {
    const error = located(thrown, frame);
    if (error instanceof OctaveError) this.runtime.trap?.failed(error, isCaught);
    return error;
  }

  /** Takes what `try` has caught in `frame` as the last error. An interrupt or an exit travels on. */
  caught(thrown: unknown, frame: Frame): OctaveError {
    const error = this.failure(thrown, frame, true);
    if (!(error instanceof OctaveError)) throw error;
    return (this.runtime.lastError = error);
  }

  setHook(hook: Hook, isOn: boolean): void {
    if (isOn) this.hooks.add(hook);
    else this.hooks.delete(hook);
    this.hook = combined([...this.hooks]);
  }

  /** Runs `action` once no variable leads to `object` any more. */
  onUnreachable(object: Value, action: () => void): void {
    this.finalizers.add(object, action, this.depth);
    this.watchReleases();
    this.setHook(this.afterMaking, true);
  }

  /** An object that the statement which made it has not stored is finalised before the next statement of that call. */
  private readonly afterMaking: Hook = {
    beforeStatement: () => {
      if (!this.frame.extras?.onRelease) return;
      this.setHook(this.afterMaking, false);
      this.finalizers.collectSoon(this.depth);
    },
  };

  /** Has the current frame look for unreachable objects whenever one of its variables loses a value. */
  private watchReleases(): void {
    this.frame.needExtras().onRelease = () => this.finalizers.collectSoon(this.depth);
  }

  private finish({ restorers, onRelease }: FrameExtras, result: Result): void {
    for (const restore of restorers.reverse()) restore();
    if (onRelease === null) return;
    this.finalizers.collect(this.depth + 1, resultList(result));
    this.finalizers.handDown(this.depth);
    // An object that has survived the call may now be in one of the caller's variables.
    if (this.finalizers.pending) this.watchReleases();
  }

  allValues(): (Value | undefined)[] {
    const values = [...this.runtime.functions.keptValues(), ...Array.from(this.globals.values(), ({ value }) => value)];
    for (let frame: Frame | null = this.frame; frame !== null; frame = frame.caller)
      for (let slot = 0; slot < frame.routine.scope.names.length; slot++) values.push(frame.peek(slot));
    return values;
  }
}
