import type { AnonymousFunction as Definition } from "../../grammar/tree.js";
import { freeNames } from "../../grammar/walk.js";
import { type Value, share } from "../values/index.js";
import type { Result } from "./contracts/builtin.js";
import { located } from "./failures.js";
import { type CallShape, Frame, type Routine, Scope, packPosition } from "./frame.js";
import type { Interpreter } from "./interpreter.js";
import type { EvaluateList, List, Preparer } from "./prepare/preparer.js";
import type { DirectCall } from "./contracts/runtime.js";
import type { SourceUnit } from "./source.js";
import { Mapping } from "./unroll/mapping.js";
import { Site } from "./unroll/site.js";
import { Signature, type Slots, copySlots, emptySlots } from "./user-function.js";

/** The code of one `@(...)` expression, prepared once for all the handles that it makes. */
export class AnonymousFunction implements Routine {
  readonly role = "anonymous";
  readonly name = "@<anonymous>";
  readonly scope = new Scope();
  /** The names that are captured where they are variables. */
  readonly freeNames: readonly string[];
  readonly preparer: Preparer;
  readonly signature: Signature;
  readonly position: number;
  /** The body, for one output. */
  readonly forOne: Site<List>;
  private blankSlots: Readonly<Slots> = [];
  private forAny: EvaluateList | null = null;
  private mappedCalls = 0;
  private mapping: Mapping | null = null;

  constructor(
    readonly interpreter: Interpreter,
    readonly definition: Definition,
    readonly unit: SourceUnit,
  ) {
    this.preparer = interpreter.preparer(this.scope, unit);
    this.signature = new Signature(this.name, definition.parameters, this.preparer);
    this.freeNames = freeNames(definition);
    this.position = packPosition(definition.body);
    this.forOne = new Site(definition.body, this.preparer.spread(definition.body), this.preparer);
  }

  /** The slots that each call of a handle starts with. */
  slotsWith(captured: ReadonlyMap<string, Value>): Readonly<Slots> {
    const { scope } = this;
    captured.forEach((_, name) => scope.slotOf(name));
    if (this.blankSlots.length <= scope.names.length) this.blankSlots = emptySlots(scope);
    const slots = copySlots(this.blankSlots);
    captured.forEach((value, name) => (slots[scope.slotOf(name)] = value));
    return slots;
  }

  /** Null until it has been called often enough in runs of `calls` that are long enough. */
  mappingFor(calls: number): Mapping | null {
    const { runsBeforeUnrolling } = this.interpreter;
    if (calls < runsBeforeUnrolling / 4) return null;
    this.mappedCalls += calls;
    return this.mappedCalls > 10 * runsBeforeUnrolling ? (this.mapping ??= new Mapping(this)) : null;
  }

  /** The body, for any other number of outputs. */
  forOthers(frame: Frame): Result {
    this.forAny ??= this.preparer.list(this.definition.body);
    return this.forAny(frame, frame.nargout, frame.site?.ignored ?? null);
  }
}

/** The target of a handle to an anonymous function. */
export class Closure {
  readonly kind = "closure";
  readonly plainInputs: number;
  readonly slots: Readonly<Slots>;

  constructor(
    readonly code: AnonymousFunction,
    captured: ReadonlyMap<string, Value>,
  ) {
    this.slots = code.slotsWith(captured);
    this.plainInputs = code.signature.plainInputs;
  }

  call(args: readonly Value[], nargout: number, site: CallShape | null): Result {
    return this.run(this.newSlots(), args, args.length, nargout, site);
  }

  newSlots(): Slots {
    return copySlots(this.slots);
  }

  /** See `Runtime.callDirectly`. */
  callDirectly(inputs: number, calls: number, use: (call: DirectCall) => Value): Value | undefined {
    if (inputs > 2 || inputs > this.plainInputs) return undefined;
    const ordinary: DirectCall = (x, y) => {
      const slots = this.newSlots();
      slots[0] = share(x);
      if (y !== undefined) slots[1] = share(y);
      return this.run(slots, null, inputs, 1, null);
    };
    const mapping = inputs === this.plainInputs ? this.code.mappingFor(calls) : null;
    return mapping === null ? use(ordinary) : mapping.run(this, ordinary, use);
  }

  /** As `UserFunction.run`. */
  run(slots: Slots, args: readonly Value[] | null, nargin: number, nargout: number, site: CallShape | null): Result {
    const { code } = this;
    const { interpreter } = code;
    const caller = interpreter.frame;
    const frame = new Frame(code, slots, caller, nargin, nargout, site);
    frame.position = code.position;
    let result: Result;
    interpreter.descend();
    interpreter.frame = frame;
    try {
      if (args !== null) code.signature.bind(frame, args);
      return (result = nargout === 1 ? code.forOne.run(frame) : code.forOthers(frame));
    } catch (thrown) {
      throw located(thrown, frame);
    } finally {
      interpreter.frame = caller;
      interpreter.depth--;
      if (frame.rarities !== null) interpreter.leave(frame.rarities, result);
    }
  }
}
