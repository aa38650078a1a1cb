/**
 * Decides what an operation means for given values. The answer is always one of three, tried in this order: a shortcut,
 * which applies only to plain arrays and containers; the method of an object; or the general operation of `operations/`.
 */
import type { UnaryOperator } from "../../../grammar/tree.js";
import { namedText } from "../../display/index.js";
import * as operations from "../../operations/index.js";
import type { Operand, Operator, Source } from "../../operations/index.js";
import {
  FunctionHandle,
  HostObject,
  OctaveError,
  type Owner,
  type Step,
  Struct,
  type Value,
  Cell,
  fail,
  numelOf,
  share,
} from "../../values/index.js";
import { type Result } from "../contracts/builtin.js";
import type { CallShape, SourceUnit, Target } from "../contracts/functions.js";
import { measured } from "../contracts/hooks.js";
import { refuseIfLacking } from "../contracts/missing-names.js";
import type { Dispatch } from "../contracts/runtime.js";
import type { FunctionTable } from "../lookup/function-table.js";
import { callBuiltin } from "./builtin-call.js";
import { CallSite } from "./call-site.js";
import { type Chain, chainOf, soleResult, withIgnored } from "./chain.js";
import { AnonymousFunction, Closure } from "./closure.js";
import type { Frame } from "./frame.js";
import { BoundMember, BoundName, type HandleTarget } from "./handles.js";
import type { Machine } from "./machine.js";
import { ObjectSubscripts } from "./object-subscripts.js";

export class Dispatcher implements Dispatch {
  private readonly objects: ObjectSubscripts;

  constructor(
    private readonly machine: Machine,
    private readonly functions: FunctionTable,
  ) {
    this.objects = new ObjectSubscripts(this, machine, functions);
  }

  // Calls

  callSite(name: string, unit: SourceUnit): CallSite {
    return new CallSite(this.functions, name, unit);
  }

  call(target: Target, args: Value[], nargout: number, shape: CallShape | null): Result {
    if (target.kind !== "builtin") return target.call(args, nargout, shape);
    const { machine } = this;
    if (machine.hook === null) return callBuiltin(machine, target, args, nargout, shape);
    return measured(machine.hook, target.name, callBuiltin, machine, target, args, nargout, shape);
  }

  callHandle(handle: FunctionHandle, args: Value[], nargout: number, shape: CallShape | null): Result {
    const bound = this.targetOfHandle(handle);
    return bound.kind === "closure" ? bound.call(args, nargout, shape) : this.callBound(bound, args, nargout, shape);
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
    if (bound.kind === "member") {
      const fields = bound.fields.map((name): Step => ({ kind: "field", name }));
      return this.subscript(bound.object, [...fields, { kind: "paren", args }], nargout);
    }
    const target = bound.targetFor(args);
    const viewer = bound.site.unit.className;
    if (target !== undefined)
      return this.call(
        target,
        args,
        nargout,
        viewer === "" ? shape : { written: null, ignored: null, ...shape, viewer },
      );
    // The object of `@object.method` may also be a variable of the code that calls the handle.
    const [variable, ...fields] = bound.site.name.split(".");
    const object = fields.length > 0 ? this.machine.runtime.workspace.get(variable) : undefined;
    if (object !== undefined) return this.callBound(new BoundMember(object, fields), args, nargout, shape);
    refuseIfLacking(bound.site.name, this.machine.runtime.functions);
    fail(`invalid function handle, unable to find function for @${bound.site.name}`);
  }

  /** The result of the method that an object among `args` has under this name, or undefined if there is none. */
  private viaMethod(name: string, args: Value[]): Value | undefined {
    const { methods } = this.functions;
    const className = methods.decidingClass(name, args);
    const method = className === "" ? undefined : methods.find(className, name);
    return method && soleResult(this.call(method, args, 1, null));
  }

  /** Like `viaMethod`, for an operator, which an object cannot do without. */
  private overloaded(name: string, operands: Value[]): Value | undefined {
    const result = this.viaMethod(name, operands);
    const object = operands.find((operand) => operand instanceof HostObject);
    const isOwnKind = object instanceof operations.UserObject || object?.isa("handle");
    if (result === undefined && object !== undefined && isOwnKind)
      fail(`${name} method not defined for ${object.className} class`);
    return result;
  }

  // Operators

  /** With `mayDefer`, the result may be `Deferred`, which only another operator may receive. */
  binary(operator: Operator, left: Operand, right: Operand, mayDefer: boolean): Operand {
    const { machine } = this;
    const quick = machine.takesShortcuts ? operations.quickBinary(operator, left, right) : undefined;
    if (quick !== undefined) return mayDefer ? quick : this.settled(quick);
    const a = this.settled(left);
    const b = this.settled(right);
    const result =
      (a instanceof HostObject || b instanceof HostObject ? this.overloaded(operator.method, [a, b]) : undefined) ??
      operations.markedTemporary(operator, a, b, operations.binaryOperation(operator.symbol, a, b, machine.runtime));
    machine.fuel -= 4 + (numelOf(result) >>> 4);
    return result;
  }

  private settled(operand: Operand): Value {
    if (!(operand instanceof operations.Deferred)) return operand;
    const array = operand.evaluate();
    this.machine.fuel -= array.numel >>> 4;
    return array;
  }

  /** A transposition whose result goes straight to `*`, and so may be `Deferred`. */
  transposedFactor(operator: UnaryOperator, operand: Value): Operand {
    return (
      (this.machine.takesShortcuts ? operations.transposedFactor(operand) : undefined) ?? this.unary(operator, operand)
    );
  }

