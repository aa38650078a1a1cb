/**
 * The element loops of the operators. Each is written out, because V8 optimises a loop for the one operation and the
 * one array type that it sees; a shared loop around a callback is several times slower.
 */
import { realPower } from "../numeric/power.js";

/** Fills `out` from `at` up to `end`. The operands start at `i` and `j` and advance by `di` and `dj`. */
export type Kernel<Out> = (
  out: Out,
  at: number,
  end: number,
  a: Float64Array,
  i: number,
  di: number,
  b: Float64Array,
  j: number,
  dj: number,
) => void;

export type ArithmeticOperator = "+" | "-" | ".*" | "./" | ".^";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";

export const ARITHMETIC_KERNELS: Readonly<Record<ArithmeticOperator, Kernel<Float64Array>>> = {
  "+"(out, at, end, a, i, di, b, j, dj) {
    for (; at < end; at++, i += di, j += dj) out[at] = a[i] + b[j];
  },
  "-"(out, at, end, a, i, di, b, j, dj) {
    for (; at < end; at++, i += di, j += dj) out[at] = a[i] - b[j];
  },
  ".*"(out, at, end, a, i, di, b, j, dj) {
    for (; at < end; at++, i += di, j += dj) out[at] = a[i] * b[j];
  },
  "./"(out, at, end, a, i, di, b, j, dj) {
    for (; at < end; at++, i += di, j += dj) out[at] = a[i] / b[j];
  },
  ".^"(out, at, end, a, i, di, b, j, dj) {
    // Octave multiplies out an array's small whole powers, which rounds differently from pow.
    const exponent = dj === 0 && end - at > 1 ? b[j] : NaN;
    if (exponent === 2) for (; at < end; at++, i += di) out[at] = a[i] * a[i];
    else if (exponent === 3) for (; at < end; at++, i += di) out[at] = a[i] * a[i] * a[i];
    else for (; at < end; at++, i += di, j += dj) out[at] = realPower(a[i], b[j]);
  },
};

export const COMPARISON_KERNELS: Readonly<Record<ComparisonOperator, Kernel<Uint8Array>>> = {
  "=="(out, at, end, a, i, di, b, j, dj) {
    for (; at < end; at++, i += di, j += dj) out[at] = +(a[i] === b[j]);
  },
  "!="(out, at, end, a, i, di, b, j, dj) {
    for (; at < end; at++, i += di, j += dj) out[at] = +(a[i] !== b[j]);
  },
  "<"(out, at, end, a, i, di, b, j, dj) {
    for (; at < end; at++, i += di, j += dj) out[at] = +(a[i] < b[j]);
  },
  "<="(out, at, end, a, i, di, b, j, dj) {
    for (; at < end; at++, i += di, j += dj) out[at] = +(a[i] <= b[j]);
  },
  ">"(out, at, end, a, i, di, b, j, dj) {
    for (; at < end; at++, i += di, j += dj) out[at] = +(a[i] > b[j]);
  },
  ">="(out, at, end, a, i, di, b, j, dj) {
    for (; at < end; at++, i += di, j += dj) out[at] = +(a[i] >= b[j]);
  },
};
