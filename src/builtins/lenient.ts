/** Arguments that Octave takes although they are slightly wrong, and that real scripts therefore pass. */
import { p } from "../interpreter/declare.js";
import { NumArray, type Value, convertClass, isChar, toNumber } from "../values/index.js";

/** Where Octave's compiled functions want one number and get an array, they take the real part of its first element. */
export function leading<T>(param: p.Check<T>): p.Check<T> {
  const first = (value: Value): Value =>
    value instanceof NumArray && value.numel > 0 && value.cls !== "char" && (value.numel > 1 || value.isComplex)
      ? toNumber(value)
      : value;
  return p.paramKind("", (value, call) => param.check(first(value), call))(param.name);
}

/** Lets characters stand for their codes. */
export function orCodes<T>(param: p.Check<T>): p.Check<T> {
  return p.paramKind("", (value, call) => param.check(isChar(value) ? convertClass(value, "double") : value, call))(
    param.name,
  );
}

/** Drops the fraction of a number, as in `diag (v, n / 2)` with an odd `n`. */
export function truncated<T>(param: p.Check<T>): p.Check<T> {
  return p.paramKind("", (value, call) => param.check(typeof value === "number" ? Math.trunc(value) : value, call))(
    param.name,
  );
}
