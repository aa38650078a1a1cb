/** Calls of named functions that are written in Octave. */
import type { FunctionDefinition } from "../../../grammar/tree.js";
import { Cell, EMPTY, type Value, fail, share } from "../../values/index.js";
import type { Result } from "../contracts/builtin.js";
import { type CallShape, SourceUnit } from "../contracts/functions.js";
import { UndefinedError } from "../contracts/missing-names.js";
import type { Body, Execute } from "./code.js";
import { type Box, type Frame, type NamedRoutine, Scope } from "./frame.js";
import type { Machine } from "./machine.js";
import { Nesting } from "./nesting.js";
import { Signature } from "./signature.js";

const NO_VALIDATION = "function arguments validation blocks are not supported; INCORRECT RESULTS ARE POSSIBLE";

interface Prepared {
  readonly signature: Signature;
  readonly outputSlots: readonly number[];
  readonly body: Body<Execute>;
}

export class NamedFunction implements NamedRoutine {
  readonly kind = "user";
  readonly scope = new Scope();
  readonly persistents = new Map<string, Box>();
  readonly isStatic: boolean = false;
  locked = false;
  /** It is null unless the function holds nested functions or is one. */
  nesting: Nesting | null = null;
  private readonly fixedOutputs: number;
  private readonly hasVarargout: boolean;
  private prepared: Prepared | null = null;

  constructor(
    protected readonly machine: Machine,
    readonly definition: FunctionDefinition,
    public unit: SourceUnit,
    readonly name: string,
  ) {
    this.hasVarargout = definition.outputs.at(-1)?.name === "varargout";
    this.fixedOutputs = definition.outputs.length - (this.hasVarargout ? 1 : 0);
  }

  call(args: readonly Value[], nargout: number, shape: CallShape | null): Result {
    return this.run(args, nargout, shape, undefined);
  }

  /** The constructor of a class starts with the new `object` in its output. */
  run(args: readonly Value[], nargout: number, shape: CallShape | null, object: Value | undefined): Result {
    const { machine } = this;
    const { signature, outputSlots, body } = this.prepared ?? this.prepare();
    if (nargout > this.fixedOutputs && !this.hasVarargout)
      fail(`${this.definition.name}: function called with too many outputs`, "Octave:invalid-fun-call");
    const frame = machine.enter(this, this.scope.newSlots(), args.length, nargout, shape);
    let result: Result;
    let finished = false;
    try {
      machine.hook?.enter?.();
      signature.bind(frame, args);
      if (object !== undefined) frame.slots[outputSlots[0]] = object;
      if (this.definition.argumentLines !== undefined) machine.runtime.warn("", NO_VALIDATION);
      this.nesting?.enter(frame);
      body.run(frame);
      finished = true;
      machine.hook?.leave?.(true);
      const first = nargout <= 1 && this.fixedOutputs > 0 ? frame.slots[outputSlots[0]] : undefined;
      return (result = first ?? this.collectOutputs(frame, outputSlots));
    } catch (thrown) {
      throw machine.failure(thrown, frame);
    } finally {
      if (!finished) machine.hook?.leave?.(false);
      machine.leave(frame, result);
    }
  }

  private prepare(): Prepared {
    const { name, parameters, outputs, body } = this.definition;
    const nested = this.adopt(body.filter((statement) => statement.type === "function"));
    const walk = this.machine.walk({ routine: this, unit: this.unit, origin: "function" });
    const signature = new Signature(name, parameters, this.scope, walk);
    const outputSlots = outputs.map((output) => this.scope.slotOf(output.name));
    const block = walk.functionBody(body.filter(({ type }) => type !== "function"));
    this.nesting?.findOwners();
    for (const inner of nested) inner.prepare();
    return (this.prepared = { signature, outputSlots, body: block });
  }

  /** Nested functions go into a unit of this function's own, so that the rest of the file does not see them. */
  private adopt(definitions: readonly FunctionDefinition[]): NamedFunction[] {
    if (definitions.length === 0) return [];
    const outer = (this.nesting ??= new Nesting(this.definition, this.scope, null));
    const { file, text, className, subfunctions, main } = this.unit;
    const unit = (this.unit = new SourceUnit(file, text, className));
    unit.main = main;
    subfunctions.forEach((other, name) => unit.subfunctions.set(name, other));
    return definitions.map((definition) => {
      const inner = new NamedFunction(this.machine, definition, unit, `${this.name}>${definition.name}`);
      inner.nesting = new Nesting(definition, inner.scope, outer);
      unit.subfunctions.set(definition.name, inner);
      return inner;
    });
  }

  private collectOutputs(frame: Frame, outputSlots: readonly number[]): readonly Value[] {
    const { nargout, shape } = frame;
    const wanted = Math.max(nargout, 1);
    const values: Value[] = [];
    for (let i = 0; i < Math.min(wanted, this.fixedOutputs); i++) {
      const output = this.definition.outputs[i];
      const value = frame.peek(outputSlots[i]);
      if (value === undefined && nargout === 0) return values;
      if (value === undefined && !shape?.ignored?.includes(i)) throw new UndefinedError(output.name, output, []);
      values.push(share(value ?? EMPTY));
    }
    const others = this.hasVarargout ? frame.read(outputSlots[this.fixedOutputs]) : undefined;
    if (others === undefined) return values;
    if (!(others instanceof Cell)) fail("varargout must be a cell array object");
    return values.concat(shape?.takesAll ? others.items : others.items.slice(0, wanted - values.length));
  }
}
