// The functions of `exponential.ts`, `power.ts` and `circular.ts` for two numbers at a time: the same operations in the
// same order, so the same bits. The long ones take two passes, because the processor cannot overlap the turns of a loop
// with so long a chain of operations. What the first pass hands on lies at the start of the memory.

const LN2_HIGH: f64 = 0.6931471806019545;
const LN2_LOW: f64 = -4.2009150726810846e-11;
/** Where the logarithms start in the table, which begins with the roots of two, less the 96 points that it lacks. */
const LOGARITHMS: usize = 128 * 16 - 96 * 16;

/** The entry of a table of pairs that the low bits of one lane of `shifted` choose. */
function firstEntry(table: usize, shifted: v128, ahead: i32, mask: i32): v128 {
  return v128.load(table + <usize>((i32x4.extract_lane(shifted, 0) + ahead) & mask) * 16);
}

function secondEntry(table: usize, shifted: v128, ahead: i32, mask: i32): v128 {
  return v128.load(table + <usize>((i32x4.extract_lane(shifted, 2) + ahead) & mask) * 16);
}

function highs(first: v128, second: v128): v128 {
  return v128.shuffle<f64>(first, second, 0, 2);
}
function lows(first: v128, second: v128): v128 {
  return v128.shuffle<f64>(first, second, 1, 3);
}

/** exp(x + tail) */
function expOfSums(to: usize, count: i32, table: usize, a: usize, da: usize, tails: usize, dTails: usize): bool {
  const perUnit = constant(128 * Math.LOG2E),
    half = constant(0.5),
    rounder = constant(ROUNDER),
    one = constant(1);
  const stepHigh = constant(LN2_HIGH / 128),
    stepLow = constant(LN2_LOW / 128),
    largest = constant(699);
  const c3 = constant(1.0 / 6),
    c4 = constant(1.0 / 24),
    c5 = constant(1.0 / 120),
    c6 = constant(1.0 / 720);
  let ordinary = i64x2.splat(-1);
  for (; count > 0; count -= 2, to += 16, a += da, tails += dTails) {
    const x = v128.load(a),
      tail = v128.load(tails);
    const k = f64x2.floor(plus(times(plus(x, tail), perUnit), half));
    const r = plus(minus(x, times(k, stepHigh)), minus(tail, times(k, stepLow)));
    const square = times(r, r);
    const higher = plus(plus(c4, times(r, c5)), times(square, c6));
    const series = plus(r, times(square, plus(plus(half, times(r, c3)), times(square, higher))));
    const shifted = plus(k, rounder);
    const first = firstEntry(table, shifted, 0, 127),
      second = secondEntry(table, shifted, 0, 127);
    const root = highs(first, second);
    const scale = i64x2.add(i64x2.shl(i64x2.shr_u(shifted, 7), 52), one);
    const fits = f64x2.lt(f64x2.abs(x), largest);
    ordinary = v128.and(ordinary, fits);
    v128.store(to, onlyWhere(fits, times(plus(root, plus(lows(first, second), times(root, series))), scale)));
  }
  return !i64x2.all_true(ordinary);
}

export function exponential(to: usize, count: i32, table: usize, a: usize, da: usize): bool {
  v128.store(0, f64x2.splat(0));
  return expOfSums(to, count, table, a, da >> 2, 0, 0);
}

