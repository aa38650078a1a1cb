// Element loops over one block, in AssemblyScript with 128-bit SIMD. Pointers and steps count bytes.
//
// Each loop takes the place of its result, a count, the place of its table, and then each operand with its step. A step
// of 0 marks a scalar, which is stored eight times. The last turn runs over, into room that the caller leaves. A loop
// may leave an awkward element to the caller: it then stores NaN there and returns true.

const enum Op {
  Add,
  Subtract,
  Multiply,
  Divide,
  Less,
  LessOrEqual,
  Equal,
  Unequal,
  Larger,
  Smaller,
  Negate,
  Absolute,
  Root,
  Floor,
  Ceiling,
  Truncate,
  Round,
  Sign,
  Single,
  Saturate,
  Exact,
  Watched,
  Modulus,
  Remainder,
  BitAnd,
  BitOr,
  BitXor,
  Hypotenuse,
}

/** Added to a whole number below 2^51, this leaves it in the low bits. */
const ROUNDER: f64 = 6755399441055744;
const TWO_TO_52: f64 = 4503599627370496;

/**
 * V8 builds a literal vector, or one made from a number, anew in each pass of a loop. One that it has loaded stays in a
 * register, so this passes the number through the end of the work space.
 */
function constant(x: f64): v128 {
  store<f64>(130_800, x);
  return v128.load64_splat(130_800);
}

function isNumber(x: v128): v128 {
  return f64x2.eq(x, x);
}
function signOf(x: v128): v128 {
  return v128.xor(x, f64x2.abs(x));
}

/** `x` where `holds`, and elsewhere NaN, which is what a mask of all ones is. */
function onlyWhere(holds: v128, x: v128): v128 {
  return v128.or(x, v128.not(holds));
}

function isBetween(x: v128, low: v128, high: v128): v128 {
  return v128.and(f64x2.gt(x, low), f64x2.lt(x, high));
}

/** `splitter` is 2^27 + 1. */
function leadingBits(x: v128, splitter: v128): v128 {
  const scaled = times(x, splitter);
  return minus(scaled, minus(scaled, x));
}

function productError(a: v128, b: v128, product: v128, splitter: v128): v128 {
  const aHigh = leadingBits(a, splitter),
    aLow = minus(a, aHigh);
  const bHigh = leadingBits(b, splitter),
    bLow = minus(b, bHigh);
  return plus(
    plus(plus(minus(times(aHigh, bHigh), product), times(aHigh, bLow)), times(aLow, bHigh)),
    times(aLow, bLow),
  );
}

/** `half` is the double just below 0.5. */
function rounded(x: v128, half: v128): v128 {
  return f64x2.trunc(plus(x, v128.or(half, signOf(x))));
}
function toSingle(x: v128): v128 {
  return f64x2.promote_low_f32x4(f32x4.demote_f64x2_zero(x));
}

function isExact(x: v128, limit: v128): v128 {
  return v128.and(f64x2.eq(x, f64x2.trunc(x)), f64x2.lt(f64x2.abs(x), limit));
}

/** Leaves to the caller a divisor that is not positive, and a quotient by a fraction that is nearly whole. */
function leftOver(x: v128, y: v128, floors: bool, tolerance: v128): v128 {
  const quotient = f64x2.div(x, y);
  const rest = f64x2.abs(minus(x, times(y, floors ? f64x2.floor(quotient) : f64x2.trunc(quotient))));
  const isClear = f64x2.ge(f64x2.abs(minus(quotient, f64x2.nearest(quotient))), times(f64x2.abs(quotient), tolerance));
  const isPlain = v128.and(f64x2.gt(y, f64x2.splat(0)), v128.or(isClear, f64x2.eq(y, f64x2.floor(y))));
  return onlyWhere(isPlain, floors ? rest : v128.or(rest, signOf(x)));
}

/** Adding 2^52 puts a whole number into the low bits. */
function combinedBits(op: Op, x: v128, y: v128, shift: v128): v128 {
  const a = plus(x, shift),
    b = plus(y, shift);
  const bits = op == Op.BitAnd ? v128.and(a, b) : op == Op.BitOr ? v128.or(a, b) : v128.or(v128.xor(a, b), shift);
  const isPlain = v128.and(v128.and(isExact(x, shift), isExact(y, shift)), f64x2.ge(f64x2.pmin(x, y), f64x2.splat(0)));
  return onlyWhere(isPlain, minus(bits, shift));
}

