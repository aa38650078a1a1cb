/** Calls of anonymous functions. */
import type { AnonymousFunction as Definition } from "../../../grammar/tree.js";
import { type Value, shareAll } from "../../values/index.js";
import type { Result } from "../contracts/builtin.js";
import type { CallShape, SourceUnit } from "../contracts/functions.js";
import { measured } from "../contracts/hooks.js";
import type { Body, EvaluateOutputs } from "./code.js";
import { located } from "./failures.js";
import { type Routine, Scope, type Slots, packPosition } from "./frame.js";
import type { Machine } from "./machine.js";
import { Signature } from "./signature.js";

const NAME = "@<anonymous>";

interface Prepared {
  readonly signature: Signature;
  readonly body: Body<EvaluateOutputs>;
}

/** The code of one `@(...)` expression, which all the handles that it makes have in common. */
export class AnonymousFunction implements Routine {
  readonly kind = "anonymous";
  readonly name: string;
  readonly scope = new Scope();
  private readonly position: number;
  private prepared: Prepared | null = null;

  constructor(
    readonly machine: Machine,
    private readonly definition: Definition,
    readonly unit: SourceUnit,
  ) {
    this.name = unit.main === null ? NAME : `${unit.main.name}>${NAME}`;
    this.position = packPosition(definition.body);
  }

  /** The slots that each call of one handle starts with. */
  slotsWith(captured: ReadonlyMap<string, Value>): Slots {
    this.prepared ??= this.prepare();
    const slots = this.scope.newSlots();
    captured.forEach((value, name) => (slots[this.scope.slotOf(name)] = value));
    return slots;
  }

  run(slots: Slots, args: readonly Value[], nargout: number, shape: CallShape | null): Result {
    const { machine } = this;
    const { signature, body } = this.prepared as Prepared;
    const frame = machine.enter(this, slots, args.length, nargout, shape);
    frame.position = this.position;
    let result: Result;
    try {
      signature.bind(frame, args);
      result = body.run(frame, nargout, shape === null ? null : shape.ignored);
      // The frame keeps back only a single result from the arrays that it releases.
      if (Array.isArray(result)) shareAll(result);
      return result;
    } catch (thrown) {
      throw located(thrown, frame);
    } finally {
      machine.leave(frame, result);
    }
  }

  private prepare(): Prepared {
    const { parameters, body } = this.definition;
    const walk = this.machine.walk({ routine: this, unit: this.unit, origin: "function" });
    return { signature: new Signature(NAME, parameters, this.scope, walk), body: walk.anonymousBody(body) };
  }
}

/** An anonymous function with the values that one handle has captured. */
export class Closure {
  readonly kind = "closure";
  private slots: Readonly<Slots> | null = null;

  constructor(
    private readonly code: AnonymousFunction,
    private readonly captured: ReadonlyMap<string, Value>,
  ) {}

  call(args: readonly Value[], nargout: number, shape: CallShape | null): Result {
    this.slots ??= this.code.slotsWith(this.captured);
    const { code } = this;
    const { hook } = code.machine;
    if (hook === null) return code.run(this.slots.slice(), args, nargout, shape);
    return measured(
      hook,
      `anonymous@${code.unit.file}:0:0`,
      code.run.bind(code),
      this.slots.slice(),
      args,
      nargout,
      shape,
    );
  }
}
