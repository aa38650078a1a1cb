/** Variables: a `Scope` gives each name a slot, and a `Frame` holds the slots of one call. */
import type { Expression } from "../../grammar/tree.js";
import { NumArray, TEMPORARY, type Value, discard, share } from "../values/index.js";
import type { SourceUnit } from "./source.js";

/** The names of a function, or of the top level. `eval`, `load` and scripts add to it while it runs. */
export class Scope {
  readonly names: string[] = [];
  private readonly slots = new Map<string, number>();

  find(name: string): number | undefined {
    return this.slots.get(name);
  }

  slotOf(name: string): number {
    let slot = this.slots.get(name);
    if (slot === undefined) this.slots.set(name, (slot = this.names.push(name) - 1));
    return slot;
  }
}

/** A variable that outlives its frame. It is also the owner of its value. */
export interface Box {
  /** Only a local variable that is shared with nested functions can be without one. */
  value: Value | undefined;
  readonly kind: "global" | "persistent" | "local";
}

/** What a frame runs: a function, a script, or the top level. */
export interface Routine {
  readonly role: "function" | "anonymous" | "script" | "top";
  /** As it appears in an error's stack. */
  readonly name: string;
  readonly unit: SourceUnit;
  readonly scope: Scope;
}

// A position is one small integer, because every statement stores it.
const COLUMNS = 4096;

export function packPosition({ line, column }: { line: number; column: number }): number {
  return line * COLUMNS + Math.min(column, COLUMNS - 1);
}

export function unpackPosition(position: number): { line: number; column: number } {
  return position === 0
    ? { line: -1, column: -1 }
    : { line: Math.floor(position / COLUMNS), column: position % COLUMNS };
}

/** What few calls need, kept apart so that the others stay cheap. */
export class Rarities {
  /** The global and persistent variables by slot. Their own slots stay empty, so fast paths pass them by. */
  readonly boxes: (Box | undefined)[] = [];
  readonly restorers: (() => void)[] = [];
  /** Set once an `onCleanup` object may be here: it is called when a variable loses its value. */
  onRelease: (() => void) | null = null;
}

/** A script that is running. It has a place in the stack, but no variables of its own. */
export interface ScriptRun {
  readonly routine: Routine;
  /** Where the code that started the script stands. */
  readonly resume: number;
  readonly outer: ScriptRun | null;
}

export class Frame {
  /** Of the statement that is running. */
  position = 0;
  /** What `end` stands for, or -1 outside a subscript. */
  end = -1;
  rarities: Rarities | null = null;
  script: ScriptRun | null = null;

  constructor(
    readonly routine: Routine,
    readonly slots: (Value | undefined)[],
    readonly caller: Frame | null,
    readonly nargin: number,
    readonly nargout: number,
    readonly site: CallShape | null,
  ) {}

  get rare(): Rarities {
    return (this.rarities ??= new Rarities());
  }

  /** The function or script whose statement is running. */
  get running(): Routine {
    return this.script?.routine ?? this.routine;
  }

  boxAt(slot: number): Box | undefined {
    return this.rarities?.boxes[slot];
  }

  /** The variable, wherever it lives. Only for a look that runs no other code; see `read`. */
  peek(slot: number): Value | undefined {
    return this.slots[slot] ?? this.boxAt(slot)?.value;
  }

  /** Any function can write to a global, so its value cannot be lent out. */
  read(slot: number): Value | undefined {
    const box = this.boxAt(slot);
    return box?.value === undefined ? this.slots[slot] : share(box.value);
  }

  /** Stores a value that is shared already, or owned by the variable. */
  store(slot: number, value: Value): void {
    const box = this.boxAt(slot);
    const old = this.slots[slot];
    if (box === undefined) this.slots[slot] = value;
    else box.value = value;
    if (typeof old === "object" && old.kind !== "array") this.rarities?.onRelease?.();
  }

  /** For any value. The variable adopts a temporary array, and its old array serves for the next one. */
  assign(slot: number, value: Value): void {
    if (this.rarities !== null && (this.rarities.onRelease || this.boxAt(slot))) return this.store(slot, share(value));
    const old = this.slots[slot];
    if (typeof value === "object") value.owner = value.owner === TEMPORARY ? this : null;
    if (old instanceof NumArray) discard(old, this);
    this.slots[slot] = value;
  }

  /** Makes room for the names that the scope has gained. */
  fitScope(): void {
    while (this.slots.length < this.routine.scope.names.length) this.slots.push(undefined);
  }

  slotOf(name: string): number {
    const slot = this.routine.scope.slotOf(name);
    this.fitScope();
    return slot;
  }

  clear(slot: number): void {
    if (slot < this.slots.length) this.slots[slot] = undefined;
    if (this.rarities) this.rarities.boxes[slot] = undefined;
  }
}

/** How a call was written, for `inputname` and `isargout`. */
export interface CallShape {
  readonly written: readonly Expression[] | null;
  /** The outputs, from 0, that go to a `~`. */
  readonly ignored: readonly number[] | null;
}
