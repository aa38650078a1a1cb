// Loops that change how the elements of a block are stored, or where. They may run over, as the operators do.

/** The low words of four whole numbers. */
function wordsAt(from: usize, rounder: v128): v128 {
  return v128.shuffle<i32>(plus(v128.load(from), rounder), plus(v128.load(from, 16), rounder), 0, 2, 4, 6);
}

/** Stores whole numbers, which fit, as integers of 1, 2 or 4 bytes. */
export function toIntegers(to: usize, from: usize, count: i32, bytes: usize): void {
  const rounder = constant(ROUNDER);
  const kept = i32x4.splat(bytes == 1 ? 0xff : 0xffff);
  for (; count > 0; count -= 8, from += 64, to += 8 * bytes) {
    const first = wordsAt(from, rounder),
      second = wordsAt(from + 32, rounder);
    if (bytes == 4) {
      v128.store(to, first);
      v128.store(to, second, 16);
      continue;
    }
    const halves = i16x8.narrow_i32x4_u(v128.and(first, kept), v128.and(second, kept));
    v128.store(to, bytes == 2 ? halves : i8x16.narrow_i16x8_u(halves, halves));
  }
}

export function toSingles(to: usize, from: usize, count: i32): void {
  for (; count > 0; count -= 4, from += 32, to += 16)
    v128.store(to, highs(f32x4.demote_f64x2_zero(v128.load(from)), f32x4.demote_f64x2_zero(v128.load(from, 16))));
}

/** Saturates, and takes NaN as 0. */
export function toWide(to: usize, from: usize, count: i32, signed: bool): void {
  for (; count > 0; count--, from += 8, to += 8)
    store<i64>(to, signed ? <i64>load<f64>(from) : <i64>(<u64>load<f64>(from)));
}

/** Turns indices into words that count from 0, in place. Returns the greatest, or NaN if one is no index. */
export function toPositions(from: usize, count: i32): f64 {
  const one = constant(1),
    limit = constant(2147483648),
    shift = constant(ROUNDER - 1);
  let greatest = one,
    valid = i64x2.splat(-1);
  for (let to = from; count > 0; count -= 2, from += 16, to += 8) {
    const x = v128.load(from),
      shifted = plus(x, shift);
    valid = v128.and(valid, v128.and(isExact(x, limit), f64x2.ge(x, one)));
    greatest = f64x2.pmax(greatest, x);
    v128.store64_lane(to, v128.shuffle<i32>(shifted, shifted, 0, 2, 0, 2), 0);
  }
  return i64x2.all_true(valid) ? max(f64x2.extract_lane(greatest, 0), f64x2.extract_lane(greatest, 1)) : NaN;
}

export function fromWide(at: usize, count: i32, signed: bool): void {
  for (; count > 0; count--, at += 8) store<f64>(at, signed ? <f64>load<i64>(at) : <f64>load<u64>(at));
}

/** Writes `count` elements: the first at `from` `run` times, and each later one `repeat` times. */
export function stretch(to: usize, from: usize, run: i32, repeat: i32, count: i32): void {
  for (; count > 0; count -= run, run = repeat, from += 8) {
    const x = v128.load64_splat(from);
    const end = to + <usize>min(run, count) * 8;
    for (; to < end; to += 32) {
      v128.store(to, x);
      v128.store(to, x, 16);
    }
    to = end;
  }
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

/** Lists as words where the flags are 1, counting from `first`, and returns how many they are. */
export function listFlags(list: usize, flags: usize, count: i32, first: i32): i32 {
  let to = list;
  for (let i = 0; i < count; i += 16) {
    let bits = i8x16.bitmask(i8x16.neg(v128.load(flags + <usize>i)));
    if (count - i < 16) bits &= (1 << (count - i)) - 1;
    for (; bits != 0; bits &= bits - 1, to += 4) store<i32>(to, first + i + ctz(bits));
  }
  return <i32>((to - list) / 4);
}

export function countFlags(flags: usize, count: i32): i32 {
  let total = 0;
  for (; count >= 8; count -= 8, flags += 8) total += <i32>popcnt(load<u64>(flags));
  for (; count > 0; count--, flags++) total += load<u8>(flags);
  return total;
}

/** Overwrites the flags at `a` with (a & b & both) ^ (a & one) ^ (b & one), which is and, or, or their difference. */
export function combineFlags(a: usize, b: usize, count: i32, both: i8, one: i8): void {
  const boths = i8x16.splat(both),
    ones = i8x16.splat(one);
  for (; count > 0; count -= 16, a += 16, b += 16) {
    const x = v128.load(a),
      y = v128.load(b);
    v128.store(a, v128.xor(v128.and(v128.and(x, y), boths), v128.and(v128.xor(x, y), ones)));
  }
}
