/** Assembles one interpreter from its parts, and presents them to builtins as a `Runtime`. */
import type { Program } from "../../grammar/tree.js";
import { DEFAULT_DISPLAY, type DisplaySettings } from "../display/index.js";
import { rulesOf } from "../display/versions.js";
import type { Assistance, Host } from "../host/host.js";
import { stemOf } from "../host/paths.js";
import {
  Exit,
  type FunctionHandle,
  Interrupt,
  LIMITS,
  OctaveError,
  type StackEntry,
  type Value,
  dropSpares,
  fail,
  share,
  shareAll,
  withAllowance,
} from "../values/index.js";
import { Callables } from "./calls/callables.js";
import { RETURN } from "./calls/code.js";
import { Dispatcher } from "./calls/dispatcher.js";
import { Evaluator } from "./calls/evaluator.js";
import { located, stackOf } from "./calls/failures.js";
import { Machine } from "./calls/machine.js";
import { ScriptFile } from "./calls/script.js";
import { NamedFunction } from "./calls/user-function.js";
import { FrameWorkspace, globalVariables } from "./calls/workspace.js";
import { Classdef } from "./classes/classdef.js";
import { CompilingWalk } from "./compile/index.js";
import { type BuiltinTable, type Result, resultList } from "./contracts/builtin.js";
import type { Target } from "./contracts/functions.js";
import type { Hook, Trap } from "./contracts/hooks.js";
import type {
  Callable,
  DirectCall,
  DisplayEvent,
  DisplayListener,
  Runtime,
  StateKey,
  Variables,
  Workspace,
} from "./contracts/runtime.js";
import type { Warnings } from "./contracts/warnings.js";
import { ExitActions } from "./exit-actions.js";
import { FunctionTable } from "./lookup/function-table.js";
import type { TargetMaker } from "./lookup/source-files.js";
import { MemoryLimit } from "./memory-limit.js";
import { BufferedOutput } from "./output.js";
import { Reporter } from "./reporter.js";
import { parseSource, withUnixLines } from "./source.js";
import { Watchdog } from "./watchdog.js";

/** A builtin may keep whatever it is given. */
function kept(result: Result): readonly Value[] {
  const values = resultList(result);
  shareAll(values);
  return values;
}

export class Interpreter implements Runtime {
  readonly output: BufferedOutput;
  readonly machine: Machine;
  readonly functions: FunctionTable;
  readonly dispatch: Dispatcher;
  readonly watchdog: Watchdog;
  readonly reporter: Reporter;
  readonly globals: Variables;
  readonly displayListeners = new Set<DisplayListener>();
  display: DisplaySettings = DEFAULT_DISPLAY;
  lastError: OctaveError | null = null;
  trap: Trap | null = null;
  silentFunctions = false;
  fillCharacter = " ";
  traditional = false;
  interactive = false;
  commandLine: readonly string[] = ["octavo"];
  arrayLimit: number = LIMITS.arrayElements;
  private memoryLimit: MemoryLimit | null = null;
  private readonly callables: Callables;
  private readonly evaluator: Evaluator;
  private readonly exitActions = new ExitActions();
  private readonly states = new Map<StateKey<unknown>, unknown>();
  private readonly refreshers: (() => void)[] = [];

  constructor(
    readonly host: Host,
    builtins: BuiltinTable,
  ) {
    const machine: Machine = new Machine(
      this,
      (place) => new CompilingWalk(machine, this.dispatch, this.functions, place),
    );
    const maker: TargetMaker = {
      function: (definition, unit, name) => new NamedFunction(machine, definition, unit, name),
      script: (program, unit, name) => new ScriptFile(machine, program, unit, name),
      class: (definition, unit) => new Classdef(machine, this.functions, definition, unit),
    };
    this.machine = machine;
    this.output = new BufferedOutput(host, (length) => (machine.fuel -= length >>> 2));
    this.functions = new FunctionTable(host, builtins, maker, this);
    this.dispatch = new Dispatcher(machine, this.functions);
    this.watchdog = new Watchdog(host, this.output);
    this.reporter = new Reporter(host, this.output, this.functions, () => this.callStack());
    this.globals = globalVariables(machine.globals);
    this.callables = new Callables(machine, this.dispatch);
    this.evaluator = new Evaluator(machine);
  }

  // Running code

  execute(code: string | Program, origin: "script" | "text" = "script"): boolean {
    const { frame } = this.machine;
    const { statements } = typeof code === "string" ? parseSource(withUnixLines(code)) : code;
    const walk = this.machine.walk({ routine: frame.routine, unit: frame.routine.unit, origin });
    return walk.block(statements)(frame) === RETURN;
  }

  /** Runs a script, or calls the function of a function file. Off the path, statements after the functions make a script of it. */
  executeFile(path: string): void {
    const { functions } = this;
    const file = this.resolvePath(path);
    const isOnPath = functions.fileOf(stemOf(file)) === file;
    this.dispatch.call((isOnPath ? null : functions.files.asScript(file)) ?? functions.files.load(file), [], 0, null);
  }

  evaluate(code: string, nargout: number): readonly Value[] {
    return kept(this.evaluator.evaluate(code, nargout));
  }

  guarded<T>(work: () => T): T {
    const { machine, host } = this;
    const { frame, depth } = machine;
    const width = host.terminal()?.columns ?? DEFAULT_DISPLAY.width;
    if (width !== this.display.width) this.display = { ...this.display, width };
    this.watchdog.start();
    try {
      const { arrayLimit: elements, memoryLimit } = this;
      const result = withAllowance(
        { elements, heapIsFull: host.heapIsFull, poll: () => this.poll(), charge: memoryLimit?.charge },
        work,
      );
      memoryLimit?.count();
      return result;
    } catch (thrown) {
      const error = located(thrown, frame);
      if (error instanceof OctaveError) this.lastError = error;
      throw error;
    } finally {
      machine.frame = frame;
      machine.depth = depth;
      frame.indexed = undefined;
      dropSpares();
      this.output.flush();
    }
  }

