/** Decides where the run stops, and keeps the stack of a stop for the commands that are typed there. */
import type { Position, Statement } from "../../../grammar/tree.js";
import { Exit, Interrupt, type OctaveError, type StackEntry, isTrue } from "../../values/index.js";
import type { Hook, Trap } from "../contracts/hooks.js";
import type { Runtime, Workspace } from "../contracts/runtime.js";
import { Breakpoints, type Listing, canStopAt, endOf, listingOf } from "./breakpoints.js";

export type StopEvent = "error" | "caught error" | "warning" | "interrupt";

/** How the run goes on from a stop. A number is a count of statements, with calls stepped over. */
export type Sequel = number | "in" | "out" | "continue" | "quit" | "quit all";

/** Ends the innermost debug prompt. Like an `Exit`, it passes every `try`. */
export class Resume extends Exit {
  constructor(readonly sequel: Sequel) {
    super(0);
  }
}

/** One open debug prompt. */
export class Stop {
  readonly calls: readonly StackEntry[];
  /** The place in `calls` whose variables the prompt sees. One past the last is the top level. */
  level = 0;
  private readonly workspaces: Workspace[] = [];

  constructor(
    runtime: Runtime,
    readonly prompt: string,
  ) {
    this.calls = runtime.callStack();
    // A script is an entry of the stack, but shares the workspace of whatever started it.
    for (let workspace: Workspace | null = runtime.workspace; workspace !== null; workspace = workspace.caller) {
      const { caller } = workspace;
      const outside = caller === null ? -1 : runtime.within(caller, () => runtime.callStack().length);
      while (this.workspaces.length < this.calls.length - outside) this.workspaces.push(workspace);
    }
  }

  get workspace(): Workspace {
    return this.workspaces[this.level];
  }
}

export function whereText(call: StackEntry | undefined): string {
  return call === undefined ? "at top level\n" : `stopped in ${call.name} at line ${call.line} [${call.file}] \n`;
}

interface Stepping {
  /** Statements in calls that are deeper than this do not count. */
  depth: number;
  remaining: number;
}

export class Debugger implements Hook, Trap {
  readonly breakpoints = new Breakpoints(() => this.attach());
  /** Innermost last. */
  readonly stops: Stop[] = [];
  /** An empty line at the prompt repeats the last command. */
  repeatsCommands = true;
  /** The events that stop the run, each with the identifiers that it is limited to, if any. */
  private readonly watched = new Map<StopEvent, readonly string[]>();
  private stepping: Stepping | null = null;
  private lastStatement: Statement | null = null;
  private readonly seenErrors = new WeakSet<OctaveError>();

  /** `converse` reads and runs commands until one throws a `Resume`, or the input ends. */
  constructor(
    private readonly runtime: Runtime,
    private readonly converse: (stop: Stop) => void,
  ) {
    // A step ends with the command that started the code.
    runtime.onWaiting(() => {
      if (this.stepping !== null && this.isTyped) this.step(null);
    });
  }

  /** Whether the statement that is running was typed at the innermost prompt. */
  get isTyped(): boolean {
    const { runtime } = this;
    const stop = this.stops.at(-1);
    const depth = (): number => runtime.callStack().length;
    return depth() <= (stop === undefined ? 0 : runtime.within(stop.workspace, depth));
  }

  identifiersOf(event: StopEvent): readonly string[] | undefined {
    return this.watched.get(event);
  }

  /** Null stops watching the event, and an empty list watches all of its kind. */
  watch(event: StopEvent, identifiers: readonly string[] | null): void {
    if (identifiers === null) this.watched.delete(event);
    else this.watched.set(event, identifiers);
    this.runtime.trap = this.watched.size > 0 ? this : null;
  }

  /** The text of the code that is running. */
  get listing(): Listing {
    const { workspace } = this.runtime;
    const name = this.runtime.callStack()[0]?.name ?? "";
    return listingOf({ name, unit: workspace.unit }, workspace.isInScript ? null : workspace.function);
  }

