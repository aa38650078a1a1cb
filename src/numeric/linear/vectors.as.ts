// The inner loops of `vectors.ts` and of the factorisations, in AssemblyScript with 128-bit SIMD. Pointers and strides count bytes.

/**
 * V8 builds a literal vector, or one made from a number, anew in each pass of a loop. One that it has loaded stays in a
 * register, so this passes the number through the end of the work space.
 */
function constant(x: f64): v128 {
  store<f64>(524_280, x);
  return v128.load64_splat(524_280);
}

/** The sums of the two lanes of each. */
function laneSums(a: v128, b: v128): v128 {
  return plus(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

/** Loops take two elements where they are neighbours, and otherwise one. */
function loadSome(at: usize, two: bool): v128 {
  return two ? v128.load(at) : v128.load64_zero(at);
}

function storeSome(at: usize, two: bool, x: v128): void {
  if (two) v128.store(at, x);
  else v128.store64_lane(at, x, 0);
}

function addComplexSome(two: bool, re: v128, im: v128, xRe: usize, xIm: usize, yRe: usize, yIm: usize): void {
  const p = loadSome(xRe, two),
    q = loadSome(xIm, two);
  storeSome(yRe, two, minus(plus(loadSome(yRe, two), times(re, p)), times(im, q)));
  storeSome(yIm, two, plus(plus(loadSome(yIm, two), times(re, q)), times(im, p)));
}

/** y += alpha * x */
export function addComplexMultiple(
  count: i32,
  alphaRe: f64,
  alphaIm: f64,
  xRe: usize,
  xIm: usize,
  yRe: usize,
  yIm: usize,
): void {
  const re = f64x2.splat(alphaRe),
    im = f64x2.splat(alphaIm);
  let i: usize = 0;
  for (; count >= 2; count -= 2, i += 16) addComplexSome(true, re, im, xRe + i, xIm + i, yRe + i, yIm + i);
  if (count > 0) addComplexSome(false, re, im, xRe + i, xIm + i, yRe + i, yIm + i);
}

/** Leaves x' * y at the start of the memory. */
export function complexDot(count: i32, xRe: usize, xIm: usize, yRe: usize, yIm: usize): void {
  let re = f64x2.splat(0),
    im = re;
  for (let i: usize = 0; count > 0; count -= 2, i += 16) {
    const two = count > 1;
    const p = loadSome(xRe + i, two),
      q = loadSome(xIm + i, two),
      u = loadSome(yRe + i, two),
      v = loadSome(yIm + i, two);
    re = plus(re, plus(times(p, u), times(q, v)));
    im = plus(im, minus(times(p, v), times(q, u)));
  }
  v128.store(0, laneSums(re, im));
}

function rotateSome(two: bool, x: usize, y: usize, c: v128, s: v128): void {
  const first = loadSome(x, two),
    second = loadSome(y, two);
  storeSome(x, two, plus(times(c, first), times(s, second)));
  storeSome(y, two, minus(times(c, second), times(s, first)));
}

export function rotate(count: i32, x: usize, y: usize, step: usize, cosine: f64, sine: f64): void {
  const c = f64x2.splat(cosine),
    s = f64x2.splat(sine);
  for (; step == 8 && count >= 4; count -= 4, x += 32, y += 32) {
    rotateSome(true, x, y, c, s);
    rotateSome(true, x + 16, y + 16, c, s);
  }
  for (; count > 0; count--, x += step, y += step) rotateSome(false, x, y, c, s);
}

function rotateComplexSome(two: bool, x: usize, y: usize, gap: usize, c: v128, re: v128, im: v128): void {
  const p = loadSome(x, two),
    q = loadSome(x + gap, two),
    u = loadSome(y, two),
    v = loadSome(y + gap, two);
  storeSome(x, two, minus(plus(times(c, p), times(re, u)), times(im, v)));
  storeSome(x + gap, two, plus(plus(times(c, q), times(re, v)), times(im, u)));
  storeSome(y, two, minus(minus(times(c, u), times(re, p)), times(im, q)));
  storeSome(y + gap, two, plus(minus(times(c, v), times(re, q)), times(im, p)));
}

/** The imaginary parts lie `gap` after the real ones. */
export function rotateComplex(
  count: i32,
  x: usize,
  y: usize,
  step: usize,
  cosine: f64,
  sineRe: f64,
  sineIm: f64,
  gap: usize,
): void {
  const c = f64x2.splat(cosine),
    re = f64x2.splat(sineRe),
    im = f64x2.splat(sineIm);
  for (; step == 8 && count >= 2; count -= 2, x += 16, y += 16) rotateComplexSome(true, x, y, gap, c, re, im);
  for (; count > 0; count--, x += step, y += step) rotateComplexSome(false, x, y, gap, c, re, im);
}

function reflectSome(two: bool, x: usize, gap: usize, tau: v128, v1: v128, v2: v128): void {
  const a = loadSome(x, two),
    b = loadSome(x + gap, two),
    c = loadSome(x + 2 * gap, two);
  const sum = times(tau, plus(plus(a, times(v1, b)), times(v2, c)));
  storeSome(x, two, minus(a, sum));
  storeSome(x + gap, two, minus(b, times(sum, v1)));
  storeSome(x + 2 * gap, two, minus(c, times(sum, v2)));
}

/** As its namesake in `schur.ts`, where v2 is not 0. */
export function reflectTriples(
  x: usize,
  gap: usize,
  step: usize,
  count: i32,
  factor: f64,
  second: f64,
  third: f64,
): void {
  const tau = f64x2.splat(factor),
    v1 = f64x2.splat(second),
    v2 = f64x2.splat(third);
  for (; step == 8 && count >= 2; count -= 2, x += 16) reflectSome(true, x, gap, tau, v1, v2);
  for (; count > 0; count--, x += step) reflectSome(false, x, gap, tau, v1, v2);
}

/** y += alpha * x */
export function addMultiple(count: i32, alpha: f64, x: usize, y: usize): void {
  const factor = f64x2.splat(alpha);
  for (; count >= 4; count -= 4, x += 32, y += 32) accumulate(y, factor, v128.load(x), v128.load(x, 16));
  for (; count > 0; count--, x += 8, y += 8) store<f64>(y, load<f64>(y) + alpha * load<f64>(x));
}

export function dot(count: i32, x: usize, y: usize): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  for (; count >= 4; count -= 4, x += 32, y += 32) {
    even = f64x2.add(even, f64x2.mul(v128.load(x), v128.load(y)));
    odd = f64x2.add(odd, f64x2.mul(v128.load(x, 16), v128.load(y, 16)));
  }
  even = f64x2.add(even, odd);
  let sum = f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1);
  for (; count > 0; count--, x += 8, y += 8) sum += load<f64>(x) * load<f64>(y);
  return sum;
}

