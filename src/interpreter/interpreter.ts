/** One interpreter: its frames, functions and settings, and the services that builtins ask of it. */
import type { Program } from "../../grammar/tree.js";
import { DEFAULT_DISPLAY, type DisplaySettings, namedText } from "../display/index.js";
import { rulesOf } from "../display/versions.js";
import {
  Exit,
  FunctionHandle,
  HostObject,
  Interrupt,
  LIMITS,
  OctaveError,
  type Value,
  dropSpares,
  fail,
  isText,
  outOfMemory,
  share,
  shareAll,
  withAllowance,
} from "../values/index.js";
import { Closure } from "./anonymous-function.js";
import { type BuiltinTable, type Result, methodKey, resultList } from "./contracts/builtin.js";
import { type FunctionReference, References, callBuiltin, callHandle, callTarget, namedHandle } from "./calls.js";
import { Evaluator } from "./evaluation.js";
import { located, reportText, stackOf } from "./failures.js";
import { Finalizers } from "./finalizers.js";
import { type Box, Frame, type Rarities, type Routine, Scope } from "./frame.js";
import { FunctionTable } from "./functions.js";
import type { Assistance, Host } from "../host/host.js";
import { BufferedOutput } from "./output.js";
import { absolutePath, isAbsolutePath } from "../host/paths.js";
import { TreePreparer } from "./prepare/index.js";
import type { Preparer, Status } from "./prepare/preparer.js";
import type { Callable, DirectCall, Runtime, StateKey } from "./contracts/runtime.js";
import { SourceUnit, parseSource, withUnixLines } from "./source.js";
import { UndefinedError, nearMatch, refuseIfCore } from "./suggestions.js";
import { Warnings } from "./warnings.js";
import { FrameWorkspace } from "./workspace.js";

/** Work between two polls, in passes of a small loop. */
const FUEL = 4096;
/** Milliseconds that output may wait in the buffer while a computation runs. */
const FLUSH_INTERVAL = 400;
/** Milliseconds between two looks at the heap, which cost a system call each. */
const HEAP_CHECK_INTERVAL = 20;

export class Interpreter implements Runtime {
  readonly output: BufferedOutput;
  readonly functions: FunctionTable;
  readonly evaluator = new Evaluator(this);
  readonly warnings = new Warnings();
  readonly finalizers = new Finalizers(this);
  readonly globals = new Map<string, Box>();
  readonly top = new Frame({ role: "top", name: "", unit: new SourceUnit(), scope: new Scope() }, [], null, 0, 0, null);
  frame = this.top;
  depth = 0;
  maxDepth: number = LIMITS.recursionDepth;
  /** The first poll comes early. V8 throws away optimised code when it reaches a call that had never been made. */
  fuel = FUEL / 32;
  display: DisplaySettings = DEFAULT_DISPLAY;
  showHook: ((name: string, value: Value) => void) | null = null;
  lastError: OctaveError | null = null;
  silentFunctions = false;
  fillCharacter = " ";
  traditional = false;
  interactive = false;
  /** The script's name and its arguments. */
  commandLine: readonly string[] = ["octavo"];
  /** The host's time at which running code is stopped. */
  deadline = Infinity;
  arrayLimit: number = LIMITS.arrayElements;
  /** Tests turn this off, to compare the fast paths with the general ones. */
  fastPaths = true;
  /** See `unroll/`. Tests lower it. */
  runsBeforeUnrolling = 100;
  private workingDirectory: string;
  private lastFlush = 0;
  private lastHeapCheck = 0;
  private readonly states = new Map<StateKey<unknown>, unknown>();
  private readonly references = new References(this);
  private readonly refreshers: (() => void)[] = [];
  private readonly closers: (() => void)[] = [];
  private readonly lastClosers: (() => void)[] = [];

  constructor(
    readonly host: Host,
    builtins: BuiltinTable,
  ) {
    this.output = new BufferedOutput(host);
    this.functions = new FunctionTable(this, builtins);
    this.workingDirectory = host.startDirectory;
  }

  /** Runs statements in the current frame, as if they were typed. */
  runCode(code: string | Program): void {
    this.guarded(() => this.execute(code));
  }

  /** Runs a script, or calls the function of a function file. */
  runFile(path: string): void {
    this.guarded(() => this.executeFile(path));
  }

  execute(code: string | Program): Status {
    const { frame } = this;
    const { statements } = typeof code === "string" ? parseSource(withUnixLines(code)) : code;
    const body = this.preparer(frame.routine.scope, frame.routine.unit).block(statements);
    frame.fitScope();
    return body(frame);
  }

  executeFile(path: string): void {
    callTarget(this, this.functions.load(this.resolvePath(path)), [], 0, null);
  }

