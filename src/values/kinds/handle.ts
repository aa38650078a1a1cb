import type { AnonymousFunction } from "../../../grammar/tree.js";
import { type Dims, SCALAR_DIMS } from "../dims.js";
import type { Owner } from "../ownership.js";
import type { Value } from "../value.js";

const NOTHING_CAPTURED: ReadonlyMap<string, Value> = new Map();

/** `@name`, or an anonymous function with the values that it captured. Making one runs no code. */
export class FunctionHandle {
  readonly kind = "handle";
  owner: Owner | null = null;
  readonly dims: Dims = SCALAR_DIMS;
  readonly numel: number = 1;

  constructor(
    readonly definition: string | AnonymousFunction,
    readonly captured: ReadonlyMap<string, Value> = NOTHING_CAPTURED,
    /** What the interpreter has resolved or prepared this handle to. */
    public target: { readonly kind: string; heldValues?(): Value[] } | null = null,
  ) {}
}
