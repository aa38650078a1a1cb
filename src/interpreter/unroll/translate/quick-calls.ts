/** Whatever has no terms of its own: the operands become values, a fast path works on them, and its result is loaded. */
import { NumArray, type Value, discard } from "../../../values/index.js";
import type { Builder } from "../tree/builder.js";
import { Line, isLine } from "../tree/lines.js";
import { Shape, kindOf } from "../tree/shapes.js";
import { asValue } from "./line-arithmetic.js";

/** A fast path on whole values. It has no effects, and gives undefined where it does not apply. */
export type Quick = (first: Value, second: Value) => Value | undefined;

/** Gives undefined to end the walk. */
export interface Source {
  toValue(): Value | undefined;
}

function callWith(quick: Quick, first: Source, second: Source | undefined): Value | undefined {
  const x = first.toValue();
  const y = second === undefined ? 0 : second.toValue();
  if (x === undefined || y === undefined) return undefined;
  const result = quick(x, y);
  if (x !== result && x instanceof NumArray) discard(x);
  if (y !== result && y instanceof NumArray) discard(y);
  return result;
}

export function applyQuick(builder: Builder, quick: Quick, first: Source, second?: Source): Shape | Line {
  const sources = (second === undefined ? [first] : [first, second]).map((source) => asValue(builder, source));
  const sample = callWith(quick, first, second);
  if (sources.every((source) => source instanceof Shape && source.isConstant)) return Shape.like(sample, true);
  const isLong = kindOf(sample) === null || sources.some((source) => source instanceof Line);
  const result = isLong && isLine(sample) ? new Line(sample.dims[0] === 1) : Shape.like(sample);
  builder.check(() => {
    const value = callWith(quick, first, second);
    const fits = result.load(value);
    if (value instanceof NumArray) discard(value);
    return fits;
  });
  return result;
}
