// Element loops over one block, in AssemblyScript with 128-bit SIMD. Pointers and steps count bytes. The operators take
// eight elements a turn, since a turn costs more than its arithmetic. An operand with a step of 0 is a scalar, stored
// eight times. The last turn runs over, into room that the caller leaves.

export function add(to: usize, a: usize, da: usize, b: usize, db: usize, count: i32): void {
  for (; count > 0; count -= 8, to += 64, a += da, b += db) {
    v128.store(to, f64x2.add(v128.load(a, 0), v128.load(b, 0)), 0);
    v128.store(to, f64x2.add(v128.load(a, 16), v128.load(b, 16)), 16);
    v128.store(to, f64x2.add(v128.load(a, 32), v128.load(b, 32)), 32);
    v128.store(to, f64x2.add(v128.load(a, 48), v128.load(b, 48)), 48);
  }
}

export function subtract(to: usize, a: usize, da: usize, b: usize, db: usize, count: i32): void {
  for (; count > 0; count -= 8, to += 64, a += da, b += db) {
    v128.store(to, f64x2.sub(v128.load(a, 0), v128.load(b, 0)), 0);
    v128.store(to, f64x2.sub(v128.load(a, 16), v128.load(b, 16)), 16);
    v128.store(to, f64x2.sub(v128.load(a, 32), v128.load(b, 32)), 32);
    v128.store(to, f64x2.sub(v128.load(a, 48), v128.load(b, 48)), 48);
  }
}

export function multiply(to: usize, a: usize, da: usize, b: usize, db: usize, count: i32): void {
  for (; count > 0; count -= 8, to += 64, a += da, b += db) {
    v128.store(to, f64x2.mul(v128.load(a, 0), v128.load(b, 0)), 0);
    v128.store(to, f64x2.mul(v128.load(a, 16), v128.load(b, 16)), 16);
    v128.store(to, f64x2.mul(v128.load(a, 32), v128.load(b, 32)), 32);
    v128.store(to, f64x2.mul(v128.load(a, 48), v128.load(b, 48)), 48);
  }
}

export function divide(to: usize, a: usize, da: usize, b: usize, db: usize, count: i32): void {
  for (; count > 0; count -= 8, to += 64, a += da, b += db) {
    v128.store(to, f64x2.div(v128.load(a, 0), v128.load(b, 0)), 0);
    v128.store(to, f64x2.div(v128.load(a, 16), v128.load(b, 16)), 16);
    v128.store(to, f64x2.div(v128.load(a, 32), v128.load(b, 32)), 32);
    v128.store(to, f64x2.div(v128.load(a, 48), v128.load(b, 48)), 48);
  }
}

/** The masks of eight comparisons, as a byte of 0 or 1 for each. */
function storeFlags(to: usize, first: v128, second: v128, third: v128, fourth: v128): void {
  const halves = i16x8.narrow_i32x4_s(i16x8.narrow_i32x4_s(first, second), i16x8.narrow_i32x4_s(third, fourth));
  store<u64>(to, i64x2.extract_lane(i8x16.narrow_i16x8_s(halves, halves), 0) & 0x0101010101010101);
}

export function less(to: usize, a: usize, da: usize, b: usize, db: usize, count: i32): void {
  for (; count > 0; count -= 8, to += 8, a += da, b += db)
    storeFlags(
      to,
      f64x2.lt(v128.load(a, 0), v128.load(b, 0)),
      f64x2.lt(v128.load(a, 16), v128.load(b, 16)),
      f64x2.lt(v128.load(a, 32), v128.load(b, 32)),
      f64x2.lt(v128.load(a, 48), v128.load(b, 48)),
    );
}

export function lessOrEqual(to: usize, a: usize, da: usize, b: usize, db: usize, count: i32): void {
  for (; count > 0; count -= 8, to += 8, a += da, b += db)
    storeFlags(
      to,
      f64x2.le(v128.load(a, 0), v128.load(b, 0)),
      f64x2.le(v128.load(a, 16), v128.load(b, 16)),
      f64x2.le(v128.load(a, 32), v128.load(b, 32)),
      f64x2.le(v128.load(a, 48), v128.load(b, 48)),
    );
}

export function equal(to: usize, a: usize, da: usize, b: usize, db: usize, count: i32): void {
  for (; count > 0; count -= 8, to += 8, a += da, b += db)
    storeFlags(
      to,
      f64x2.eq(v128.load(a, 0), v128.load(b, 0)),
      f64x2.eq(v128.load(a, 16), v128.load(b, 16)),
      f64x2.eq(v128.load(a, 32), v128.load(b, 32)),
      f64x2.eq(v128.load(a, 48), v128.load(b, 48)),
    );
}

export function unequal(to: usize, a: usize, da: usize, b: usize, db: usize, count: i32): void {
  for (; count > 0; count -= 8, to += 8, a += da, b += db)
    storeFlags(
      to,
      f64x2.ne(v128.load(a, 0), v128.load(b, 0)),
      f64x2.ne(v128.load(a, 16), v128.load(b, 16)),
      f64x2.ne(v128.load(a, 32), v128.load(b, 32)),
      f64x2.ne(v128.load(a, 48), v128.load(b, 48)),
    );
}

