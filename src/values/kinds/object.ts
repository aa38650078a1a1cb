import type { Struct } from "./containers.js";
import { type Dims, SCALAR_DIMS, countOf } from "../dims.js";
import { fail } from "../errors.js";
import type { Owner } from "../ownership.js";
import type { Value } from "../value.js";

/** One link of a subscript chain such as `a(1).b{2}`, evaluated. A lone colon is the text ":". */
export type Step =
  | { readonly kind: "paren" | "brace"; readonly args: readonly Value[] }
  | { readonly kind: "field"; readonly name: string };

export const STEP_SYMBOLS = { paren: "(", brace: "{", field: "." } as const;

const NO_ANCESTORS: readonly string[] = [];

/**
 * A data type defined in TypeScript, such as `containers.Map`. Its methods and operators (`plus`, `eq`, ...) are
 * builtins that declare `methodOf`.
 */
export abstract class HostObject {
  readonly kind = "object";
  owner: Owner | null = null;
  abstract readonly className: string;
  /** What `typeinfo` and many error messages call the object. */
  readonly storageName: string = "object";
  /** The classes that this one inherits from. With `handle` among them, all copies of an object are the same object. */
  readonly ancestors: readonly string[] = NO_ANCESTORS;

  get dims(): Dims {
    return SCALAR_DIMS;
  }

  get numel(): number {
    return countOf(this.dims);
  }

  /** Whether the object belongs to this class, or to one that inherits from it. */
  isa(className: string): boolean {
    return className === this.className || this.ancestors.includes(className);
  }

  /** What `disp` prints, as a byte string with its final newline. */
  abstract show(): string;

  /** What a statement without a semicolon prints, where the usual frame around `show` does not suit. */
  showNamed?(name: string): string;

  /** What a cell or a struct shows of the object, where that differs from `show`. */
  showNested?(): string;

  /** The object's state, as `struct` shows it and `isequal` compares it. */
  properties?(): Struct;

  /** The names that `fieldnames` lists. */
  fieldNames(): string[] | undefined {
    return this.properties?.().names;
  }

  /** The values that the object keeps alive. By default they are its `properties`. */
  heldValues(): Iterable<Value> {
    return this.properties === undefined ? [] : [this.properties()];
  }

  /** Reads a property or an element. The second argument is the number of outputs asked for. */
  index(step: Step, _nargout: number): Value[] {
    fail(`${this.className} cannot be indexed with ${STEP_SYMBOLS[step.kind]}`);
  }

  /** Writes a property or an element. A handle type changes and returns itself; a value type returns a new object. */
  assign(step: Step, _value: Value): Value {
    fail(`invalid use of a ${this.className} object in assignment with ${STEP_SYMBOLS[step.kind]}`);
  }
}