  /** Reads a line for a builtin or the prompt. Null means that the input has ended. */
  readLine(prompt: string, assistance?: Assistance): string | null {
    this.beforeWaiting();
    const line = this.host.readLine(prompt, assistance);
    this.poll();
    if (line !== null) this.output.observer?.(`${prompt}${line}\n`);
    return line;
  }

  /** Runs work that comes from outside. Only an `OctaveError`, an `Interrupt` or an `Exit` leaves it. */
  guarded<T>(work: () => T): T {
    const { frame, depth } = this;
    const width = this.host.terminal()?.columns ?? DEFAULT_DISPLAY.width;
    if (width !== this.display.width) this.display = { ...this.display, width };
    this.lastFlush = this.host.now();
    try {
      return withAllowance({ elements: this.arrayLimit, heapIsFull: this.host.heapIsFull }, work);
    } catch (thrown) {
      const error = located(thrown, frame);
      if (error instanceof OctaveError) this.lastError = error;
      throw error;
    } finally {
      this.frame = frame;
      this.depth = depth;
      frame.end = -1;
      dropSpares();
      this.output.flush();
    }
  }

  /** Prints an error that nothing caught. */
  report(error: OctaveError): void {
    const colour = this.host.terminal()?.colour ?? false;
    this.output.writeError(reportText("error", error.message, error.showsCalls ? (error.calls ?? []) : [], colour));
    const hint = this.hintFor(error);
    if (hint !== null) this.output.writeHint(hint);
  }

  hintFor(error: OctaveError): string | null {
    const match =
      error instanceof UndefinedError && nearMatch(error.missing, [...error.variables, ...this.functions.names()]);
    return match ? `did you mean '${match}'?` : error.hint;
  }

  /** Runs the exit actions, the latest first. One that fails does not stop the others. */
  close(): void {
    this.closers.unshift(() => this.output.flush());
    this.closers.splice(1, 0, () => this.finalizers.runAll());
    const next = (): (() => void) | undefined => this.closers.pop() ?? this.lastClosers.pop();
    for (let finish = next(); finish !== undefined; finish = next()) {
      try {
        this.guarded(finish);
      } catch (error) {
        if (error instanceof OctaveError) this.report(error);
        else if (!(error instanceof Exit || error instanceof Interrupt)) throw error;
      }
    }
  }

  preparer(scope: Scope, unit: SourceUnit, routine: Routine | null = null, tracksPositions = true): Preparer {
    return new TreePreparer(this, scope, unit, routine, tracksPositions);
  }

  /** Counts one more level of calls. The caller decrements `depth` afterwards. */
  descend(): void {
    if (this.depth >= this.maxDepth) fail("max_recursion_depth exceeded");
    this.spend(1);
    this.depth++;
  }

  /** Finishes a call whose frame has more than plain variables. */
  leave({ restorers, onRelease }: Rarities, result: Result): void {
    for (const restore of restorers.reverse()) restore();
    if (onRelease === null) return;
    this.finalizers.collect(resultList(result));
    if (this.finalizers.pending) this.finalizers.watchReleases();
  }

  spend(effort: number): void {
    if ((this.fuel -= effort) < 0) this.poll();
  }

  poll(): void {
    const { host } = this;
    const now = host.now();
    this.fuel = FUEL;
    if (now > this.deadline) throw new Interrupt("time limit");
    if (host.takeInterrupt()) throw new Interrupt();
    if (now - this.lastHeapCheck >= HEAP_CHECK_INTERVAL) {
      this.lastHeapCheck = now;
      if (host.heapIsFull?.(0)) throw outOfMemory();
    }
    if (now - this.lastFlush < FLUSH_INTERVAL) return;
    this.lastFlush = now;
    this.output.flushUnlessHeld();
  }

  cutOff<T>(work: () => T, milliseconds: number): T | undefined {
    const { host } = this;
    if (host.cutOff === undefined) return work();
    const result = host.cutOff(work, Math.max(Math.min(milliseconds, this.deadline + 2 - host.now()), 1));
    this.poll();
    return result;
  }

  warn(identifier: string, message: string): void {
    const { warnings } = this;
    const state = warnings.stateOf(identifier);
    if (state === "off") return;
    const text = message.replace(/\n$/, "");
    if (state === "error") fail(text, identifier);
    warnings.last = { message: text, identifier };
    if (warnings.modes.get("quiet")) return;
    const calls = warnings.modes.get("backtrace") && text === message ? stackOf(this.frame) : [];
    const colour = !this.output.isCapturing && (this.host.terminal()?.colour ?? false);
    this.output.writeError(reportText("warning", text, calls, colour));
  }

  workspaceOf(frame: Frame): FrameWorkspace {
    return new FrameWorkspace(frame, this.globals);
  }

