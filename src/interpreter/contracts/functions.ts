/** Functions as builtins see them: what a name can stand for, and the table that finds it. */
import type { ClassDefinition, Expression, FunctionDefinition } from "../../../grammar/tree.js";
import type { Value } from "../../values/index.js";
import type { Builtin, BuiltinTable, Result } from "./builtin.js";
import type { ClassInfo } from "./classes.js";

/** How a call was written, which `inputname` and `isargout` report. */
export interface CallShape {
  readonly written: readonly Expression[] | null;
  /** The outputs that go to a `~`, counted from 0. */
  readonly ignored: readonly number[] | null;
  /** For a call through a handle, the class whose code made the handle. It may use that class's private methods. */
  readonly viewer?: string;
  /** The caller takes all of `varargout`, however few outputs it asked for. */
  readonly takesAll?: boolean;
}

/** The file that some code came from, which decides what other functions that code can see. */
export class SourceUnit {
  readonly subfunctions = new Map<string, UserFunction>();
  /** The first function of a function file. Its own file finds it along the path, as all other code does. */
  main: UserFunction | null = null;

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
  /** A static method gets no object when it is called as `object.name`. */
  readonly isStatic: boolean;
  /** `mlock` sets this, to protect the function from `clear`. */
  locked: boolean;
}

export interface Script extends WrittenInOctave {
  readonly kind: "script";
}

/** A class that is defined by `classdef`. Calling it makes an object. */
export interface UserClass extends WrittenInOctave, ClassInfo {
  readonly kind: "class";
  readonly definition: ClassDefinition;
  /** The functions within the `classdef` block, by name. */
  readonly functions: ReadonlyMap<string, UserFunction>;
  /** Loads the parents and evaluates the defaults. Call it once, as soon as the class can be found by its name. */
  complete(): void;
  /** The method that the class itself has. `external` is the file of that name in its folder, if any. */
  ownMethod(name: string, external: UserFunction | undefined): UserFunction | undefined;
  /** `Class.name`, which is a static method or a constant. */
  member(name: string): UserFunction | Value;
  /** Runs the constructor on an object of a subclass, and returns the result. */
  construct(object: Value, args: readonly Value[]): Value;
}

/** Whatever can be called by name. */
export type Target = Builtin | UserFunction | Script | UserClass;

/** The methods of all classes, however each class is defined. */
export interface Methods {
  /** The method of a class, or else the one that it inherits. */
  find(className: string, name: string): Target | undefined;
  /** The names of a class's methods, sorted. */
  namesOf(className: string): string[];
  /** Makes a class known that `class (s, name, parents...)` defines. */
  register(className: string, parents: readonly string[]): void;
  /** The `classdef` of this name that was loaded last, even if it has left the path since. */
  classdefOf(className: string): UserClass | undefined;
  /** The class whose method `name` a call with these arguments asks for, or "" if none of them is an object. */
  decidingClass(name: string, args: readonly Value[]): string;
  /** Whether a class is `ancestor` or derives from it. */
  inherits(className: string, ancestor: string): boolean;
  /** Lets the methods of one class win over those of another. It is false if the opposite holds already. */
  setPrecedence(superior: string, inferior: string): boolean;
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
  /** The `.oct` or `.mex` file that would define `name` in Octave. */
  compiledFile(name: string): string | null;
  /** Says that a file of another name defines `name`, or with null that none does any more. */
  setAutoload(name: string, file: string | null): void;
  readonly autoloads: ReadonlyMap<string, string>;
  /** The folders of a package such as `shapes.round`, along the path. */
  packageFolders(name: string): string[];
  /** The name of every function that can be called from the prompt. */
  names(): string[];
  /** The values that outlive every call: persistent variables, and the defaults of properties. */
  keptValues(): (Value | undefined)[];
  /** Drops the functions whose names `matches` accepts, with their persistent variables. */
  forget(matches: (name: string) => boolean): void;
  readSource(file: string): string;
  /** Makes a function that no name leads to. */
  makeFunction(definition: FunctionDefinition, unit: SourceUnit, name: string): UserFunction;
  /** Makes a script of the unit's text. Running it defines the functions in that text. */
  makeScript(unit: SourceUnit, name: string): Script;
}
