// The inner loops of Fourier transforms, convolutions and filters, in AssemblyScript with 128-bit SIMD. Pointers and
// steps count bytes. A vector holds one complex number, and a `batch` of transforms lies interleaved, element by element.

function swapped(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

/**
 * V8 builds a literal vector, or one made from a number, anew in each pass of a loop. One that it has loaded stays in a
 * register, so this passes the number through the start of the memory.
 */
function constant(x: f64): v128 {
  store<f64>(0, x);
  return v128.load64_splat(0);
}

/** Flips the sign of an imaginary part. */
function conjugator(): v128 {
  v128.store(0, f64x2(0, -0.0));
  return v128.load(0);
}

/** z / i */
function turned(z: v128, flip: v128): v128 {
  return v128.xor(swapped(z), flip);
}

/** z times the complex number at `factor`. */
function product(z: v128, factor: usize, flip: v128): v128 {
  return minus(times(z, v128.load64_splat(factor)), times(turned(z, flip), v128.load64_splat(factor, 8)));
}

/** The sum and the difference of two elements whose roots of unity are conjugate. */
function storePair(
  to: usize,
  gap: usize,
  root: usize,
  step: usize,
  k: usize,
  other: usize,
  even: v128,
  odd: v128,
  flip: v128,
): void {
  const rest = turned(odd, flip);
  v128.store(to + k * gap, product(plus(even, rest), root + k * step, flip));
  v128.store(to + other * gap, product(minus(even, rest), root + other * step, flip));
}

/**
 * One pass of Stockham's method, for a `radix` up to 5. It splits `batch` transforms of `radix * m` elements into `radix`
 * times as many of m elements. Their roots of unity lie `rootStep` apart. Constant input gives exact zeros.
 */
function smallPass(radix: usize, to: usize, from: usize, m: i32, batch: i32, roots: usize, rootStep: usize): void {
  const gap = <usize>batch * 16,
    far = gap * <usize>m,
    flip = conjugator();
  const share = constant(radix == 3 ? 0.5 : 0.25),
    spread = constant(0.5590169943749475);
  const sine1 = constant(radix == 3 ? 0.8660254037844386 : 0.9510565162951535),
    sine2 = constant(0.5877852522924731);
  for (let p = 0, step: usize = 0; p < m; p++, step += rootStep, to += (radix - 1) * gap) {
    for (const end = from + gap; from < end; from += 16, to += 16) {
      const a = v128.load(from),
        b = v128.load(from + far);
      if (radix == 2) {
        v128.store(to, plus(a, b));
        v128.store(to + gap, product(minus(a, b), roots + step, flip));
      } else if (radix == 3) {
        const c = v128.load(from + 2 * far),
          sum = plus(b, c);
        v128.store(to, plus(a, sum));
        storePair(to, gap, roots, step, 1, 2, minus(a, times(share, sum)), times(sine1, minus(b, c)), flip);
      } else if (radix == 4) {
        const c = v128.load(from + 2 * far),
          d = v128.load(from + 3 * far);
        const evens = plus(a, c),
          odds = plus(b, d);
        v128.store(to, plus(evens, odds));
        v128.store(to + 2 * gap, product(minus(evens, odds), roots + 2 * step, flip));
        storePair(to, gap, roots, step, 1, 3, minus(a, c), minus(b, d), flip);
      } else {
        const c = v128.load(from + 2 * far),
          d = v128.load(from + 3 * far),
          e = v128.load(from + 4 * far);
        const outer = plus(b, e),
          inner = plus(c, d),
          outerGap = minus(b, e),
          innerGap = minus(c, d);
        const sum = plus(outer, inner),
          middle = minus(a, times(share, sum)),
          swing = times(spread, minus(outer, inner));
        v128.store(to, plus(a, sum));
        storePair(
          to,
          gap,
          roots,
          step,
          1,
          4,
          plus(middle, swing),
          plus(times(sine1, outerGap), times(sine2, innerGap)),
          flip,
        );
        storePair(
          to,
          gap,
          roots,
          step,
          2,
          3,
          minus(middle, swing),
          minus(times(sine2, outerGap), times(sine1, innerGap)),
          flip,
        );
      }
    }
  }
}

/** The same for any odd `radix` up to 61, with the start of the memory as work space. */
function oddPass(radix: usize, to: usize, from: usize, m: i32, batch: i32, roots: usize, rootStep: usize): void {
  const gap = <usize>batch * 16,
    far = gap * <usize>m,
    flip = conjugator();
  const unit = rootStep * <usize>m,
    turn = unit * radix;
  for (let p = 0, step: usize = 0; p < m; p++, step += rootStep, to += (radix - 1) * gap) {
    for (const end = from + gap; from < end; from += 16, to += 16) {
      const first = v128.load(from);
      let total = first;
      for (let j: usize = 1; j * 2 < radix; j++) {
        const a = v128.load(from + j * far),
          b = v128.load(from + (radix - j) * far);
        total = plus(total, plus(a, b));
        // The roots add up to zero, so the first term may be taken from all.
        v128.store(j * 32, plus(minus(a, first), minus(b, first)));
        v128.store(j * 32, minus(b, a), 16);
      }
      v128.store(to, total);
      for (let k: usize = 1; k * 2 < radix; k++) {
        let even = f64x2.splat(0),
          odd = even;
        for (let at: usize = 32, root = k * unit; at < radix * 16; at += 32) {
          even = plus(even, times(v128.load(at), v128.load64_splat(roots + root)));
          odd = plus(odd, times(v128.load(at, 16), v128.load64_splat(roots + root, 8)));
          root += k * unit;
          root = select(root - turn, root, root >= turn);
        }
        storePair(to, gap, roots, step, k, radix - k, even, odd, flip);
      }
    }
  }
}

export function pass(radix: usize, to: usize, from: usize, m: i32, batch: i32, roots: usize, rootStep: usize): void {
  if (radix == 2) smallPass(2, to, from, m, batch, roots, rootStep);
  else if (radix == 3) smallPass(3, to, from, m, batch, roots, rootStep);
  else if (radix == 4) smallPass(4, to, from, m, batch, roots, rootStep);
  else if (radix == 5) smallPass(5, to, from, m, batch, roots, rootStep);
  else oddPass(radix, to, from, m, batch, roots, rootStep);
}

function sineAt(j: i32, sines: usize, quarter: i32): f64 {
  const within = j >= 2 * quarter ? j - 2 * quarter : j;
  const size = load<f64>(sines + <usize>min(within, 2 * quarter - within) * 8);
  return j >= 2 * quarter ? -size : size;
}

/** exp(-2 pi i k / n) for each k, from the sines of a quarter turn in `quarter` steps. n divides four times that. */
export function spreadRoots(to: usize, n: i32, sines: usize, quarter: i32): void {
  for (let j = 0, step = (4 * quarter) / n; n > 0; n--, j += step, to += 16) {
    store<f64>(to, sineAt(j >= 3 * quarter ? j - 3 * quarter : j + quarter, sines, quarter));
    store<f64>(to, -sineAt(j, sines, quarter), 8);
  }
}

/** Joins real and imaginary parts, in which the elements of a lane are `down` apart and the lanes `across`. */
export function interleave(to: usize, re: usize, im: usize, down: usize, across: usize, n: i32, batch: i32): void {
  for (; n > 0; n--, re += down, im += down) {
    for (let q = 0, at: usize = 0; q < batch; q++, at += across, to += 16)
      v128.store(to, v128.load64_lane(im + at, v128.load64_zero(re + at), 1));
  }
}

function put(z: v128, re: usize, im: usize, at: usize): void {
  v128.store64_lane(re + at, z, 0);
  v128.store64_lane(im + at, z, 1);
}

/** The reverse of `interleave`. An inverse transform has the elements in the opposite order, divided by n. */
export function separate(
  from: usize,
  re: usize,
  im: usize,
  down: usize,
  across: usize,
  n: i32,
  batch: i32,
  inverse: bool,
): void {
  const divisor = f64x2.splat(<f64>n);
  for (let k = 0; k < n; k++) {
    for (let q = 0, at = <usize>(inverse && k > 0 ? n - k : k) * down; q < batch; q++, at += across, from += 16)
      put(inverse ? f64x2.div(v128.load(from), divisor) : v128.load(from), re, im, at);
  }
}

/** Likewise for n real elements that were transformed in pairs, as n / 2 complex ones. The result is exactly symmetric. */
export function separateReal(
  from: usize,
  re: usize,
  im: usize,
  down: usize,
  across: usize,
  n: i32,
  batch: i32,
  inverse: bool,
  roots: usize,
): void {
  const half = n / 2,
    gap = <usize>batch * 16,
    flip = conjugator(),
    divisor = constant(inverse ? 2 * <f64>n : 2);
  for (let k = 0; k <= half; k++, roots += 16) {
    const isReal = k == 0 || k == half;
    const own = from + <usize>(isReal ? 0 : k) * gap,
      opposite = from + <usize>(isReal ? 0 : half - k) * gap;
    for (let q: usize = 0, at: usize = 0; q < gap; q += 16, at += across) {
      const a = v128.load(own + q),
        b = v128.xor(v128.load(opposite + q), flip);
      const z = f64x2.div(plus(plus(a, b), product(turned(minus(a, b), flip), roots, flip)), divisor);
      if (isReal) put(f64x2.replace_lane(z, 1, 0), re, im, at + <usize>k * down);
      else {
        put(z, re, im, at + <usize>(inverse ? n - k : k) * down);
        put(v128.xor(z, flip), re, im, at + <usize>(inverse ? k : n - k) * down);
      }
    }
  }
}

/** Multiplies each of n elements, or its conjugate, by its factor. */
export function modulate(data: usize, factors: usize, n: i32, batch: i32, conjugates: bool): void {
  const flip = conjugator(),
    first = conjugates ? flip : f64x2.splat(0);
  for (; n > 0; n--, factors += 16) {
    for (let q = 0; q < batch; q++, data += 16)
      v128.store(data, product(v128.xor(v128.load(data), first), factors, flip));
  }
}

/**
 * Each result of `columns` columns of `count` is the sum of the taps' weights times the elements at their offsets from its own. A tap is a
 * double and a word, in 16 bytes from the start of the memory on. Twelve results are summed at a time, and the last turn runs over.
 */
export function correlate(to: usize, from: usize, count: i32, columns: i32, stride: usize, end: usize): void {
  for (; columns > 0; columns--, to += <usize>count * 8, from += stride) {
    let i = 0;
    for (; count - i > 8; i += 12) weigh(true, to + <usize>i * 8, from + <usize>i * 8, 0, end);
    if (i < count) weigh(false, to + <usize>i * 8, from + <usize>i * 8, 0, end);
  }
}

function weigh(isWide: bool, to: usize, from: usize, taps: usize, end: usize): void {
  let s0 = f64x2.splat(0),
    s1 = s0,
    s2 = s0,
    s3 = s0,
    s4 = s0,
    s5 = s0;
  for (; taps < end; taps += 16) {
    const weight = v128.load64_splat(taps),
      at = from + load<usize>(taps, 8);
    s0 = plus(s0, times(weight, v128.load(at)));
    s1 = plus(s1, times(weight, v128.load(at, 16)));
    s2 = plus(s2, times(weight, v128.load(at, 32)));
    s3 = plus(s3, times(weight, v128.load(at, 48)));
    if (!isWide) continue;
    s4 = plus(s4, times(weight, v128.load(at, 64)));
    s5 = plus(s5, times(weight, v128.load(at, 80)));
  }
  v128.store(to, s0);
  v128.store(to, s1, 16);
  v128.store(to, s2, 32);
  v128.store(to, s3, 48);
  v128.store(to, s4, 64);
  v128.store(to, s5, 80);
}

/** `filterSignal` of `convolution.ts` for real numbers, in place. */
export function filter(x: usize, count: i32, b: usize, a: usize, z: usize, order: i32, recursive: bool): void {
  for (; count > 0; count--, x += 8) {
    const input = load<f64>(x),
      output = load<f64>(z) + load<f64>(b) * input,
      feedback = recursive ? output : 0;
    store<f64>(x, output);
    for (let k: usize = 8; k <= <usize>order * 8; k += 8)
      store<f64>(z + k - 8, load<f64>(z + k) - load<f64>(a + k) * feedback + load<f64>(b + k) * input);
  }
}