/** A = H * A, where H = I - tau * v * v'. */
export function reflectRows(m: i32, n: i32, tau: f64, v: usize, a: usize, stride: usize): void {
  for (; n > 0; n -= 4) {
    v128.store(0, f64x2.splat(0));
    v128.store(16, f64x2.splat(0));
    addDots(m, min(n, 4), -tau, a, stride, v, 0);
    for (let j = 0; j < min(n, 4); j++, a += stride) addMultiple(m, load<f64>(<usize>j * 8), v, a);
  }
}

/** A = A * H. The m doubles after v are work space. */
export function reflectColumns(m: i32, n: i32, tau: f64, v: usize, a: usize, stride: usize): void {
  const w = v + <usize>n * 8;
  for (let i = 0; i < m; i++) store<f64>(w + <usize>i * 8, 0);
  addColumns(m, n, 1, a, stride, v, w);
  for (let j: usize = 0; j < <usize>n; j++) addMultiple(m, -tau * load<f64>(v + j * 8), w, a + j * stride);
}

/** A = H * A * H, on the lower triangle. The n doubles after v are work space. */
export function reflectBothSides(n: i32, tau: f64, v: usize, a: usize, stride: usize): void {
  const w = v + <usize>n * 8;
  for (let i = 0; i < n; i++) store<f64>(w + <usize>i * 8, 0);
  for (let j = 0, at: usize = 0, corner = a; j < n; j++, at += 8, corner += stride + 8) {
    addMultiple(n - j, tau * load<f64>(v + at), corner, w + at);
    store<f64>(w + at, load<f64>(w + at) + tau * dot(n - j - 1, corner + 8, v + at + 8));
  }
  addMultiple(n, -0.5 * tau * dot(n, w, v), v, w);
  for (let j = 0, at: usize = 0, corner = a; j < n; j++, at += 8, corner += stride + 8) {
    addMultiple(n - j, -load<f64>(w + at), v + at, corner);
    addMultiple(n - j, -load<f64>(v + at), w + at, corner);
  }
}