/** Leaves the leading part of each logarithm, or NaN, and the rest of it in turn at the start of the memory. */
function splitLogarithms(count: i32, table: usize, a: usize, da: usize): void {
  const start = constant(0.75),
    steps = constant(128),
    step = constant(1.0 / 128),
    half = constant(0.5),
    one = constant(1);
  const rounder = constant(ROUNDER),
    splitter = constant(SPLITTER),
    least = constant(1e-300),
    most = constant(1e300);
  const two = constant(2),
    bias = constant(ROUNDER + 1024),
    ln2High = constant(LN2_HIGH),
    ln2Low = constant(LN2_LOW);
  const end = <usize>count * 32;
  for (let at: usize = 0; at < end; at += 64, a += da) {
    const x = v128.load(a);
    const biased = i64x2.shr_u(i64x2.add(i64x2.sub(x, start), two), 52);
    const exponent = minus(v128.or(biased, rounder), bias);
    const fraction = i64x2.add(i64x2.sub(x, i64x2.shl(biased, 52)), two);
    const j = f64x2.floor(plus(times(fraction, steps), half));
    const point = times(j, step),
      inverse = f64x2.div(one, point),
      offset = minus(fraction, point);
    const high = leadingBits(times(offset, inverse), splitter);
    const shifted = plus(j, rounder);
    const first = firstEntry(table + LOGARITHMS, shifted, 0, 255),
      second = secondEntry(table + LOGARITHMS, shifted, 0, 255);
    v128.store(at, onlyWhere(isBetween(x, least, most), plus(times(exponent, ln2High), highs(first, second))));
    v128.store(at, plus(times(exponent, ln2Low), lows(first, second)), 16);
    v128.store(at, high, 32);
    v128.store(at, times(minus(offset, times(high, point)), inverse), 48);
  }
  const c3 = constant(1.0 / 3),
    c4 = constant(0.25),
    c5 = constant(1.0 / 5),
    c6 = constant(1.0 / 6);
  const c7 = constant(1.0 / 7),
    c8 = constant(0.125),
    c9 = constant(1.0 / 9);
  for (let at: usize = 0; at < end; at += 64) {
    const base = v128.load(at),
      high = v128.load(at, 32),
      low = v128.load(at, 48);
    const r = plus(high, low),
      square = times(r, r);
    const inner = plus(minus(c5, times(r, c6)), times(square, plus(minus(c7, times(r, c8)), times(square, c9))));
    const series = times(times(r, square), plus(minus(c3, times(r, c4)), times(square, inner)));
    const linear = plus(base, high),
      halfSquare = times(times(high, high), half),
      leading = minus(linear, halfSquare);
    const lost = plus(plus(minus(base, linear), high), minus(minus(linear, leading), halfSquare));
    const rest = plus(
      plus(plus(lost, low), v128.load(at, 16)),
      minus(series, times(low, plus(high, times(low, half)))),
    );
    v128.store(at, leading);
    v128.store(at, rest, 16);
  }
}

export function logarithm(to: usize, count: i32, table: usize, a: usize, da: usize): bool {
  splitLogarithms(count, table, a, da >> 2);
  let allNumbers = i64x2.splat(-1);
  for (let at: usize = 0; count > 0; count -= 2, to += 16, at += 64) {
    const result = plus(v128.load(at), v128.load(at, 16));
    allNumbers = v128.and(allNumbers, isNumber(result));
    v128.store(to, result);
  }
  return !i64x2.all_true(allNumbers);
}

/** Whole exponents and square roots have methods of their own, and are left to the caller. */
export function power(to: usize, count: i32, table: usize, a: usize, da: usize, b: usize, db: usize): bool {
  splitLogarithms(count, table, a, da >> 2);
  const splitter = constant(SPLITTER),
    half = constant(0.5);
  for (let at: usize = 0, end = <usize>count * 32; at < end; at += 64, b += db >> 2) {
    const leading = v128.load(at),
      y = v128.load(b);
    const logHigh = leadingBits(leading, splitter),
      logLow = plus(minus(leading, logHigh), v128.load(at, 16));
    const yHigh = leadingBits(y, splitter);
    v128.store(at, onlyWhere(v128.and(f64x2.ne(y, f64x2.floor(y)), f64x2.ne(y, half)), times(yHigh, logHigh)));
    v128.store(at, plus(times(minus(y, yHigh), logHigh), times(y, logLow)), 16);
  }
  return expOfSums(to, count, table, 0, 64, 16, 64);
}

/** `b` is a scalar, whole and not zero. */
export function wholePower(to: usize, count: i32, _: usize, a: usize, da: usize, b: usize): bool {
  const n = <i32>load<f64>(b);
  const splitter = constant(SPLITTER),
    one = constant(1),
    least = constant(1e-290),
    most = constant(1e290);
  let ordinary = i64x2.splat(-1);
  for (; count > 0; count -= 2, to += 16, a += da >> 2) {
    let high = one,
      low = f64x2.splat(0),
      baseHigh = v128.load(a),
      baseLow = low;
    for (let rest = <u32>abs(n); ;) {
      if (rest & 1) {
        const product = times(high, baseHigh);
        const error = plus(
          productError(high, baseHigh, product, splitter),
          plus(times(high, baseLow), times(low, baseHigh)),
        );
        high = plus(product, error);
        low = minus(error, minus(high, product));
      }
      rest >>= 1;
      if (rest == 0) break;
      const square = times(baseHigh, baseHigh);
      const error = plus(productError(baseHigh, baseHigh, square, splitter), times(plus(baseHigh, baseHigh), baseLow));
      baseHigh = plus(square, error);
      baseLow = minus(error, minus(baseHigh, square));
    }
    const fits = isBetween(f64x2.abs(high), least, most);
    if (n < 0) {
      const inverse = f64x2.div(one, high),
        product = times(inverse, high);
      const miss = minus(
        minus(minus(one, product), productError(inverse, high, product, splitter)),
        times(inverse, low),
      );
      high = plus(inverse, times(inverse, miss));
    }
    ordinary = v128.and(ordinary, fits);
    v128.store(to, onlyWhere(fits, high));
  }
  return !i64x2.all_true(ordinary);
}

