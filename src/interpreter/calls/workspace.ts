/** Variables by name, for builtins and declarations. Prepared code reaches them by slot instead. */
import { EMPTY, type Value, fail, share } from "../../values/index.js";
import type { CallShape, SourceUnit, UserFunction } from "../contracts/functions.js";
import type { Storage, Variables, Workspace } from "../contracts/runtime.js";
import { type Box, type Frame, isNamed, packPosition, unpackPosition } from "./frame.js";

export function globalVariables(globals: Map<string, Box>): Variables {
  return {
    names: () => [...globals.keys()].sort(),
    get(name) {
      const value = globals.get(name)?.value;
      return value === undefined ? value : share(value);
    },
    clear: (name) => void globals.delete(name),
  };
}

export class FrameWorkspace implements Workspace {
  constructor(
    readonly frame: Frame,
    private readonly globals: Map<string, Box>,
  ) {}

  get functionName(): string {
    return this.frame.routine.name;
  }

  get function(): UserFunction | null {
    return isNamed(this.frame.routine) ? this.frame.routine : null;
  }

  get caller(): Workspace | null {
    return this.frame.caller && new FrameWorkspace(this.frame.caller, this.globals);
  }

  get nargin(): number {
    return this.frame.nargin;
  }

  get nargout(): number {
    return this.frame.nargout;
  }

  get shape(): CallShape | null {
    return this.frame.shape;
  }

  get unit(): SourceUnit {
    return this.frame.running.unit;
  }

  get isInScript(): boolean {
    return this.frame.script !== null;
  }

  get runningName(): string {
    return this.frame.running.name;
  }

  get line(): number {
    return unpackPosition(this.frame.position).line;
  }

  set line(line: number) {
    this.frame.position = packPosition({ line, column: 1 });
  }

  names(): string[] {
    return this.frame.routine.scope.names.filter((_, slot) => this.frame.peek(slot) !== undefined).sort();
  }

  has(name: string): boolean {
    return this.peek(name) !== undefined;
  }

  get(name: string): Value | undefined {
    const value = this.peek(name);
    return value === undefined ? value : share(value);
  }

  set(name: string, value: Value): void {
    this.frame.store(this.frame.routine.scope.slotOf(name), share(value));
  }

  clear(name: string): void {
    const slot = this.frame.routine.scope.find(name);
    if (slot !== undefined) this.frame.clear(slot);
  }

  storageOf(name: string): Storage {
    const slot = this.frame.routine.scope.find(name);
    return slot === undefined ? "local" : (this.frame.boxAt(slot)?.kind ?? "local");
  }

  isGlobal(name: string): boolean {
    return this.storageOf(name) === "global";
  }

  /** A new global starts with the local value of that name, or else with `initial`. */
  declareGlobal(name: string, initial: () => Value = () => EMPTY): void {
    if (this.storageOf(name) === "persistent") fail(`can't make persistent variable '${name}' global`);
    let box = this.globals.get(name);
    if (box === undefined)
      this.globals.set(name, (box = { value: share(this.peek(name) ?? initial()), kind: "global" }));
    this.link(name, box);
  }

  /** Makes the variable live in `box` from now on. */
  link(name: string, box: Box): void {
    const slot = this.frame.routine.scope.slotOf(name);
    this.frame.slots[slot] = undefined;
    this.frame.needExtras().boxes[slot] = box;
  }

  private peek(name: string): Value | undefined {
    const slot = this.frame.routine.scope.find(name);
    return slot === undefined ? undefined : this.frame.peek(slot);
  }
}
