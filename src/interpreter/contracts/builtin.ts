/** A builtin is declared once: `help`, completion, usage errors and the function index all read this declaration. */
import type { Expression } from "../../../grammar/tree.js";
import { type NumArray, OctaveError, Sparse, type Value, fail } from "../../values/index.js";
import { coreKind } from "./core-names.js";
import type { Runtime } from "./runtime.js";

/** Checks one argument and fetches it as the type that the body wants. See `params.ts`. */
export interface Param<T> {
  readonly name: string;
  readonly arity: "required" | "optional" | "rest";
  /** It takes the argument as it is, so `read` need not be called. */
  readonly isUnchecked?: boolean;
  /** Reads from `call.args`, starting at `position`. */
  readonly read: (call: Call, position: number) => T;
}

export type Arguments<P extends readonly Param<unknown>[]> = {
  -readonly [K in keyof P]: P[K] extends Param<infer T> ? T : never;
};

/** One value, several or none. Values beyond `nargout` are dropped, so cheap ones need no test. */
export type Result = Value | readonly Value[] | undefined | void;

export interface Declaration<P extends readonly Param<unknown>[]> {
  readonly name: string;
  /** Other names for the same function. */
  readonly aliases?: readonly string[];
  readonly usage: readonly string[];
  /** The first sentence is the summary in the index. */
  readonly help: string;
  readonly params: P;
  /** The most outputs that a call may ask for: 1 unless given, `Infinity` for any number. */
  readonly outputs?: number;
  /** Its values are a comma-separated list, whatever the number of outputs. */
  readonly spreads?: boolean;
  /** Makes this a method, which is chosen when an argument is an object of that class. */
  readonly methodOf?: string;
  /** Promises to keep no argument, no part of one and no result, and to call no user code, so that `x` is not copied after `numel (x)`. */
  readonly borrows?: boolean;
  /** Octave has no such function, so a user's own one replaces it without a warning. */
  readonly extension?: boolean;
  /** A fast path for one real double and one output. It must agree with `run`, or return undefined to defer to it. */
  readonly scalar?: (x: number) => Value | undefined;
  /** Likewise for two real doubles. */
  readonly scalars?: (x: number, y: number) => Value | undefined;
  /** Likewise for one array, of which it must keep nothing. */
  readonly array?: (x: NumArray) => Value | undefined;
  /** Likewise for any one value but an object. It also serves as `scalar` and `array` where those are not given. */
  readonly sole?: (x: Value) => Value | undefined;
  /** Likewise for any two values but objects. */
  readonly pair?: (x: Value, y: Value) => Value | undefined;
  /** Likewise for no arguments, as with `pi`. */
  readonly constant?: Value;
  /** Likewise for no arguments where the result varies, as with `rand`. */
  readonly nullary?: (runtime: Runtime) => Value | undefined;
  readonly run: (args: Arguments<P>, call: Call) => Result;
}

const NO_VALUES: readonly Value[] = [];

/**
 * A builtin with this `methodOf` runs in place of the one of its name when an argument is sparse. Where there is none,
 * a parameter that asks for an array gets the matrix in full, and `anyValue` gets it as it is.
 */
export const SPARSE_FORM = "sparse";

function hasSparse(args: readonly Value[]): boolean {
  for (let i = 0; i < args.length; i++) if (args[i] instanceof Sparse) return true;
  return false;
}

/** One call of a builtin. */
export class Call {
  constructor(
    readonly builtin: Builtin,
    readonly runtime: Runtime,
    readonly args: Value[],
    readonly nargout: number,
    /** The arguments as they were written, where that is known. */
    readonly written: readonly Expression[] | null,
  ) {}

  get name(): string {
    return this.builtin.name;
  }

  /** The variable that was passed as an argument, or "". */
  argumentName(position: number): string {
    const node = this.written?.[position];
    return node?.type === "identifier" && this.runtime.workspace.has(node.name) ? node.name : "";
  }

  /** An error whose message starts with the function's name: `throw call.error("X must be square")`. */
  error(message: string, identifier = ""): OctaveError {
    return new OctaveError(`${this.name}: ${message}`, identifier);
  }

  /** The error for a call that fits no usage. */
  usageError(): OctaveError {
    const forms = this.builtin.usage.map((form) => ` -- ${form}`).join("\n");
    return new OctaveError(`Invalid call to ${this.name}.  Correct usage is:\n\n${forms}`, "Octave:invalid-fun-call");
  }
}

