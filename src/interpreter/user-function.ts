/** Calls of functions that are written in Octave. */
import type { FunctionDefinition, Parameter } from "../../grammar/tree.js";
import { COLON, Cell, EMPTY, EMPTY_DIMS, type Value, fail, share, shareAll } from "../values/index.js";
import type { Result } from "./builtin.js";
import { located } from "./failures.js";
import { type Box, type CallShape, Frame, type Routine, Scope } from "./frame.js";
import type { Interpreter } from "./interpreter.js";
import type { Evaluate, Execute, Preparer } from "./prepare/preparer.js";
import type { SourceUnit } from "./source.js";
import { UndefinedError } from "./suggestions.js";

/** Puts arguments into a new frame's slots, of which the parameters take the first. */
export class Signature {
  readonly fixed: number;
  readonly variadic: boolean;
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
  }

  /** Arguments are lent, not shared: a write to one in the callee copies it, and the caller still owns its own. */
  bind(frame: Frame, args: readonly Value[]): void {
    const { fixed } = this;
    const { slots } = frame;
    if (args.length > fixed && !this.variadic)
      fail(`${this.name}: function called with too many inputs`, "Octave:invalid-fun-call");
    for (let i = 0; i < fixed && i < args.length; i++) slots[i] = args[i];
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

export function emptySlots(scope: Scope): (Value | undefined)[] {
  return scope.names.map(() => undefined);
}

interface Prepared {
  readonly signature: Signature;
  readonly body: Execute;
  readonly outputSlots: readonly number[];
  readonly blankSlots: readonly (Value | undefined)[];
}

export class UserFunction implements Routine {
  readonly kind = "user";
  readonly role = "function";
  readonly scope = new Scope();
  readonly persistents = new Map<string, Box>();
  /** By `mlock`, against `clear`. */
  locked = false;
  private readonly fixedOutputs: number;
  private readonly hasVarargout: boolean;
  private prepared: Prepared | null = null;

  constructor(
    private readonly interpreter: Interpreter,
    readonly definition: FunctionDefinition,
    readonly unit: SourceUnit,
    readonly name: string,
  ) {
    this.hasVarargout = definition.outputs.at(-1)?.name === "varargout";
    this.fixedOutputs = definition.outputs.length - (this.hasVarargout ? 1 : 0);
  }

  call(args: readonly Value[], nargout: number, site: CallShape | null): Result {
    const { interpreter } = this;
    const { signature, body, outputSlots, blankSlots } = this.prepared ?? this.prepare();
    if (nargout > this.fixedOutputs && !this.hasVarargout) {
      fail(`${this.definition.name}: function called with too many outputs`, "Octave:invalid-fun-call");
    }
    const caller = interpreter.frame;
    const frame = new Frame(this, blankSlots.slice(), caller, args.length, nargout, site);
    let result: Result;
    interpreter.descend();
    interpreter.frame = frame;
    try {
      signature.bind(frame, args);
      body(frame);
      const first = nargout <= 1 && this.fixedOutputs > 0 ? frame.slots[outputSlots[0]] : undefined;
      return (result = first ?? this.collectOutputs(frame, outputSlots));
    } catch (thrown) {
      throw located(thrown, frame);
    } finally {
      interpreter.frame = caller;
      interpreter.depth--;
      if (frame.rarities !== null) interpreter.leave(frame.rarities, result);
    }
  }

  private prepare(): Prepared {
    const { parameters, outputs, body } = this.definition;
    const preparer = this.interpreter.preparer(this.scope, this.unit, this);
    const signature = new Signature(this.definition.name, parameters, preparer);
    const outputSlots = outputs.map(({ name }) => this.scope.slotOf(name));
    return (this.prepared = { signature, outputSlots, body: preparer.block(body), blankSlots: emptySlots(this.scope) });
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