/** Moves the elements whose flag is 1 to the front of `data`, and returns how many they are. */
export function compress(data: usize, flags: usize, count: i32): i32 {
  let to = data;
  for (let i = 0; i < count; i++) {
    store<u64>(to, load<u64>(data + <usize>i * 8));
    to += <usize>load<u8>(flags + <usize>i) * 8;
  }
  return <i32>((to - data) / 8);
}

/** Replaces each element with the sum up to it, which starts from `sum`, and returns the last. */
export function accumulate(data: usize, count: i32, sum: f64): f64 {
  for (; count > 0; count--, data += 8) store<f64>(data, (sum += load<f64>(data)));
  return sum;
}

/** The largest element after multiplying by `sign`, passing over NaN. `count` is a multiple of four. */
export function largest(data: usize, count: i32, sign: f64): f64 {
  const signs = f64x2.splat(sign);
  let first = f64x2.splat(-Infinity);
  let second = first;
  for (; count > 0; count -= 4, data += 32) {
    first = f64x2.pmax(first, f64x2.mul(signs, v128.load(data)));
    second = f64x2.pmax(second, f64x2.mul(signs, v128.load(data, 16)));
  }
  const both = f64x2.pmax(first, second);
  return max(f64x2.extract_lane(both, 0), f64x2.extract_lane(both, 1));
}

function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

function times(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/**
 * `sinesAhead` of `circular.ts` for two angles at a time, in place: the same operations in the same order, so the same
 * bits. `work` has room for twice `count`. Returns false if an angle is outside the range that the method serves.
 */
export function sines(data: usize, count: i32, table: usize, ahead: i32, constants: usize, work: usize): bool {
  // V8 would build a literal vector anew in each pass, with three instructions.
  const least = v128.load64_splat(constants, 0);
  const most = v128.load64_splat(constants, 8);
  const perRadian = v128.load64_splat(constants, 16);
  const rounder = v128.load64_splat(constants, 24);
  const splitter = v128.load64_splat(constants, 32);
  const stepHigh = v128.load64_splat(constants, 40);
  const stepMiddle = v128.load64_splat(constants, 48);
  const stepLow = v128.load64_splat(constants, 56);
  const even0 = v128.load64_splat(constants, 64);
  const even1 = v128.load64_splat(constants, 72);
  const even2 = v128.load64_splat(constants, 80);
  const odd0 = v128.load64_splat(constants, 88);
  const odd1 = v128.load64_splat(constants, 96);
  const odd2 = v128.load64_splat(constants, 104);

  let ordinary = i64x2.splat(-1);
  // Two passes, because the processor cannot overlap the turns of one loop with so long a chain of operations.
  for (let left = count, at = data, to = work; left > 0; left -= 2, at += 16, to += 32) {
    const x = v128.load(at);
    ordinary = v128.and(ordinary, v128.and(f64x2.gt(f64x2.abs(x), least), f64x2.lt(f64x2.abs(x), most)));
    const shifted = f64x2.add(f64x2.mul(x, perRadian), rounder);
    const k = f64x2.sub(shifted, rounder);
    const rough = minus(x, times(k, stepHigh));
    const middle = times(k, stepMiddle);
    const finer = minus(rough, middle);
    const scaled = times(finer, splitter);
    const high = minus(scaled, minus(scaled, finer));
    const low = plus(minus(finer, high), minus(minus(minus(rough, finer), middle), times(k, stepLow)));
    v128.store(at, shifted);
    v128.store(to, high);
    v128.store(to, low, 16);
  }
  for (; count > 0; count -= 2, data += 16, work += 32) {
    const high = v128.load(work);
    const low = v128.load(work, 16);
    const r = plus(high, low);
    const square = times(r, r);
    const first = load<i32>(data) + ahead;
    const second = load<i32>(data, 8) + ahead;
    const sine0 = v128.load(table + <usize>(first & 255) * 16);
    const sine1 = v128.load(table + <usize>(second & 255) * 16);
    const cosine0 = v128.load(table + <usize>((first + 64) & 255) * 16);
    const cosine1 = v128.load(table + <usize>((second + 64) & 255) * 16);
    const sine = v128.shuffle<f64>(sine0, sine1, 0, 2);
    const sineLow = v128.shuffle<f64>(sine0, sine1, 1, 3);
    const cosine = v128.shuffle<f64>(cosine0, cosine1, 0, 2);
    const cosineLow = v128.shuffle<f64>(cosine0, cosine1, 1, 3);
    const turn = times(cosine, high);
    const leading = plus(sine, turn);
    const evenTerms = plus(even0, times(square, minus(even1, times(square, even2))));
    const oddTerms = plus(odd0, times(square, minus(odd1, times(square, odd2))));
    const even = times(plus(sine, sineLow), evenTerms);
    const odd = times(times(plus(cosine, cosineLow), r), oddTerms);
    const lows = plus(plus(sineLow, times(cosine, low)), times(cosineLow, r));
    const tail = plus(plus(plus(minus(sine, leading), turn), lows), times(square, plus(even, odd)));
    v128.store(data, plus(leading, tail));
  }
  return i64x2.all_true(ordinary);
}
