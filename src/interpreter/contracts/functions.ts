/** Functions as builtins see them: what a name can stand for, and the table that finds it. */
import type { Expression, FunctionDefinition } from "../../../grammar/tree.js";
import type { Value } from "../../values/index.js";
import type { Builtin, BuiltinTable, Result } from "./builtin.js";

/** How a call was written, which `inputname` and `isargout` report. */
export interface CallShape {
  readonly written: readonly Expression[] | null;
  /** The outputs that go to a `~`, counted from 0. */
  readonly ignored: readonly number[] | null;
}

/** The file that some code came from, which decides what other functions that code can see. */
export class SourceUnit {
  readonly subfunctions = new Map<string, UserFunction>();

  constructor(
    /** It is "" for text that was typed or evaluated. */
    readonly file: string = "",
    readonly text: string = "",
    /** The class whose objects this code may look into, or "". */
    readonly className: string = "",
  ) {}
}

interface WrittenInOctave {
  /** The name that appears in an error's stack. */
  readonly name: string;
  readonly unit: SourceUnit;
  call(args: readonly Value[], nargout: number, shape: CallShape | null): Result;
}

export interface UserFunction extends WrittenInOctave {
  readonly kind: "user";
  readonly definition: FunctionDefinition;
  readonly persistents: ReadonlyMap<string, { readonly value: Value | undefined }>;
  /** `mlock` sets this, to protect the function from `clear`. */
  locked: boolean;
}

export interface Script extends WrittenInOctave {
  readonly kind: "script";
}

/** Whatever can be called by name. */
export type Target = Builtin | UserFunction | Script;

/** The methods of all classes, however each class is defined. */
export interface Methods {
  /** The method of a class, or else the one that it inherits. */
  find(className: string, name: string): Target | undefined;
  /** The names of a class's methods, sorted. */
  namesOf(className: string): string[];
}

export interface Functions {
  readonly builtins: BuiltinTable;
  readonly methods: Methods;
  /** The absolute folders that are searched after the working directory. */
  path: readonly string[];
  /** The functions that were defined at the prompt or in a script. */
  readonly defined: ReadonlyMap<string, UserFunction>;

  /** The function that code in `from` reaches under this name, which may have packages before it. */
  find(name: string, from: SourceUnit): Target | undefined;
  /** A builtin of octavo or of a plugin, even where a user's function hides it. */
  builtin(key: string): Builtin | undefined;
  /** The builtins that plugins have added. */
  addedBuiltins(): Builtin[];
  /** The file along the path that defines `name`. */
  fileOf(name: string): string | null;
  /** The name of every function that can be called from the prompt. */
  names(): string[];
  /** Every user function that has been read. */
  loaded(): UserFunction[];
  /** Drops the functions whose names `matches` accepts, with their persistent variables. */
  forget(matches: (name: string) => boolean): void;
  readSource(file: string): string;
  /** Makes a function that no name leads to. */
  makeFunction(definition: FunctionDefinition, unit: SourceUnit, name: string): UserFunction;
  /** Makes a script of the unit's text. Running it defines the functions in that text. */
  makeScript(unit: SourceUnit, name: string): Script;
}
