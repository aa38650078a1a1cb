/** Calls of functions that are written in Octave. */
import type { FunctionDefinition, Parameter } from "../../grammar/tree.js";
import {
  COLON,
  Cell,
  EMPTY,
  EMPTY_DIMS,
  type Value,
  NumArray,
  TEMPORARY,
  fail,
  lend,
  share,
  shareAll,
} from "../values/index.js";
import type { Result } from "./contracts/builtin.js";
import { located } from "./failures.js";
import { type Box, type CallShape, Frame, type Routine, Scope } from "./frame.js";
import type { Interpreter } from "./interpreter.js";
import { Nesting } from "./nesting.js";
import type { Evaluate, Execute, Preparer } from "./prepare/preparer.js";
import { SourceUnit } from "./source.js";
import { UndefinedError } from "./suggestions.js";
import { Recursion } from "./unroll/recursion.js";

/** Puts arguments into a new frame's slots, of which the parameters take the first. */
export class Signature {
  readonly fixed: number;
  readonly variadic: boolean;
  /** The most arguments that a caller may put into the slots itself, instead of calling `bind`. */
  readonly plainInputs: number;
  private readonly defaults: readonly (Evaluate | null)[] | null;

  constructor(
    private readonly name: string,
    parameters: readonly Parameter[],
    preparer: Preparer,
  ) {
    parameters.forEach((parameter, i) => preparer.scope.slotOf(parameter.name === "~" ? `~${i}` : parameter.name));
    this.variadic = parameters.at(-1)?.name === "varargin";
    this.fixed = parameters.length - (this.variadic ? 1 : 0);
    const defaults = parameters.map(({ initial }) => initial && preparer.value(initial));
    this.defaults = defaults.some((initial) => initial !== null) ? defaults : null;
    this.plainInputs = this.variadic || this.defaults !== null ? -1 : this.fixed;
  }

  /** Arguments are lent, not shared: a write to one in the callee copies it, and the caller still owns its own. */
  bind(frame: Frame, args: readonly Value[]): void {
    const { fixed } = this;
    const { slots } = frame;
    if (args.length > fixed && !this.variadic)
      fail(`${this.name}: function called with too many inputs`, "Octave:invalid-fun-call");
    for (let i = 0; i < fixed && i < args.length; i++) slots[i] = lend(args[i]);
    if (this.variadic) {
      const others = args.slice(fixed);
      shareAll(others);
      slots[fixed] = new Cell(others.length === 0 ? EMPTY_DIMS : [1, others.length], others);
    }
    this.defaults?.forEach((initial, i) => {
      if (initial !== null && (slots[i] === undefined || slots[i] === COLON)) slots[i] = share(initial(frame));
    });
  }
}

export type Slots = (Value | undefined)[];

/** V8 builds a short literal several times faster than it copies an array, so slots come in fours. */
export function emptySlots(scope: Scope): Slots {
  // Pushing makes the same kind of array as a literal does, so that the evaluator meets only one.
  const slots: Slots = [];
  while (slots.length < ((scope.names.length + 4) & ~3)) slots.push(undefined);
  return slots;
}

export function copySlots(from: Readonly<Slots>): Slots {
  if (from.length === 4) return [from[0], from[1], from[2], undefined];
  return from.length === 8 ? [from[0], from[1], from[2], from[3], from[4], from[5], from[6], undefined] : from.slice();
}

interface Prepared {
  readonly signature: Signature;
  readonly body: Execute;
  readonly outputSlots: readonly number[];
  readonly blankSlots: Readonly<Slots>;
}

export class UserFunction implements Routine {
  readonly kind = "user";
  readonly role = "function";
  readonly scope = new Scope();
  readonly persistents = new Map<string, Box>();
  /** By `mlock`, against `clear`. */
  locked = false;
  /** See `Signature`. It is known from the first call on. */
  plainInputs = -1;
  /** Null unless it holds functions or lies within one. */
  nesting: Nesting | null = null;
  /** Known from the first call on. */
  preparer: Preparer | null = null;
  /** Its unrolled calls, less those that were given up. See `unroll/user-calls.ts`. */
  unrollingScore = 0;
  private recursiveCalls = 0;
  private recursion: Recursion | null = null;
  private readonly fixedOutputs: number;
  private readonly hasVarargout: boolean;
  private prepared: Prepared | null = null;

  constructor(
    private readonly interpreter: Interpreter,
    readonly definition: FunctionDefinition,
    public unit: SourceUnit,
    readonly name: string,
  ) {
    this.hasVarargout = definition.outputs.at(-1)?.name === "varargout";
    this.fixedOutputs = definition.outputs.length - (this.hasVarargout ? 1 : 0);
  }