export class Builtin {
  readonly kind = "builtin";
  readonly name: string;
  readonly aliases: readonly string[];
  readonly usage: readonly string[];
  readonly help: string;
  readonly outputs: number;
  readonly spreads: boolean;
  readonly methodOf: string | null;
  readonly borrows: boolean;
  readonly extension: boolean;
  readonly scalar: ((x: number) => Value | undefined) | null;
  readonly scalars: ((x: number, y: number) => Value | undefined) | null;
  readonly array: ((x: NumArray) => Value | undefined) | null;
  readonly sole: ((x: Value) => Value | undefined) | null;
  readonly pair: ((x: Value, y: Value) => Value | undefined) | null;
  readonly constant: Value | null;
  readonly nullary: ((runtime: Runtime) => Value | undefined) | null;
  readonly fewest: number;
  readonly most: number;
  /** One for each parameter. It is null where the argument is taken as it is. */
  private readonly readers: readonly (Param<unknown>["read"] | null)[];
  private readonly run: (args: unknown[], call: Call) => Result;

  constructor(declaration: Declaration<readonly Param<unknown>[]>) {
    const { params } = declaration;
    this.name = declaration.name;
    this.aliases = declaration.aliases ?? [];
    this.usage = declaration.usage;
    this.help = declaration.help;
    this.outputs = declaration.outputs ?? 1;
    this.spreads = declaration.spreads ?? false;
    this.methodOf = declaration.methodOf ?? null;
    this.borrows = declaration.borrows ?? false;
    this.extension = declaration.extension ?? false;
    this.scalar = declaration.scalar ?? declaration.sole ?? null;
    this.scalars = declaration.scalars ?? null;
    this.array = declaration.array ?? declaration.sole ?? null;
    this.sole = declaration.sole ?? null;
    this.pair = declaration.pair ?? null;
    this.constant = declaration.constant ?? null;
    this.nullary = declaration.nullary ?? null;
    this.fewest = params.filter(({ arity }) => arity === "required").length;
    this.most = params.at(-1)?.arity === "rest" ? Infinity : params.length;
    this.readers = params.map(({ isUnchecked, read }) => (isUnchecked ? null : read));
    this.run = declaration.run;
  }

  /** Checks the counts and the arguments, and runs the body. */
  invoke(runtime: Runtime, args: Value[], nargout: number, written: readonly Expression[] | null = null): Result {
    const sparseForm =
      this.methodOf === null && hasSparse(args) && runtime.functions.builtin(methodKey(SPARSE_FORM, this.name));
    if (sparseForm) return sparseForm.invoke(runtime, args, nargout, written);
    const call = new Call(this, runtime, args, nargout, written);
    if (args.length > this.most && coreKind(this.name) === "library") {
      fail(`${this.name}: function called with too many inputs`, "Octave:invalid-fun-call");
    }
    if (args.length < this.fewest || args.length > this.most) throw call.usageError();
    if (
      nargout > Math.max(this.outputs, 1) ||
      (nargout === 1 && this.outputs === 0 && coreKind(this.name) !== "compiled")
    ) {
      fail(`${this.name}: function called with too many outputs`, "Octave:invalid-fun-call");
    }
    const { readers } = this;
    const { length } = readers;
    // A list that starts with other things than numbers keeps an NA. Literals are several times faster than `fill`.
    const checked: unknown[] =
      length === 1
        ? [undefined]
        : length === 2
          ? [undefined, undefined]
          : length === 3
            ? [undefined, undefined, undefined]
            : new Array<unknown>(length).fill(undefined);
    for (let i = 0; i < length; i++) {
      const read = readers[i];
      if (read !== null) checked[i] = read(call, i);
      else if (i < args.length) checked[i] = args[i];
    }
    return this.run(checked, call);
  }
}

export function resultList(result: Result): readonly Value[] {
  return result === undefined ? NO_VALUES : Array.isArray(result) ? (result as readonly Value[]) : [result as Value];
}

export function builtin<const P extends readonly Param<unknown>[]>(declaration: Declaration<P>): Builtin {
  return new Builtin(declaration as unknown as Declaration<readonly Param<unknown>[]>);
}

/** A module whose exports include builtins, or arrays of them. */
export type Family = object;

/** One chapter of the manual. */
export interface Chapter {
  readonly title: string;
  readonly families: readonly Family[];
}

export function builtinsOf(family: Family): Builtin[] {
  return Object.values(family)
    .flat()
    .filter((member) => member instanceof Builtin);
}

/** As `methodOf`, this makes a builtin the method of every class written in Octave that has none of that name. */
export const USER_CLASSES = "(user)";

/** The key of a builtin in a `BuiltinTable`. */
export function methodKey(className: string, name: string): string {
  return `@${className}/${name}`;
}

export function keysOf({ name, aliases, methodOf }: Builtin): string[] {
  return [name, ...aliases].map((key) => (methodOf === null ? key : methodKey(methodOf, key)));
}

/** The builtins of an interpreter. The built package fills it family by family, on first use. */
export interface BuiltinTable {
  get(key: string): Builtin | undefined;
  keys(): string[];
  chapters(): readonly Chapter[];
}
