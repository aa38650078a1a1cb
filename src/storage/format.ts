/** What a file format is: a codec between bytes and named values, which knows nothing of the interpreter. */
import type { StructObject } from "../operations/index.js";
import { type Diagnostics, LIMITS, type Struct, type Value } from "../values/index.js";

export interface Variable {
  readonly name: string;
  readonly value: Value;
  readonly isGlobal: boolean;
}

/** The classes in `@` folders, which may change their objects on the way to a file and back. */
export interface Classes {
  has(className: string): boolean;
  /** The fields to store. */
  saved(object: StructObject): Struct;
  loaded(object: StructObject): Value;
}

export interface Services extends Diagnostics {
  readonly classes?: Classes;
  /** As `Host.loadPart`. */
  loadPart(name: string): unknown;
}

export interface WriteSettings {
  /** False when the bytes will follow those of an existing file. */
  readonly startsFile: boolean;
  /** The first line of the text format, or "". */
  readonly header: string;
  /** Significant digits in the text format. */
  readonly precision: number;
  /** `-double` and `-tabs`. */
  readonly longNumbers: boolean;
  readonly tabs: boolean;
  /** Milliseconds since 1970. */
  readonly time: number;
}

export interface Format {
  /** The options of `save` and `load` that choose it, the usual one first. */
  readonly options: readonly string[];
  /** Formats of one family are read by the same code, and can follow each other in a file. */
  readonly family: string;
  readonly isText?: boolean;
  readonly cannotAppend?: boolean;
  /** A file holds one matrix, and no name for it. */
  readonly isNameless?: boolean;
  /** Text formats are given their bytes after `plainText`, here and in `read`. */
  recognises(bytes: Uint8Array): boolean;
  /** Whether a file that it recognises is in the other byte order, so that nothing can be added to it. */
  isBigEndian?(bytes: Uint8Array): boolean;
  /** Warns of a variable that `save` must leave out. Absent where such a variable is an error. */
  holds?(variable: Variable, diagnostics: Diagnostics): boolean;
  /** Throws a `FormatError` for anything but a whole, valid file. */
  read(bytes: Uint8Array, services: Services): Variable[];
  write(variables: readonly Variable[], settings: WriteSettings, services: Services): Uint8Array;
}

/** Why a file cannot be read. The caller knows its name. */
export class FormatError extends Error {
  constructor(
    cause: string,
    /** Where Octave has a message that names the file: its words up to that name. */
    readonly octaveWords: string | null = null,
  ) {
    super(cause);
  }
}

export function corrupt(cause: string): never {
  throw new FormatError(cause);
}

/** A value that is not damaged, but has no form in octavo. Where a reader can pass over it, it costs no other value. */
export class UnusualValue extends FormatError {}

export function unusual(cause: string): never {
  throw new UnusualValue(cause);
}

export function warnOfSkipped(what: string, cause: string, diagnostics: Diagnostics): void {
  diagnostics.warn("octavo:load-skipped", `load: ${what} is left out: ${cause}`);
}

/** The result of `read`, or null and a warning if it meets an unusual value. */
export function unlessUnusual<T>(what: string, diagnostics: Diagnostics, read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UnusualValue)) throw error;
    warnOfSkipped(what, error.message, diagnostics);
    return null;
  }
}

/** The depth of what a container at `depth` holds. */
export function deeper(depth: number, limit: number = LIMITS.valueNesting): number {
  return depth < limit ? depth + 1 : corrupt(`values are nested more than ${limit} deep`);
}

/** A piece of a file, made fit for a message. */
export function quoted(text: string): string {
  return `'${text.slice(0, 40).replace(/[^ -~]/g, (byte) => (byte === "\t" ? "\\t" : "?"))}${text.length > 40 ? "..." : ""}'`;
}