  attempt(work: () => unknown): OctaveError | null {
    this.machine.catchers++;
    try {
      work();
      return null;
    } catch (thrown) {
      return this.machine.caught(thrown, this.machine.frame);
    } finally {
      this.machine.catchers--;
    }
  }

  /** Runs the exit actions. One that fails does not stop the others. Returns the limit that one has met, if any. */
  close(): Interrupt | null {
    let limit: Interrupt | null = null;
    const run = (action: () => void): void => {
      try {
        this.guarded(action);
      } catch (error) {
        if (error instanceof OctaveError) this.report(error);
        else if (error instanceof Interrupt && error.reason !== "user") limit = error;
        else if (!(error instanceof Exit || error instanceof Interrupt)) throw error;
      }
    };
    this.exitActions.runAll(run, [() => this.machine.finalizers.runAll(), () => this.output.flush()]);
    return limit;
  }

  setHook(hook: Hook, isOn: boolean): void {
    this.machine.setHook(hook, isOn);
  }

  /** Stops the code once all values together take more than so many bytes. */
  limitMemory(bytes: number): void {
    this.memoryLimit = new MemoryLimit(
      bytes,
      () => this.machine.allValues(),
      () => this.host.now(),
    );
  }

  poll(): void {
    this.memoryLimit?.poll();
    try {
      this.watchdog.poll();
    } catch (thrown) {
      if (!(thrown instanceof Interrupt && thrown.reason === "user" && this.trap?.interrupted())) throw thrown;
    }
  }

  cutOff<T>(work: () => T, milliseconds: number): T | undefined {
    return this.watchdog.cutOff(work, milliseconds);
  }

  // Variables and calls

  get workspace(): Workspace {
    return new FrameWorkspace(this.machine.frame, this.machine.globals);
  }

  get topLevel(): Workspace {
    return new FrameWorkspace(this.machine.top, this.machine.globals);
  }

  within<T>(workspace: Workspace, work: () => T): T {
    return this.machine.within((workspace as FrameWorkspace).frame, work);
  }

  callStack(): StackEntry[] {
    return stackOf(this.machine.frame);
  }

  get maxDepth(): number {
    return this.machine.maxDepth;
  }

  set maxDepth(depth: number) {
    this.machine.maxDepth = depth;
  }

  callable(fn: Value | string): Callable {
    const call = this.directCall(fn);
    return (args, nargout) => {
      shareAll(args);
      return kept(call(args, nargout));
    };
  }

  directCall(fn: Value | string): DirectCall {
    return this.callables.directCall(fn);
  }

  call(fn: Value | string, ...args: Value[]): Value {
    return this.callable(fn)(args, 1)[0] ?? fail("value on right hand side of assignment is undefined");
  }

  findFunction(fn: string | FunctionHandle): Target | undefined {
    return this.callables.find(fn);
  }

  hasFunction(name: string): boolean {
    return this.findFunction(name) !== undefined;
  }

  makeHandle(text: string): FunctionHandle {
    return this.callables.makeHandle(text);
  }

  // Files

  get directory(): string {
    return this.functions.loadPath.directory;
  }

  set directory(path: string) {
    this.functions.loadPath.directory = path;
    this.filesChanged();
  }

  resolvePath(path: string): string {
    return this.functions.loadPath.resolve(path);
  }

  findFile(name: string): string | null {
    return this.functions.loadPath.findFile(name);
  }

  filesChanged(): void {
    this.functions.invalidate();
  }

  // The user

  get keepsRanges(): boolean {
    return rulesOf(this.display).rangesSurviveArithmetic;
  }

  show(name: string, value: Value): void {
    this.dispatch.display(name, value);
  }

  present(event: DisplayEvent): void {
    if (this.displayListeners.size === 0) return this.output.write(event.text);
    share(event.value);
    const notes = Array.from(this.displayListeners, (listener) => listener(event));
    this.output.write(event.text);
    for (const note of notes) if (note) this.output.write(note);
  }

  get warnings(): Warnings {
    return this.reporter.warnings;
  }

  warn(identifier: string, message: string): void {
    if (this.reporter.warning(identifier, message)) this.trap?.warned(identifier);
  }

  report(error: OctaveError): void {
    this.reporter.error(error);
  }

  readLine(prompt: string, assistance?: Assistance): string | null {
    this.beforeWaiting();
    const line = this.host.readLine(prompt, assistance);
    this.watchdog.poll();
    if (line !== null) this.output.observer?.(`${prompt}${line}\n`);
    return line;
  }

  beforeWaiting(): void {
    for (const refresh of this.refreshers) refresh();
    this.output.flush();
  }

  // State and actions that builtins leave here

  state<T>(key: StateKey<T>): T {
    let state = this.states.get(key) as T | undefined;
    if (state === undefined) this.states.set(key, (state = key.create(this)));
    return state;
  }

  onWaiting(refresh: () => void): void {
    this.refreshers.push(refresh);
  }

  onReturn(restore: () => void): void {
    const { frame, top } = this.machine;
    if (frame === top) this.warn("", '"local" has no effect outside functions');
    else frame.needExtras().restorers.push(restore);
  }

  onUnreachable(object: Value, action: () => void): void {
    this.machine.onUnreachable(object, action);
  }

  valuesDropped(): void {
    this.machine.finalizers.collect(0);
  }

  onClose(finish: () => void): void {
    this.exitActions.add(finish);
  }

  onLastClose(finish: () => void): void {
    this.exitActions.addLast(finish);
  }
}
