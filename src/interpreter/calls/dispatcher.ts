/**
 * Decides what an operation means for given values. The answer is always one of three, tried in this order: a shortcut,
 * which applies only to plain arrays and containers; the method of an object; or the general operation of `operations/`.
 */
import type { UnaryOperator } from "../../../grammar/tree.js";
import { namedText } from "../../display/index.js";
import * as operations from "../../operations/index.js";
import type { AssignmentContext, Operand, Operator, Source } from "../../operations/index.js";
import {
  FunctionHandle,
  HostObject,
  OctaveError,
  type Owner,
  type Step,
  Struct,
  type Value,
  fail,
  numelOf,
  share,
  shareAll,
} from "../../values/index.js";
import type { Result } from "../contracts/builtin.js";
import type { CallShape, SourceUnit, Target } from "../contracts/functions.js";
import { refuseIfCore } from "../contracts/missing-names.js";
import type { Dispatch } from "../contracts/runtime.js";
import type { FunctionTable } from "../lookup/function-table.js";
import { callBuiltin } from "./builtin-call.js";
import { CallSite } from "./call-site.js";
import { type Chain, chainOf, withIgnored } from "./chain.js";
import { AnonymousFunction, Closure } from "./closure.js";
import type { Frame } from "./frame.js";
import { BoundName, type HandleTarget } from "./handles.js";
import type { Machine } from "./machine.js";

/** The one value that a further subscript applies to. */
export function soleResult(result: Result): Value {
  if (result === undefined) fail("indexing undefined value");
  return Array.isArray(result) ? operations.soleValue(result) : (result as Value);
}

/** Has an error about a bad subscript name the variable that was indexed. */
export function blamed(error: unknown, variable: string): unknown {
  if (error instanceof operations.IndexError && variable !== "") error.blame(variable);
  return error;
}

export class Dispatcher implements Dispatch {
  private readonly assignment: AssignmentContext;

  constructor(
    private readonly machine: Machine,
    private readonly functions: FunctionTable,
  ) {
    this.assignment = {
      warn: (identifier, message) => machine.runtime.warn(identifier, message),
      poll: () => machine.runtime.poll(),
      assignToObject: (object, steps, source) => this.assignToObject(object, steps, source),
    };
  }

  // Calls

  callSite(name: string, unit: SourceUnit): CallSite {
    return new CallSite(this.functions, name, unit);
  }

  call(target: Target, args: Value[], nargout: number, shape: CallShape | null): Result {
    if (target.kind === "builtin") return callBuiltin(this.machine, target, args, nargout, shape);
    return target.call(args, nargout, shape);
  }

  callHandle(handle: FunctionHandle, args: Value[], nargout: number, shape: CallShape | null): Result {
    return this.callBound(this.targetOfHandle(handle), args, nargout, shape);
  }

  targetOfHandle(handle: FunctionHandle): HandleTarget {
    if (handle.target === null) {
      const { definition, captured } = handle;
      const { unit } = this.machine.top.routine;
      handle.target =
        typeof definition === "string"
          ? new BoundName(this.callSite(definition, unit))
          : new Closure(new AnonymousFunction(this.machine, definition, unit), captured);
    }
    return handle.target as HandleTarget;
  }

  private callBound(bound: HandleTarget, args: Value[], nargout: number, shape: CallShape | null): Result {
    if (bound.kind === "closure") return bound.call(args, nargout, shape);
    if (bound.kind === "enclosed")
      return bound.enclosure.resume(() => this.callBound(bound.inner, args, nargout, shape));
    const target = bound.targetFor(args);
    if (target !== undefined) return this.call(target, args, nargout, shape);
    refuseIfCore(bound.site.name);
    fail(`invalid function handle, unable to find function for @${bound.site.name}`);
  }

  /** The result of the method that an object among `args` has under this name, or undefined if there is none. */
  private viaMethod(name: string, args: Value[]): Value | undefined {
    const { methods } = this.functions;
    const className = methods.decidingClass(name, args);
    const method = className === "" ? undefined : methods.find(className, name);
    return method && soleResult(this.call(method, args, 1, null));
  }