  call(args: readonly Value[], nargout: number, site: CallShape | null): Result {
    return this.run(this.newSlots(), args, args.length, nargout, site);
  }

  newSlots(): Slots {
    return copySlots((this.prepared ?? this.prepare()).blankSlots);
  }

  /** `args` is null where the caller has put them into the slots. */
  run(slots: Slots, args: readonly Value[] | null, nargin: number, nargout: number, site: CallShape | null): Result {
    const { interpreter } = this;
    const { signature, body, outputSlots } = this.prepared as Prepared;
    if (nargout > this.fixedOutputs && !this.hasVarargout) {
      fail(`${this.definition.name}: function called with too many outputs`, "Octave:invalid-fun-call");
    }
    const caller = interpreter.frame;
    const unrolled = caller.routine === this && nargout === 1 ? this.recurse(args ?? slots, nargin) : undefined;
    if (unrolled !== undefined) return unrolled;
    const frame = new Frame(this, slots, caller, nargin, nargout, site);
    let result: Result;
    interpreter.descend();
    interpreter.frame = frame;
    try {
      if (args !== null) signature.bind(frame, args);
      if (this.nesting !== null) this.nesting.enter(frame);
      body(frame);
      const first = nargout <= 1 && this.fixedOutputs > 0 ? frame.slots[outputSlots[0]] : undefined;
      if (first instanceof NumArray && first.owner === frame && first.flat !== null) first.owner = TEMPORARY;
      return (result = first ?? this.collectOutputs(frame, outputSlots));
    } catch (thrown) {
      throw located(thrown, frame);
    } finally {
      interpreter.frame = caller;
      interpreter.depth--;
      if (frame.rarities !== null) interpreter.leave(frame.rarities, result);
    }
  }

  /** The result of a call from the function itself, if that can be unrolled. */
  private recurse(slots: Readonly<Slots>, nargin: number): number | undefined {
    const { fastPaths, runsBeforeUnrolling } = this.interpreter;
    if (this.recursiveCalls <= runsBeforeUnrolling && this.recursiveCalls++ === runsBeforeUnrolling && fastPaths)
      this.recursion = Recursion.of(this);
    return nargin === this.plainInputs ? this.recursion?.call(slots) : undefined;
  }

  private prepare(): Prepared {
    const { parameters, outputs, body } = this.definition;
    const nested = this.adopt(body.filter((statement) => statement.type === "function"));
    const preparer = (this.preparer = this.interpreter.preparer(this.scope, this.unit, this));
    const signature = new Signature(this.definition.name, parameters, preparer);
    this.plainInputs = signature.plainInputs;
    const outputSlots = outputs.map(({ name }) => this.scope.slotOf(name));
    const block = preparer.block(body.filter(({ type }) => type !== "function"));
    this.nesting?.findOwners();
    for (const inner of nested) inner.prepare();
    return (this.prepared = { signature, outputSlots, body: block, blankSlots: emptySlots(this.scope) });
  }

  /** Nested functions go into a unit of this function's own, so that the rest of the file does not see them. */
  private adopt(definitions: readonly FunctionDefinition[]): UserFunction[] {
    if (definitions.length === 0) return [];
    const outer = (this.nesting ??= new Nesting(this.definition, this.scope, null));
    const { file, text, subfunctions } = this.unit;
    const unit = (this.unit = new SourceUnit(file, text));
    subfunctions.forEach((other, name) => unit.subfunctions.set(name, other));
    return definitions.map((definition) => {
      const inner = new UserFunction(this.interpreter, definition, unit, `${this.name}>${definition.name}`);
      inner.nesting = new Nesting(definition, inner.scope, outer);
      unit.subfunctions.set(definition.name, inner);
      return inner;
    });
  }

  private collectOutputs(frame: Frame, outputSlots: readonly number[]): readonly Value[] {
    const { nargout, site } = frame;
    const wanted = Math.max(nargout, 1);
    const values: Value[] = [];
    for (let i = 0; i < Math.min(wanted, this.fixedOutputs); i++) {
      const output = this.definition.outputs[i];
      const value = frame.read(outputSlots[i]);
      if (value === undefined && nargout === 0) return values;
      if (value === undefined && !site?.ignored?.includes(i)) throw new UndefinedError(output.name, output, []);
      values.push(value ?? EMPTY);
    }
    const others = this.hasVarargout ? frame.read(outputSlots[this.fixedOutputs]) : undefined;
    if (others === undefined) return values;
    if (!(others instanceof Cell)) fail("varargout must be a cell array object");
    return values.concat(others.items.slice(0, wanted - values.length));
  }
}