  unary(operator: UnaryOperator, operand: Value): Value {
    return (
      (this.machine.takesShortcuts ? operations.quickUnary(operator, operand) : undefined) ??
      (operand instanceof HostObject ? this.overloaded(operations.UNARY_FUNCTIONS[operator], [operand]) : undefined) ??
      operations.recycling(operations.unaryOperation(operator, operand, this.machine.runtime), [operand])
    );
  }

  range(start: Value, step: Value | undefined, limit: Value): Value {
    const by = step ?? 1;
    if (typeof start === "number" && typeof by === "number" && typeof limit === "number")
      return operations.doubleRange(start, by, limit);
    return (
      this.overloaded("colon", step === undefined ? [start, limit] : [start, step, limit]) ??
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
    const join = (parts: Value[], dim: number): Value => {
      // Beside a cell array, the object of a builtin or a plugin becomes an item.
      const becomesItem =
        parts.some((part) => part instanceof Cell) && !parts.some((part) => part instanceof operations.UserObject);
      const own =
        parts.length < 2 || becomesItem ? undefined : this.viaMethod(dim === 0 ? "vertcat" : "horzcat", parts);
      return own ?? operations.concatenate(parts, dim, "brackets", runtime);
    };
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
      if (subject instanceof HostObject) return this.objects.index(subject, chain, i, frame, nargout, ignored);
      const step = links[i].evaluate(frame, subject);
      const isLast = i === links.length - 1;
      const field = isLast ? null : links[i + 1].field;
      result = field !== null && step.kind === "paren" ? this.fieldOfElement(subject, step.args, field) : undefined;
      if (result !== undefined) i++;
      else if (isLast) result = this.step(subject, step, nargout, withIgnored(links[i].shape, ignored), chain.variable);
      else result = this.step(subject, step, 1, links[i].shape, chain.variable);
    }
    return result;
  }

  /** `s(k).name` need not make the struct `s(k)`, with all its other fields. It is undefined for any other case. */
  fieldOfElement(subject: Value, args: readonly Value[], name: string): Value | undefined {
    return subject instanceof Struct && this.machine.takesShortcuts
      ? operations.quickField(subject, args, name)
      : undefined;
  }

  /** Applies one subscript to anything but an object. A handle is called with it. */
  step(subject: Value, step: Step, nargout: number, shape: CallShape | null, variable: string): Result {
    if (subject instanceof FunctionHandle && step.kind === "paren")
      return this.callHandle(subject, step.args as Value[], nargout, shape);
    const quick = this.machine.takesShortcuts ? operations.quickStep(subject, step) : undefined;
    return quick ?? this.indexValue(subject, step, variable);
  }

  private indexValue(subject: Value, step: Step, variable: string): Result {
    try {
      return operations.indexStep(subject, this.withoutObjects(step));
    } catch (error) {
      throw this.blamedOrHiding(error, variable, subject);
    }
  }

  /** What looks like a bad subscript is often a call of a function that a variable hides. */
  private blamedOrHiding(error: unknown, variable: string, subject: Value): unknown {
    const { functions } = this;
    if (!(error instanceof operations.IndexError) || variable === "") return error;
    error.blame(variable);
    // Octave does not mention the second names of its builtins, among which is the `i` that everybody hides.
    if (/^(i|j|J|inf|nan|inverse)$/.test(variable)) return error;
    if (!functions.builtin(variable) && !functions.defined.has(variable) && !functions.fileOf(variable)) return error;
    error.message += ` (note: variable '${variable}' shadows function)`;
    if (this.machine.runtime.workspace.get(variable) !== subject) return error;
    return error.withHint(
      `the variable '${variable}' hides the function of that name: rename it, or type 'clear ${variable}'`,
    );
  }

  /** An object that is used as a subscript stands for the positions that its `subsindex` gives, counted from 0. */
  withoutObjects(step: Step): Step {
    if (step.kind === "field" || !step.args.some((arg) => arg instanceof HostObject)) return step;
    const args = step.args.map((arg) => {
      const positions = arg instanceof HostObject ? this.viaMethod("subsindex", [arg]) : undefined;
      return positions === undefined ? arg : operations.binaryOperation("+", positions, 1, this.machine.runtime);
    });
    return { kind: step.kind, args };
  }

  plainSubscript(value: Value, steps: readonly Step[], nargout: number): Result {
    if (!(value instanceof HostObject) || steps.length === 0) return this.subscript(value, steps, nargout);
    return this.objects.indexMember(value, chainOf(steps), 0, this.machine.frame, nargout, null);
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
    const plain =
      target instanceof HostObject ? steps : steps.map((step, i) => (i === 0 ? this.withoutObjects(step) : step));
    return operations.assignThrough(target, plain, source, owner, this.objects);
  }

  withAssigned(value: Value, steps: readonly Step[], source: Source): Value {
    return share(this.assign(value, steps, source, {}));
  }

  withPlainlyAssigned(value: Value, steps: readonly Step[], source: Source): Value {
    return value instanceof HostObject
      ? share(this.objects.assignMember(value, steps, source, {}))
      : this.withAssigned(value, steps, source);
  }

  /** How many values `target` followed by `steps` takes on the left of a multiple assignment. */
  countTargets(target: Value | undefined, steps: readonly Step[]): number {
    const first = steps[0];
    if (steps[steps.length - 1].kind === "paren") return 1;
    if (target instanceof HostObject && this.objects.overload(target, "subsasgn") !== undefined) {
      const selects = steps.length === 1 || (steps.length === 2 && first.kind === "paren");
      return selects ? this.objects.countSelected(target, first) : 1;
    }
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