/** `b` is a scalar that says by how many points of the table the angles are advanced. */
export function sine(to: usize, count: i32, table: usize, a: usize, da: usize, b: usize): bool {
  const ahead = <i32>load<f64>(b);
  const least = constant(1e-9),
    most = constant(2e5),
    perRadian = constant(128 / Math.PI),
    rounder = constant(ROUNDER);
  const stepHigh = constant(3.1415926553308964 / 128),
    stepMiddle = constant(-1.7411031384001463e-9 / 128);
  const stepLow = constant(-7.00686879617986e-19 / 128),
    splitter = constant(SPLITTER);
  const end = <usize>count * 24;
  let ordinary = i64x2.splat(-1);
  let smallest = most;
  for (let at: usize = 0, from = a; at < end; at += 48, from += da >> 2) {
    const x = v128.load(from);
    const fits = f64x2.lt(f64x2.abs(x), most);
    smallest = f64x2.pmin(smallest, f64x2.abs(x));
    ordinary = v128.and(ordinary, fits);
    const shifted = plus(times(x, perRadian), rounder),
      k = minus(shifted, rounder);
    const rough = minus(x, times(k, stepHigh)),
      middle = times(k, stepMiddle),
      finer = minus(rough, middle);
    const high = leadingBits(finer, splitter);
    v128.store(at, shifted);
    v128.store(at, onlyWhere(fits, high), 16);
    v128.store(at, plus(minus(finer, high), minus(minus(minus(rough, finer), middle), times(k, stepLow))), 32);
  }
  const even0 = constant(-0.5),
    even1 = constant(1.0 / 24),
    even2 = constant(1.0 / 720);
  const odd0 = constant(-1.0 / 6),
    odd1 = constant(1.0 / 120),
    odd2 = constant(1.0 / 5040);
  for (let at: usize = 0; at < end; at += 48, to += 16) {
    const high = v128.load(at, 16),
      low = v128.load(at, 32);
    const r = plus(high, low),
      square = times(r, r);
    const first = load<i32>(at) + ahead,
      second = load<i32>(at, 8) + ahead;
    const sine0 = v128.load(table + <usize>(first & 255) * 16),
      sine1 = v128.load(table + <usize>(second & 255) * 16);
    const cosine0 = v128.load(table + <usize>((first + 64) & 255) * 16);
    const cosine1 = v128.load(table + <usize>((second + 64) & 255) * 16);
    const sineHigh = highs(sine0, sine1),
      sineLow = lows(sine0, sine1);
    const cosineHigh = highs(cosine0, cosine1),
      cosineLow = lows(cosine0, cosine1);
    const turn = times(cosineHigh, high),
      leading = plus(sineHigh, turn);
    const even = times(plus(sineHigh, sineLow), plus(even0, times(square, minus(even1, times(square, even2)))));
    const odd = times(
      times(plus(cosineHigh, cosineLow), r),
      plus(odd0, times(square, minus(odd1, times(square, odd2)))),
    );
    const small = plus(plus(sineLow, times(cosineHigh, low)), times(cosineLow, r));
    v128.store(
      to,
      plus(leading, plus(plus(plus(minus(sineHigh, leading), turn), small), times(square, plus(even, odd)))),
    );
  }
  // The sine of a tiny angle is the angle, and its cosine is 1.
  const one = constant(1);
  if (!v128.any_true(f64x2.le(smallest, least))) return !i64x2.all_true(ordinary);
  for (to -= <usize>((count + 1) & ~1) * 8; count > 0; count -= 2, to += 16, a += da >> 2) {
    const x = v128.load(a),
      isTiny = f64x2.le(f64x2.abs(x), least);
    if (v128.any_true(isTiny)) v128.store(to, v128.bitselect(ahead == 0 ? x : one, v128.load(to), isTiny));
  }
  return !i64x2.all_true(ordinary);
}
