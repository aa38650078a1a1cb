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
  /** What the interpreter resolved or prepared this handle to. */
  target: object | null = null;

  constructor(
    readonly definition: string | AnonymousFunction,
    readonly captured: ReadonlyMap<string, Value> = NOTHING_CAPTURED,
  ) {}
}
