/** Variables: a `Scope` gives each name a slot, and a `Frame` holds the slots of one call. */
import type { Position } from "../../../grammar/tree.js";
import { NumArray, TEMPORARY, type Value, discard, share } from "../../values/index.js";
import type { CallShape, SourceUnit, UserFunction } from "../contracts/functions.js";
import type { Storage } from "../contracts/runtime.js";

export type Slots = (Value | undefined)[];

/** The names of a function, or of the top level. It grows as more of the code is prepared, and by `eval` and `load`. */
export class Scope {
  readonly names: string[] = [];
  private readonly slots = new Map<string, number>();
  private readonly blank: Slots = [undefined];

  find(name: string): number | undefined {
    return this.slots.get(name);
  }

  slotOf(name: string): number {
    let slot = this.slots.get(name);
    if (slot === undefined) {
      this.slots.set(name, (slot = this.names.push(name) - 1));
      this.blank.push(undefined);
    }
    return slot;
  }

  /** The slots of a new frame. When the scope grows later, they grow as they are written. */
  newSlots(): Slots {
    return this.blank.slice();
  }
}

/** A variable that outlives its frame. The box is also the owner of its value. */
export interface Box {
  /** Only a local variable that is shared with nested functions can be without a value. */
  value: Value | undefined;
  readonly kind: Storage;
}

/** What a frame runs: a function, a script, or the top level. */
export interface Routine {
  readonly kind: "user" | "anonymous" | "script" | "top";
  /** The name that appears in an error's stack. */
  readonly name: string;
  readonly unit: SourceUnit;
  readonly scope: Scope;
}

/** A function with a name, which unlike other routines can have persistent variables. */
export interface NamedRoutine extends Routine, UserFunction {
  readonly kind: "user";
  readonly persistents: Map<string, Box>;
}

export function isNamed(routine: Routine): routine is NamedRoutine {
  return routine.kind === "user";
}

// A line and a column are packed into one small integer, because every statement stores its position.
const COLUMNS = 4096;

export function packPosition({ line, column }: Position): number {
  return line * COLUMNS + Math.min(column, COLUMNS - 1);
}

export function unpackPosition(position: number): Position {
  return position === 0
    ? { line: -1, column: -1 }
    : { line: Math.floor(position / COLUMNS), column: position % COLUMNS };
}

/** The state that few calls need. It is kept apart so that the other calls stay cheap. */
export class FrameExtras {
  /** The global, persistent and shared variables by slot. Their own slots stay empty. */
  readonly boxes: (Box | undefined)[] = [];
  /** Actions for the end of the call, which run latest first. */
  readonly restorers: (() => void)[] = [];
  /** Once a variable may hold an object with a finalizer, this is called whenever one loses its value. */
  onRelease: (() => void) | null = null;
}

/** A script that is running. It has a place in the stack, but no variables of its own. */
export interface ScriptRun {
  readonly routine: Routine;
  /** The position of the statement that started the script. */
  readonly resume: number;
  readonly outer: ScriptRun | null;
}

/** The value that a subscript applies to. Where finding it may fail or run code, a function finds it on demand. */
export type Indexed = Value | (() => Value | undefined);

/** Which of how many subscripts an expression is, counted from 0. */
export interface SubscriptPlace {
  readonly place: number;
  readonly count: number;
}

export class Frame {
  /** The position of the statement that is running. */
  position = 0;
  /** While a subscript with `end` in it is evaluated, these two say what `end` refers to. */
  indexed: Indexed | undefined = undefined;
  subscript: SubscriptPlace | null = null;
  extras: FrameExtras | null = null;
  script: ScriptRun | null = null;

  constructor(
    readonly routine: Routine,
    readonly slots: Slots,
    readonly caller: Frame | null,
    readonly nargin: number,
    readonly nargout: number,
    readonly shape: CallShape | null,
  ) {}

  needExtras(): FrameExtras {
    return (this.extras ??= new FrameExtras());
  }

  /** The function or script whose statement is running. */
  get running(): Routine {
    return this.script?.routine ?? this.routine;
  }

  boxAt(slot: number): Box | undefined {
    return this.extras?.boxes[slot];
  }

  /** A variable's value, wherever it lives. No other code may run while the caller looks at it; otherwise use `read`. */
  peek(slot: number): Value | undefined {
    return this.slots[slot] ?? this.boxAt(slot)?.value;
  }

  /** Any function can write to a boxed variable, so the reader of one gets a value that no write will change. */
  read(slot: number): Value | undefined {
    const box = this.boxAt(slot);
    return box?.value === undefined ? this.slots[slot] : share(box.value);
  }

  /** Stores a value that is shared already, or that the variable owns. */
  store(slot: number, value: Value): void {
    const box = this.boxAt(slot);
    const old = box === undefined ? this.slots[slot] : box.value;
    if (box === undefined) this.slots[slot] = value;
    else box.value = value;
    if (typeof old === "object" && old.kind !== "array") this.extras?.onRelease?.();
  }

  /** Stores any value. The variable adopts a temporary array, and the storage of its old array can serve again. */
  assign(slot: number, value: Value): void {
    if (this.extras !== null && (this.extras.onRelease || this.boxAt(slot))) return this.store(slot, share(value));
    const old = this.slots[slot];
    if (typeof value === "object") value.owner = value.owner === TEMPORARY ? this : null;
    if (old instanceof NumArray) discard(old, this);
    this.slots[slot] = value;
  }

  clear(slot: number): void {
    this.slots[slot] = undefined;
    if (this.extras !== null) this.extras.boxes[slot] = undefined;
  }

  /** Ends the frame's ownership of its arrays. The one that is the call's result becomes temporary, and the others spares. */
  release(result: unknown): void {
    const { slots } = this;
    for (let slot = 0; slot < slots.length; slot++) {
      const value = slots[slot];
      if (!(value instanceof NumArray) || value.owner !== this) continue;
      if (value !== result) discard(value, this);
      else value.owner = value.flat === null ? null : TEMPORARY;
    }
  }
}
