/** Calling any function: choosing a method, and keeping the rules of ownership. */
import {
  FunctionHandle,
  HostObject,
  NumArray,
  TEMPORARY,
  type Value,
  discard,
  fail,
  numelOf,
  unwrap,
} from "../values/index.js";
import { AnonymousFunction, Closure } from "./anonymous-function.js";
import { type Builtin, type Result, methodKey, resultList } from "./contracts/builtin.js";
import type { CallShape } from "./frame.js";
import type { Target } from "./functions.js";
import type { Interpreter } from "./interpreter.js";
import type { SourceUnit } from "./source.js";
import { refuseIfCore } from "./suggestions.js";
import type { UserFunction } from "./user-function.js";

/** A builtin that only borrows has no more use for its temporary arguments, unless it returns them. */
function discardArguments(args: readonly Value[], result: Result): void {
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (arg instanceof NumArray && arg.owner === TEMPORARY && !resultList(result).includes(arg)) discard(arg);
  }
}

export function callBuiltin(
  interpreter: Interpreter,
  builtin: Builtin,
  args: Value[],
  nargout: number,
  site: CallShape | null,
): Result {
  let effort = 8;
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (typeof arg !== "object") continue;
    if (!builtin.borrows) arg.owner = null;
    if (arg instanceof NumArray) effort += Math.min(arg.numel >>> 4, builtin.borrows ? 256 : Infinity);
  }
  interpreter.spend(effort);
  const result = builtin.invoke(interpreter, args, nargout, site === null ? null : site.written);
  // Without a site, the caller is another builtin, which may go on using what it passed.
  if (builtin.borrows && site !== null) discardArguments(args, result);
  if (result instanceof NumArray) return result.numel === 1 ? unwrap(result) : result;
  if (!Array.isArray(result)) return result;
  const values = result as readonly Value[];
  if (builtin.spreads) return values;
  return nargout > 1 ? values.slice(0, nargout).map(unwrap) : values.length > 0 ? unwrap(values[0]) : undefined;
}

export function callTarget(
  interpreter: Interpreter,
  target: Target,
  args: Value[],
  nargout: number,
  site: CallShape | null,
): Result {
  if (target.kind === "user") return target.call(args, nargout, site);
  if (target.kind === "builtin") return callBuiltin(interpreter, target, args, nargout, site);
  if (args.length > 0 || nargout > 0) fail(`invalid call to script ${target.unit.file}`);
  return target.run(interpreter.frame);
}

/** A function's name as some code sees it. It keeps what it found until the path or a definition changes. */
export class FunctionReference {
  readonly kind = "reference";
  /** The fast paths of the target, if it has them. Valid after `resolve`. */
  scalar: Builtin["scalar"] = null;
  scalars: Builtin["scalars"] = null;
  array: Builtin["array"] = null;
  pair: Builtin["pair"] = null;
  constant: Value | null = null;
  user: UserFunction | null = null;
  private epoch = -1;
  private target: Target | undefined = undefined;
  private methodClass = "";
  private method: Builtin | undefined = undefined;

  constructor(
    private readonly interpreter: Interpreter,
    readonly name: string,
    private readonly unit: SourceUnit,
  ) {}

  resolve(): Target | undefined {
    return this.epoch === this.interpreter.functions.epoch ? this.target : this.lookUp();
  }

  /** The method of an object among `args`, or else the function. */
  targetFor(args: readonly Value[]): Target | undefined {
    const target = this.resolve();
    for (let i = 0; i < args.length; i++) {
      const arg = args[i];
      if (arg instanceof HostObject && this.methodOf(arg.className) !== undefined) return this.method;
    }
    // The file may have appeared since the last look.
    return target ?? this.lookUp();
  }

  private methodOf(className: string): Builtin | undefined {
    if (className !== this.methodClass)
      this.method = this.interpreter.functions.builtin(methodKey(className, this.name));
    this.methodClass = className;
    return this.method;
  }

  private lookUp(): Target | undefined {
    const { functions, fastPaths } = this.interpreter;
    const target = (this.target = functions.find(this.name, this.unit));
    const builtin = fastPaths && target?.kind === "builtin" ? target : null;
    this.scalar = builtin && builtin.scalar;
    this.scalars = builtin && builtin.scalars;
    this.array = builtin && builtin.array;
    this.pair = builtin && builtin.pair;
    this.user = target?.kind === "user" ? target : null;
    this.constant = builtin && builtin.constant;
    this.methodClass = "";
    this.epoch = functions.epoch;
    return target;
  }
}

const KEPT_REFERENCES = 512;

/** Looking a name up asks the file system, so `feval` and its kin keep their references, as call sites do. */
export class References {
  private readonly byUnit = new WeakMap<SourceUnit, Map<string, FunctionReference>>();

  constructor(private readonly interpreter: Interpreter) {}

  to(name: string, unit: SourceUnit): FunctionReference {
    let known = this.byUnit.get(unit);
    if (known === undefined || known.size >= KEPT_REFERENCES)
      this.byUnit.set(unit, (known = new Map<string, FunctionReference>()));
    let reference = known.get(name);
    if (reference === undefined) known.set(name, (reference = new FunctionReference(this.interpreter, name, unit)));
    return reference;
  }
}

/** A handle keeps the function that it first found, even when that leaves the path. */
class BoundName {
  readonly kind = "bound";
  target: Target | undefined;

  constructor(readonly reference: FunctionReference) {
    this.target = reference.resolve();
  }
}

export function namedHandle(reference: FunctionReference): FunctionHandle {
  const handle = new FunctionHandle(reference.name);
  handle.target = new BoundName(reference);
  return handle;
}

/** Handles that were loaded from a file get their target here, at their first call. */
function targetOfHandle(interpreter: Interpreter, handle: FunctionHandle): Closure | BoundName {
  const { definition, captured } = handle;
  const { unit } = interpreter.top.routine;
  handle.target ??=
    typeof definition === "string"
      ? new BoundName(new FunctionReference(interpreter, definition, unit))
      : new Closure(new AnonymousFunction(interpreter, definition, unit), captured);
  return handle.target as Closure | BoundName;
}

export function callHandle(
  interpreter: Interpreter,
  handle: FunctionHandle,
  args: Value[],
  nargout: number,
  site: CallShape | null,
): Result {
  const bound = handle.target instanceof Closure ? handle.target : targetOfHandle(interpreter, handle);
  if (bound.kind === "closure") return bound.call(args, nargout, site);
  const { reference } = bound;
  const target = reference.targetFor(args) ?? bound.target;
  if (target === undefined) {
    refuseIfCore(reference.name);
    fail(`invalid function handle, unable to find function for @${reference.name}`);
  }
  const x = args.length === 1 && nargout <= 1 ? args[0] : undefined;
  const quick =
    typeof x === "number" ? reference.scalar?.(x) : x instanceof NumArray ? reference.array?.(x) : undefined;
  if (quick === undefined) return callTarget(interpreter, target, args, nargout, site);
  interpreter.fuel -= numelOf(x as Value) >>> 4;
  return quick;
}