  // Operators

  /** With `mayDefer`, the result may be a `Formula` that is not worked out yet, which only another operator may receive. */
  binary(operator: Operator, left: Operand, right: Operand, mayDefer: boolean): Operand {
    const { machine } = this;
    const quick = machine.takesShortcuts ? operations.quickBinary(operator, left, right) : undefined;
    if (quick !== undefined) return mayDefer ? quick : this.settled(quick);
    const a = this.settled(left);
    const b = this.settled(right);
    const result =
      (a instanceof HostObject || b instanceof HostObject ? this.viaMethod(operator.method, [a, b]) : undefined) ??
      operations.markedTemporary(operator, a, b, operations.binaryOperation(operator.symbol, a, b, machine.runtime));
    machine.fuel -= 4 + (numelOf(result) >>> 4);
    return result;
  }

  private settled(operand: Operand): Value {
    if (!(operand instanceof operations.Formula)) return operand;
    const array = operand.evaluate();
    this.machine.fuel -= array.numel >>> 4;
    return array;
  }

  unary(operator: UnaryOperator, operand: Value): Value {
    return (
      (this.machine.takesShortcuts ? operations.quickUnary(operator, operand) : undefined) ??
      this.viaMethod(operations.UNARY_FUNCTIONS[operator], [operand]) ??
      operations.unaryOperation(operator, operand, this.machine.runtime)
    );
  }

  range(start: Value, step: Value | undefined, limit: Value): Value {
    const by = step ?? 1;
    if (typeof start === "number" && typeof by === "number" && typeof limit === "number")
      return operations.doubleRange(start, by, limit);
    return (
      this.viaMethod("colon", step === undefined ? [start, limit] : [start, step, limit]) ??
      operations.makeRange(start, by, limit, this.machine.runtime)
    );
  }

  /** `[a, b; c, d]`. */
  concatenate(rows: Value[][]): Value {
    const { runtime, takesShortcuts } = this.machine;
    const quick = takesShortcuts ? operations.joinBlocks(rows) : undefined;
    if (quick !== undefined) return quick;
    if (!rows.some((row) => row.some((part) => part instanceof HostObject)))
      return operations.matrixLiteral(rows, runtime);
    const join = (parts: Value[], dim: number): Value =>
      (parts.length > 1 ? this.viaMethod(dim === 0 ? "vertcat" : "horzcat", parts) : undefined) ??
      operations.concatenate(parts, dim, "brackets", runtime);
    return join(
      rows.filter((row) => row.length > 0).map((row) => join(row, 1)),
      0,
    );
  }

  // Subscripts

  /** Applies the links of a chain from `first` on to `start`. Each is evaluated only once those before it have been applied. */
  index(
    start: Value,
    chain: Chain,
    first: number,
    frame: Frame,
    nargout: number,
    ignored: readonly number[] | null,
  ): Result {
    const { links } = chain;
    let result: Result = start;
    for (let i = first; i < links.length; i++) {
      const subject = soleResult(result);
      if (subject instanceof HostObject) return this.indexObject(subject, chain, i, frame, nargout, ignored);
      const step = links[i].evaluate(frame, subject);
      const isLast = i === links.length - 1;
      // `s(k).name` need not make the struct `s(k)`, with all its other fields.
      const field = isLast ? null : links[i + 1].field;
      const selectsField = field !== null && step.kind === "paren" && subject instanceof Struct;
      if (!this.machine.takesShortcuts) result = undefined;
      else if (selectsField) result = operations.quickField(subject, step.args, field);
      else result = operations.quickStep(subject, step);
      if (result !== undefined) i += selectsField ? 1 : 0;
      else if (subject instanceof FunctionHandle && step.kind === "paren") {
        const shape = withIgnored(links[i].shape, isLast ? ignored : null);
        result = this.callHandle(subject, step.args as Value[], isLast ? nargout : 1, shape);
      } else result = this.indexValue(subject, step, chain.variable);
    }
    return result;
  }