  get keepsRanges(): boolean {
    return rulesOf(this.display).rangesSurviveArithmetic;
  }

  get workspace(): FrameWorkspace {
    return this.workspaceOf(this.frame);
  }

  get topLevel(): FrameWorkspace {
    return this.workspaceOf(this.top);
  }

  /** Runs `work` among the variables of a frame further out, as `evalin` does. */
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

  get directory(): string {
    return this.workingDirectory;
  }

  set directory(path: string) {
    this.workingDirectory = path;
    this.filesChanged();
  }

  resolvePath(path: string): string {
    const slashed =
      path.includes("\\") && this.host.system().platform === "windows" ? path.replaceAll("\\", "/") : path;
    const home = (): string => this.host.environment.get("HOME") ?? this.host.system().homeDirectory;
    return absolutePath(this.directory, slashed.replace(/^~(?=\/|$)/, home));
  }

  findFile(name: string): string | null {
    const anchored = isAbsolutePath(name) || /^(~|\.\.?)\//.test(name);
    const candidates = [
      this.resolvePath(name),
      ...(anchored ? [] : this.functions.path.map((directory) => absolutePath(directory, name))),
    ];
    return candidates.find((path) => (this.host.files.stat(path)?.kind ?? "directory") !== "directory") ?? null;
  }

  filesChanged(): void {
    this.functions.invalidate();
  }

  reference(name: string): FunctionReference {
    return this.references.to(name, this.frame.running.unit);
  }

  callable(fn: Value | string): Callable {
    if (fn instanceof FunctionHandle) return (args, nargout) => kept(callHandle(this, fn, args, nargout, null));
    if (fn instanceof HostObject) return (args, nargout) => fn.index({ kind: "paren", args }, nargout);
    const name = typeof fn === "string" ? fn : isText(fn) ? fn.text : fail("expected a function name or handle");
    if (name.trimStart().startsWith("@")) return this.callable(this.makeHandle(name));
    const reference = this.reference(name);
    return (args, nargout) => {
      const target = reference.targetFor(args);
      if (target === undefined) refuseIfCore(name);
      return kept(callTarget(this, target ?? fail(`feval: function '${name}' not found`), args, nargout, null));
    };
  }

  callDirectly(fn: Value, inputs: number, calls: number, use: (call: DirectCall) => Value): Value | undefined {
    const closure = this.fastPaths && fn instanceof FunctionHandle ? fn.target : null;
    return closure instanceof Closure ? closure.callDirectly(inputs, calls, use) : undefined;
  }

  call(fn: Value | string, ...args: Value[]): Value {
    return this.callable(fn)(args, 1)[0] ?? fail("value on right hand side of assignment is undefined");
  }

  callMethod(name: string, args: Value[]): Value | undefined {
    const methods = args.map((arg) =>
      arg instanceof HostObject ? this.functions.builtin(methodKey(arg.className, name)) : undefined,
    );
    const method = methods.find((found) => found !== undefined);
    return method && kept(callBuiltin(this, method, args, 1, null))[0];
  }

  hasFunction(name: string): boolean {
    return this.reference(name).resolve() !== undefined;
  }

  makeHandle(text: string): FunctionHandle {
    if (!text.trimStart().startsWith("@")) return namedHandle(this.reference(text));
    const [handle] = this.evaluate(text, 1);
    return handle instanceof FunctionHandle ? handle : fail(`invalid function string '${text}'`);
  }

  evaluate(code: string, nargout: number): readonly Value[] {
    return kept(this.evaluator.evaluate(code, nargout, this.frame));
  }

  show(name: string, value: Value): void {
    if (this.silentFunctions && this.frame !== this.top) return;
    if (this.showHook !== null) this.showHook(name, share(value));
    else this.output.write(namedText(name, value, this.display));
  }

  state<T>(key: StateKey<T>): T {
    let state = this.states.get(key) as T | undefined;
    if (state === undefined) this.states.set(key, (state = key.create(this)));
    return state;
  }

  onReturn(restore: () => void): void {
    if (this.frame === this.top) this.warn("", '"local" has no effect outside functions');
    else this.frame.rare.restorers.push(restore);
  }

  beforeWaiting(): void {
    for (const refresh of this.refreshers) refresh();
    this.output.flush();
  }

  onWaiting(refresh: () => void): void {
    this.refreshers.push(refresh);
  }

  onClose(finish: () => void): void {
    this.closers.push(finish);
  }

  onLastClose(finish: () => void): void {
    this.lastClosers.push(finish);
  }
}

/** A builtin may keep whatever it is given. */
function kept(result: Result): readonly Value[] {
  const values = resultList(result);
  shareAll(values);
  return values;
}
