/** The dispatcher's part for reading and writing through the subscripts of an object, which its class may overload. */
import * as operations from "../../operations/index.js";
import type { AssignmentContext, Source } from "../../operations/index.js";
import {
  EMPTY,
  type HostObject,
  type Owner,
  type Step,
  type Value,
  share,
  shareAll,
  toNumber,
} from "../../values/index.js";
import { type Result, USER_CLASSES } from "../contracts/builtin.js";
import type { Target } from "../contracts/functions.js";
import type { FunctionTable } from "../lookup/function-table.js";
import { type Chain, blamed, soleResult, stepsAsStruct, withIgnored } from "./chain.js";
import type { Dispatcher } from "./dispatcher.js";
import type { Frame } from "./frame.js";
import type { Machine } from "./machine.js";

export class ObjectSubscripts implements AssignmentContext {
  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly machine: Machine,
    private readonly functions: FunctionTable,
  ) {}

  warn(identifier: string, message: string): void {
    this.machine.runtime.warn(identifier, message);
  }

  poll(): void {
    this.machine.runtime.poll();
  }

  /** The class's own `subsref` or `subsasgn`. The code of the class itself does not go through them. */
  overload(object: HostObject, name: "subsref" | "subsasgn"): Target | undefined {
    const method = this.functions.methods.find(object.className, name);
    return method === undefined || object.isa(this.machine.runningClass) ? undefined : method;
  }

  /** A class with its own `subsref` receives all the rest of the chain at once. */
  index(
    object: HostObject,
    chain: Chain,
    at: number,
    frame: Frame,
    nargout: number,
    ignored: readonly number[] | null,
  ): Result {
    const method = this.overload(object, "subsref");
    if (method === undefined) return this.indexMember(object, chain, at, frame, nargout, ignored);
    const steps: Step[] = [];
    const indexed = (): Value => soleResult(this.dispatcher.subscript(object, steps, 1));
    for (const link of chain.links.slice(at)) steps.push(link.evaluate(frame, indexed));
    const args = [object, stepsAsStruct(steps)];
    if (!(object instanceof operations.StructObject))
      return this.dispatcher.call(method, args, nargout, withIgnored(null, ignored));
    // An older class is asked for as many values as a cell array or a struct array would give.
    const givesList = steps[0].kind !== "paren" || steps[1]?.kind === "field";
    const count = givesList ? this.countSelected(object, steps[0]) : nargout;
    return this.dispatcher.call(method, args, count, { written: null, ignored, takesAll: true });
  }

  /** How many elements of an object one subscript selects. Its class may say so by overloading `numel`. */
  countSelected(object: HostObject, step: Step): number {
    const args = step.kind === "field" ? [] : step.args;
    shareAll(args);
    const method = this.functions.methods.find(object.className, "numel");
    return toNumber(
      soleResult(
        this.dispatcher.call(method ?? (this.functions.builtin("numel") as Target), [object, ...args], 1, null),
      ),
    );
  }

  /** `object.name (args)` calls a method. Any other subscript is for the object to answer. */
  indexMember(
    object: HostObject,
    chain: Chain,
    at: number,
    frame: Frame,
    nargout: number,
    ignored: readonly number[] | null,
  ): Result {
    const { links } = chain;
    const step = links[at].evaluate(frame, object);
    const method = step.kind === "field" ? this.memberMethod(object, step.name) : undefined;
    const argumentLink = method !== undefined && links.at(at + 1)?.kind === "paren" ? links[at + 1] : null;
    const next = at + (argumentLink === null ? 1 : 2);
    const outputs = next === links.length ? nargout : 1;
    let result: Result;
    if (method === undefined) {
      if (step.kind !== "field") shareAll(step.args);
      result =
        object instanceof operations.UserObject ? this.readObject(object, step, chain) : object.index(step, outputs);
    } else {
      const others = argumentLink?.evaluate(frame, undefined);
      const args: Value[] = method.kind === "user" && method.isStatic ? [] : [object];
      if (others !== undefined && others.kind !== "field") args.push(...others.args);
      result = this.dispatcher.call(method, args, outputs, withIgnored(null, next === links.length ? ignored : null));
    }
    return next === links.length
      ? result
      : this.dispatcher.index(soleResult(result), chain, next, frame, nargout, ignored);
  }

  /** The older classes have no calls with a dot, and the methods that all classes get by default are no members. */
  private memberMethod(object: HostObject, name: string): Target | undefined {
    const method =
      object instanceof operations.StructObject ? undefined : this.functions.methods.find(object.className, name);
    return method?.kind === "builtin" && method.methodOf === USER_CLASSES ? undefined : method;
  }

  private readObject(object: operations.UserObject, step: Step, { variable }: Chain): Result {
    try {
      return object.read(this.dispatcher.withoutObjects(step), this.machine.runningClass);
    } catch (error) {
      throw step.kind === "field" ? error : blamed(error, variable);
    }
  }

  assignToObject(object: HostObject, steps: readonly Step[], source: Source, owner: Owner): Value {
    const method = this.overload(object, "subsasgn");
    return method === undefined
      ? this.assignMember(object, steps, source, owner)
      : this.callSubsasgn(method, object, steps, source);
  }

  private callSubsasgn(method: Target, target: Value, steps: readonly Step[], source: Source): Value {
    const values = source === operations.DELETE ? [EMPTY] : Array.isArray(source) ? source : [source];
    return share(soleResult(this.dispatcher.call(method, [target, stepsAsStruct(steps), ...values], 1, null)));
  }

  startArray(object: HostObject, step: Step & { kind: "paren" | "brace" }): Value {
    if (!(object instanceof operations.UserObject))
      return operations.assignElements(undefined, step.args, object, {}, this);
    const method = this.overload(object, "subsasgn");
    if (method === undefined) return this.assignMember(object.emptied(), [step], object, {});
    return this.callSubsasgn(
      method,
      object instanceof operations.StructObject ? EMPTY : object.emptied(),
      [step],
      object,
    );
  }

  /** The object of a builtin or a plugin gives out the part that the first step selects, and takes it back changed. */
  assignMember(object: HostObject, steps: readonly Step[], source: Source, owner: Owner): Value {
    const [step, ...rest] = steps;
    if (object instanceof operations.UserObject)
      return object.write(
        [this.dispatcher.withoutObjects(step), ...rest],
        source,
        owner,
        this.machine.runningClass,
        this,
      );
    if (step.kind !== "field") shareAll(step.args);
    const part = rest.length > 0 ? share(soleResult(object.index(step, 1))) : undefined;
    return object.assign(step, share(operations.assignedPart(part, rest, source, {}, this)));
  }
}