  private indexValue(subject: Value, step: Step, variable: string): Result {
    try {
      return operations.indexStep(subject, step);
    } catch (error) {
      throw blamed(error, variable);
    }
  }

  /** `object.name (args)` calls a method. Any other subscript is for the object to answer. */
  private indexObject(
    object: HostObject,
    chain: Chain,
    at: number,
    frame: Frame,
    nargout: number,
    ignored: readonly number[] | null,
  ): Result {
    const { links } = chain;
    const step = links[at].evaluate(frame, object);
    const method = step.kind === "field" ? this.functions.methods.find(object.className, step.name) : undefined;
    const argumentLink = method !== undefined && links.at(at + 1)?.kind === "paren" ? links[at + 1] : null;
    const next = at + (argumentLink === null ? 1 : 2);
    const outputs = next === links.length ? nargout : 1;
    let result: Result;
    if (method === undefined) {
      if (step.kind !== "field") shareAll(step.args);
      result = object.index(step, outputs);
    } else {
      const others = argumentLink?.evaluate(frame, undefined);
      const args = others === undefined || others.kind === "field" ? [object] : [object, ...others.args];
      result = this.call(method, args, outputs, withIgnored(null, next === links.length ? ignored : null));
    }
    return next === links.length ? result : this.index(soleResult(result), chain, next, frame, nargout, ignored);
  }

  subscript(value: Value, steps: readonly Step[], nargout: number, variable = ""): Result {
    return this.index(value, chainOf(steps, variable), 0, this.machine.frame, nargout, null);
  }

  /** The value of `end` as subscript number `place` of `count`. */
  end(indexed: Value, place: number, count: number): Value {
    const own = indexed instanceof HostObject ? this.viaMethod("end", [indexed, place + 1, count]) : undefined;
    return own ?? operations.endOf(indexed, place, count);
  }

  // Assignment

  /** Returns `target` with `source` written at the end of `steps`. Whatever `owner` owns is written in place. */
  assign(target: Value | undefined, steps: readonly Step[], source: Source, owner: Owner): Value {
    const isOneValue = source !== operations.DELETE && !Array.isArray(source);
    if (isOneValue && this.machine.takesShortcuts && operations.quickAssign(target, steps, source, owner))
      return target as Value;
    return operations.assignThrough(target, steps, source, owner, this.assignment);
  }

  withAssigned(value: Value, steps: readonly Step[], source: Source): Value {
    return share(this.assign(value, steps, source, {}));
  }

  /** The object gives out the part that the first step selects, and takes it back changed. */
  private assignToObject(object: HostObject, [step, ...rest]: readonly Step[], source: Source): Value {
    if (step.kind !== "field") shareAll(step.args);
    const part = rest.length > 0 ? share(soleResult(object.index(step, 1))) : undefined;
    return object.assign(step, share(operations.assignedPart(part, rest, source, {}, this.assignment)));
  }

  /** How many values `target` followed by `steps` takes on the left of a multiple assignment. */
  countTargets(target: Value | undefined, steps: readonly Step[]): number {
    return operations.countTargets(steps, (leading) => {
      try {
        return target === undefined ? undefined : soleResult(this.subscript(target, leading, 1));
      } catch (error) {
        // The assignment will create what does not exist yet.
        if (error instanceof OctaveError) return undefined;
        throw error;
      }
    });
  }

  // Display

  /** Shows a value as a statement without a semicolon does. */
  display(name: string, value: Value): void {
    const { runtime, frame, top } = this.machine;
    if (runtime.silentFunctions && frame !== top) return;
    const method = value instanceof HostObject ? this.functions.methods.find(value.className, "display") : undefined;
    const written = [{ type: "identifier", name, line: 0, column: 0 } as const];
    if (method !== undefined) this.call(method, [value], 0, { written, ignored: null });
    else runtime.present({ value, name, cause: "statement", text: namedText(name, value, runtime.display) });
  }
}