/** B = T \ B, where T is triangular. If it is a `unit` one, its diagonal is not read. */
export function substitute(
  m: i32,
  n: i32,
  t: usize,
  tStride: usize,
  b: usize,
  stride: usize,
  upper: bool,
  unit: bool,
): void {
  for (let j = 0; j < n; j++, b += stride) {
    for (let step = 0; step < m; step++) {
      const k = <usize>(upper ? m - 1 - step : step);
      const column = t + k * tStride,
        first = upper ? 0 : (k + 1) * 8;
      let x = load<f64>(b + k * 8);
      if (x == 0) continue;
      if (!unit) store<f64>(b + k * 8, (x /= load<f64>(column + k * 8)));
      addMultiple(m - 1 - step, -x, column + first, b + first);
    }
  }
}

/** B = T' \ B */
export function substituteAdjoint(
  m: i32,
  n: i32,
  t: usize,
  tStride: usize,
  b: usize,
  stride: usize,
  upper: bool,
  unit: bool,
): void {
  for (let j = 0; j < n; j++, b += stride) {
    for (let step = 0; step < m; step++) {
      const k = <usize>(upper ? step : m - 1 - step);
      const column = t + k * tStride,
        first = upper ? 0 : (k + 1) * 8;
      const rest = load<f64>(b + k * 8) - dot(step, column + first, b + first);
      store<f64>(b + k * 8, unit ? rest : rest / load<f64>(column + k * 8));
    }
  }
}

/** Swaps row k with the row at `pivots[k]`, for each k below `count` in turn. */
export function swapRows(count: i32, n: i32, pivots: usize, a: usize, stride: usize): void {
  for (let j = 0; j < n; j++, a += stride) {
    for (let k: usize = 0; k < <usize>count; k++) {
      const other = a + <usize>load<i32>(pivots + k * 4) * 8;
      const held = load<f64>(other);
      store<f64>(other, load<f64>(a + k * 8));
      store<f64>(a + k * 8, held);
    }
  }
}

/** Gaussian elimination with partial pivoting, which stores the row that each step chose at `pivots`. */
export function eliminate(m: i32, n: i32, pivots: usize, a: usize, stride: usize): void {
  for (let k = 0, corner = a; k < min(m, n); k++, corner += stride + 8, pivots += 4) {
    const end = corner + <usize>(m - k) * 8;
    let best = corner;
    for (let at = corner; at < end; at += 8) if (abs(load<f64>(at)) > abs(load<f64>(best))) best = at;
    store<i32>(pivots, <i32>(best - corner) / 8);
    swapRows(1, n, pivots, a + <usize>k * 8, stride);
    store<i32>(pivots, k + load<i32>(pivots));
    const pivot = load<f64>(corner);
    if (pivot == 0) continue;
    for (let at = corner + 8; at < end; at += 8) store<f64>(at, load<f64>(at) / pivot);
    for (let j = k + 1, top = corner + stride; j < n; j++, top += stride)
      addMultiple(m - k - 1, -load<f64>(top), corner + 8, top + 8);
  }
}