/** As `hypotenuse` of `elementary.ts`. */
function hypotenuseOf(x: v128, y: v128, splitter: v128): v128 {
  const large = f64x2.pmax(f64x2.abs(x), f64x2.abs(y)),
    small = f64x2.pmin(f64x2.abs(y), f64x2.abs(x));
  const largeSquare = times(large, large),
    smallSquare = times(small, small);
  const root = f64x2.sqrt(plus(largeSquare, smallSquare)),
    square = times(root, root);
  const errors = minus(
    plus(productError(large, large, largeSquare, splitter), productError(small, small, smallSquare, splitter)),
    productError(root, root, square, splitter),
  );
  const size = plus(root, f64x2.div(plus(plus(minus(largeSquare, square), smallSquare), errors), plus(root, root)));
  return onlyWhere(isBetween(largeSquare, f64x2.splat(1e-280), f64x2.splat(1e280)), size);
}

/** A negative `limit` is the least number of a signed class, and a positive one the greatest of an unsigned class. */
function saturated(x: v128, limit: v128, half: v128): v128 {
  const zero = f64x2.splat(0);
  const most = f64x2.pmax(limit, f64x2.neg(f64x2.ceil(plus(limit, half))));
  const clamped = f64x2.pmin(f64x2.pmax(v128.and(x, isNumber(x)), f64x2.pmin(limit, zero)), most);
  return plus(rounded(clamped, half), zero);
}

/** `k` is the one constant that the operation needs. */
function applied(op: Op, x: v128, y: v128, k: v128): v128 {
  if (op == Op.Add) return plus(x, y);
  if (op == Op.Subtract) return minus(x, y);
  if (op == Op.Multiply) return times(x, y);
  if (op == Op.Divide) return f64x2.div(x, y);
  if (op == Op.Less) return v128.and(f64x2.lt(x, y), k);
  if (op == Op.LessOrEqual) return v128.and(f64x2.le(x, y), k);
  if (op == Op.Equal) return v128.and(f64x2.eq(x, y), k);
  if (op == Op.Unequal) return v128.and(f64x2.ne(x, y), k);
  if (op == Op.Larger) return v128.bitselect(f64x2.pmax(x, y), y, isNumber(x));
  if (op == Op.Smaller) return v128.bitselect(f64x2.pmin(x, y), y, isNumber(x));
  if (op == Op.Negate) return f64x2.neg(x);
  if (op == Op.Absolute) return f64x2.abs(x);
  if (op == Op.Root) return f64x2.sqrt(x);
  if (op == Op.Floor) return f64x2.floor(x);
  if (op == Op.Ceiling) return f64x2.ceil(x);
  if (op == Op.Truncate) return f64x2.trunc(x);
  if (op == Op.Round) return rounded(x, k);
  if (op == Op.Sign) return onlyWhere(isNumber(x), v128.and(v128.or(k, signOf(x)), f64x2.ne(x, f64x2.splat(0))));
  if (op == Op.Single) return toSingle(x);
  if (op == Op.Saturate) return saturated(x, y, k);
  if (op == Op.Watched) return x;
  if (op == Op.Exact) return onlyWhere(isExact(x, k), x);
  if (op == Op.Modulus || op == Op.Remainder) return leftOver(x, y, op == Op.Modulus, k);
  if (op == Op.Hypotenuse) return hypotenuseOf(x, y, k);
  return combinedBits(op, x, y, k);
}

/** For cheap operations: eight elements a turn, since a turn costs more than its arithmetic. */
function eachEight(op: Op, to: usize, count: i32, a: usize, da: usize, b: usize, db: usize, factor: f64 = 1): void {
  const k = constant(factor);
  for (; count > 0; count -= 8, to += 64, a += da, b += db) {
    v128.store(to, applied(op, v128.load(a, 0), v128.load(b, 0), k), 0);
    v128.store(to, applied(op, v128.load(a, 16), v128.load(b, 16), k), 16);
    v128.store(to, applied(op, v128.load(a, 32), v128.load(b, 32), k), 32);
    v128.store(to, applied(op, v128.load(a, 48), v128.load(b, 48), k), 48);
  }
}