  /** Says where the run is, and opens a prompt there. */
  stop(prompt = "debug> "): void {
    const { runtime, stops } = this;
    const stop = new Stop(runtime, stops.length === 0 ? prompt : `[${stops.length}]${prompt}`);
    const [call] = stop.calls;
    if (call !== undefined) {
      const source = this.listing.text.split("\n")[call.line - 1];
      runtime.output.writeError(`${whereText(call)}${source ? `${call.line}: ${source}` : ""}\n`);
    }
    this.step(null);
    stops.push(stop);
    let sequel: Sequel = "continue";
    try {
      this.converse(stop);
    } catch (thrown) {
      if (!(thrown instanceof Resume) || (thrown.sequel === "quit all" && stops.length > 1)) throw thrown;
      sequel = thrown.sequel;
    } finally {
      stops.pop();
    }
    if (sequel === "quit" || sequel === "quit all") throw new Interrupt();
    if (sequel === "continue") return this.step(null);
    const depth = sequel === "in" ? Infinity : stop.calls.length - (sequel === "out" ? 1 : 0);
    this.step({ depth, remaining: typeof sequel === "number" ? sequel : 1 });
  }

  // The hook, which is set only while there are breakpoints or a step is under way

  beforeStatement(statement: Statement, repeats: boolean): void {
    this.lastStatement = statement;
    // The condition of a loop is a place to stop each time that it is tested. The head of a `for` runs only once.
    if (repeats && statement.type === "do") this.reach(statement.test);
    else if (repeats ? statement.type === "while" : canStopAt(statement)) this.reach(statement);
  }

  beforeElseif(test: Position): void {
    this.reach(test);
  }

  leave(finished: boolean): void {
    const { workspace } = this.runtime;
    if (finished && this.lastStatement?.type !== "return") {
      const fn = workspace.isInScript ? null : workspace.function;
      const end = fn === null ? { line: workspace.unit.text.split("\n").length, column: 0 } : endOf(fn.definition);
      if (this.stopsAt(end)) {
        workspace.line = end.line;
        this.stop();
      }
    }
    this.lastStatement = null;
    const { stepping } = this;
    // The caller's next statement is due, and not one of another function that the same statement calls.
    if (stepping !== null && stepping.depth !== Infinity)
      stepping.depth = Math.min(stepping.depth, this.runtime.callStack().length - 1);
  }

  // The trap, which is set only while an event is watched

  failed(error: OctaveError, isCaught: boolean): void {
    if (this.seenErrors.has(error)) return;
    this.seenErrors.add(error);
    if (!this.stopsFor(isCaught ? "caught error" : "error", error.identifier)) return;
    this.runtime.report(error);
    this.stop();
  }

  warned(identifier: string): void {
    if (this.stopsFor("warning", identifier)) this.stop();
  }

  interrupted(): boolean {
    if (!this.stopsFor("interrupt", "")) return false;
    this.step({ depth: Infinity, remaining: 1 });
    return true;
  }

  /** As in Octave, events stop only where a person can answer, and only within a script or a function. */
  private stopsFor(event: StopEvent, identifier: string): boolean {
    const identifiers = this.watched.get(event);
    if (identifiers === undefined || !this.runtime.interactive) return false;
    return !this.isTyped && (identifiers.length === 0 || identifiers.includes(identifier));
  }

  private reach(position: Position): void {
    if (this.stopsAt(position)) this.stop();
  }

  private stopsAt(position: Position): boolean {
    const { stepping, breakpoints } = this;
    if (stepping !== null && this.runtime.callStack().length <= stepping.depth && --stepping.remaining === 0)
      return true;
    const breakpoint = breakpoints.lines.has(position.line) ? breakpoints.at(this.listing, position) : undefined;
    return breakpoint !== undefined && (breakpoint.condition === "" || this.holds(breakpoint.condition));
  }

  /** A condition that fails stops the run, so that the mistake is seen. */
  private holds(condition: string): boolean {
    const { runtime } = this;
    const { lastError } = runtime;
    let result = true;
    const error = runtime.attempt(() => (result = runtime.evaluate(condition, 1).every(isTrue)));
    runtime.lastError = lastError;
    if (error !== null) runtime.warn("", `Error evaluating breakpoint condition:\n    ${error.message}`);
    return result;
  }

  private step(stepping: Stepping | null): void {
    this.stepping = stepping;
    this.attach();
  }

  private attach(): void {
    this.runtime.setHook(this, this.stepping !== null || this.breakpoints.lines.size > 0);
  }
}
