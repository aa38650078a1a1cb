import { EMPTY, type Value, fail, share } from "../values/index.js";
import type { Box, Frame } from "./frame.js";
import type { Workspace } from "./contracts/runtime.js";

/** A frame's variables by name. */
export class FrameWorkspace implements Workspace {
  constructor(
    readonly frame: Frame,
    private readonly globals: Map<string, Box>,
  ) {}

  get functionName(): string {
    return this.frame.routine.name;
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
    this.frame.store(this.frame.slotOf(name), share(value));
  }

  clear(name: string): void {
    const slot = this.frame.routine.scope.find(name);
    if (slot !== undefined) this.frame.clear(slot);
  }

  boxOf(name: string): Box | undefined {
    const slot = this.frame.routine.scope.find(name);
    return slot === undefined ? undefined : this.frame.boxAt(slot);
  }

  isGlobal(name: string): boolean {
    return this.boxOf(name)?.kind === "global";
  }

  /** A new global starts with the local value of that name, or else with `initial`. */
  declareGlobal(name: string, initial: () => Value = () => EMPTY): void {
    if (this.boxOf(name)?.kind === "persistent") fail(`can't make persistent variable '${name}' global`);
    let box = this.globals.get(name);
    if (box === undefined)
      this.globals.set(name, (box = { value: share(this.peek(name) ?? initial()), kind: "global" }));
    this.link(name, box);
  }

  link(name: string, box: Box): void {
    const slot = this.frame.slotOf(name);
    this.frame.slots[slot] = undefined;
    this.frame.rare.boxes[slot] = box;
  }

  private peek(name: string): Value | undefined {
    const slot = this.frame.routine.scope.find(name);
    return slot === undefined ? undefined : this.frame.peek(slot);
  }
}