/** Returns whether there is a NaN among the results. */
function eachTwo(op: Op, to: usize, count: i32, a: usize, da: usize, b: usize, db: usize, factor: f64 = 1): bool {
  const k = constant(factor);
  let allNumbers = i64x2.splat(-1);
  for (da >>= 2, db >>= 2; count > 0; count -= 2, to += 16, a += da, b += db) {
    const result = applied(op, v128.load(a), v128.load(b), k);
    allNumbers = v128.and(allNumbers, isNumber(result));
    v128.store(to, result);
  }
  return !i64x2.all_true(allNumbers);
}

const HALF: f64 = 0.49999999999999994;
const SPLITTER: f64 = 134217729;

export function add(to: usize, count: i32, _: usize, a: usize, da: usize, b: usize, db: usize): void {
  eachEight(Op.Add, to, count, a, da, b, db);
}
export function subtract(to: usize, count: i32, _: usize, a: usize, da: usize, b: usize, db: usize): void {
  eachEight(Op.Subtract, to, count, a, da, b, db);
}
export function multiply(to: usize, count: i32, _: usize, a: usize, da: usize, b: usize, db: usize): void {
  eachEight(Op.Multiply, to, count, a, da, b, db);
}
export function divide(to: usize, count: i32, _: usize, a: usize, da: usize, b: usize, db: usize): void {
  eachEight(Op.Divide, to, count, a, da, b, db);
}
export function less(to: usize, count: i32, _: usize, a: usize, da: usize, b: usize, db: usize): void {
  eachEight(Op.Less, to, count, a, da, b, db);
}
export function lessOrEqual(to: usize, count: i32, _: usize, a: usize, da: usize, b: usize, db: usize): void {
  eachEight(Op.LessOrEqual, to, count, a, da, b, db);
}
export function equal(to: usize, count: i32, _: usize, a: usize, da: usize, b: usize, db: usize): void {
  eachEight(Op.Equal, to, count, a, da, b, db);
}
export function unequal(to: usize, count: i32, _: usize, a: usize, da: usize, b: usize, db: usize): void {
  eachEight(Op.Unequal, to, count, a, da, b, db);
}
export function larger(to: usize, count: i32, _: usize, a: usize, da: usize, b: usize, db: usize): void {
  eachEight(Op.Larger, to, count, a, da, b, db);
}
export function smaller(to: usize, count: i32, _: usize, a: usize, da: usize, b: usize, db: usize): void {
  eachEight(Op.Smaller, to, count, a, da, b, db);
}
export function saturate(to: usize, count: i32, _: usize, a: usize, da: usize, b: usize, db: usize): void {
  eachEight(Op.Saturate, to, count, a, da, b, db, HALF);
}
export function negate(to: usize, count: i32, _: usize, a: usize, da: usize): void {
  eachEight(Op.Negate, to, count, a, da, a, da);
}
export function absolute(to: usize, count: i32, _: usize, a: usize, da: usize): void {
  eachEight(Op.Absolute, to, count, a, da, a, da);
}
export function floor(to: usize, count: i32, _: usize, a: usize, da: usize): void {
  eachEight(Op.Floor, to, count, a, da, a, da);
}
export function ceiling(to: usize, count: i32, _: usize, a: usize, da: usize): void {
  eachEight(Op.Ceiling, to, count, a, da, a, da);
}
export function truncate(to: usize, count: i32, _: usize, a: usize, da: usize): void {
  eachEight(Op.Truncate, to, count, a, da, a, da);
}
export function round(to: usize, count: i32, _: usize, a: usize, da: usize): void {
  eachEight(Op.Round, to, count, a, da, a, da, HALF);
}
export function single(to: usize, count: i32, _: usize, a: usize, da: usize): void {
  eachEight(Op.Single, to, count, a, da, a, da);
}
export function root(to: usize, count: i32, _: usize, a: usize, da: usize): bool {
  return eachTwo(Op.Root, to, count, a, da, a, da);
}
export function sign(to: usize, count: i32, _: usize, a: usize, da: usize): bool {
  return eachTwo(Op.Sign, to, count, a, da, a, da);
}
export function exact(to: usize, count: i32, _: usize, a: usize, da: usize): bool {
  return eachTwo(Op.Exact, to, count, a, da, a, da, TWO_TO_52);
}
export function watched(to: usize, count: i32, _: usize, a: usize, da: usize): bool {
  return eachTwo(Op.Watched, to, count, a, da, a, da);
}
export function modulus(to: usize, count: i32, _: usize, a: usize, da: usize, b: usize, db: usize): bool {
  return eachTwo(Op.Modulus, to, count, a, da, b, db, 1e-15);
}
export function remainder(to: usize, count: i32, _: usize, a: usize, da: usize, b: usize, db: usize): bool {
  return eachTwo(Op.Remainder, to, count, a, da, b, db, 1e-15);
}
export function bitAnd(to: usize, count: i32, _: usize, a: usize, da: usize, b: usize, db: usize): bool {
  return eachTwo(Op.BitAnd, to, count, a, da, b, db, TWO_TO_52);
}
export function bitOr(to: usize, count: i32, _: usize, a: usize, da: usize, b: usize, db: usize): bool {
  return eachTwo(Op.BitOr, to, count, a, da, b, db, TWO_TO_52);
}
export function bitXor(to: usize, count: i32, _: usize, a: usize, da: usize, b: usize, db: usize): bool {
  return eachTwo(Op.BitXor, to, count, a, da, b, db, TWO_TO_52);
}
export function hypotenuse(to: usize, count: i32, _: usize, a: usize, da: usize, b: usize, db: usize): bool {
  return eachTwo(Op.Hypotenuse, to, count, a, da, b, db, SPLITTER);
}

/** One part of the product or the quotient of a + bi and c + di, as `complex.ts` has them for finite numbers. */
function complexPart(divides: bool, imaginary: bool, a: v128, b: v128, c: v128, d: v128): v128 {
  if (!divides) return imaginary ? plus(times(a, d), times(b, c)) : minus(times(a, c), times(b, d));
  const swaps = f64x2.lt(f64x2.abs(c), f64x2.abs(d));
  const large = v128.bitselect(d, c, swaps),
    small = v128.bitselect(c, d, swaps);
  const ratio = f64x2.div(small, large);
  const scale = plus(times(small, ratio), large);
  const above = imaginary
    ? v128.bitselect(minus(times(b, ratio), a), minus(b, times(a, ratio)), swaps)
    : v128.bitselect(plus(times(a, ratio), b), plus(times(b, ratio), a), swaps);
  return onlyWhere(isNumber(minus(scale, scale)), f64x2.div(above, scale));
}

function eachComplex(
  divides: bool,
  imaginary: bool,
  to: usize,
  count: i32,
  a: usize,
  da: usize,
  b: usize,
  db: usize,
  c: usize,
  dc: usize,
  d: usize,
  dd: usize,
): bool {
  let allNumbers = i64x2.splat(-1);
  for (da >>= 2, db >>= 2, dc >>= 2, dd >>= 2; count > 0; count -= 2, to += 16, a += da, b += db, c += dc, d += dd) {
    const result = complexPart(divides, imaginary, v128.load(a), v128.load(b), v128.load(c), v128.load(d));
    allNumbers = v128.and(allNumbers, isNumber(result));
    v128.store(to, result);
  }
  return !i64x2.all_true(allNumbers);
}

export function productRe(
  to: usize,
  count: i32,
  _: usize,
  a: usize,
  da: usize,
  b: usize,
  db: usize,
  c: usize,
  dc: usize,
  d: usize,
  dd: usize,
): bool {
  return eachComplex(false, false, to, count, a, da, b, db, c, dc, d, dd);
}
export function productIm(
  to: usize,
  count: i32,
  _: usize,
  a: usize,
  da: usize,
  b: usize,
  db: usize,
  c: usize,
  dc: usize,
  d: usize,
  dd: usize,
): bool {
  return eachComplex(false, true, to, count, a, da, b, db, c, dc, d, dd);
}
export function quotientRe(
  to: usize,
  count: i32,
  _: usize,
  a: usize,
  da: usize,
  b: usize,
  db: usize,
  c: usize,
  dc: usize,
  d: usize,
  dd: usize,
): bool {
  return eachComplex(true, false, to, count, a, da, b, db, c, dc, d, dd);
}
export function quotientIm(
  to: usize,
  count: i32,
  _: usize,
  a: usize,
  da: usize,
  b: usize,
  db: usize,
  c: usize,
  dc: usize,
  d: usize,
  dd: usize,
): bool {
  return eachComplex(true, true, to, count, a, da, b, db, c, dc, d, dd);
}
