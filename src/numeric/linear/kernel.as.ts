// The inner loops of matrix products, in AssemblyScript with 128-bit SIMD. Pointers and strides count bytes.

// A packed slab of A (SLAB x DEPTH) stays in the second-level cache, and four columns of B in the first.
const DEPTH = 256;
const SLAB = 208;

/** Lays out `rows` x `depth` of A as strips of four rows, each in the order in which `tile` reads it. */
function pack(to: usize, a: usize, down: usize, across: usize, rows: i32, depth: i32): void {
  for (let i = 0; i < rows; i += 4, a += 4 * down) {
    // A strip at the edge repeats its last row, since what lies beyond may be outside the memory.
    const second = <usize>min(1, rows - i - 1) * down,
      third = <usize>min(2, rows - i - 1) * down,
      fourth = <usize>min(3, rows - i - 1) * down;
    for (let p = 0, from = a; p < depth; p++, from += across, to += 32) {
      if (fourth == 24 && down == 8) {
        v128.store(to, v128.load(from));
        v128.store(to, v128.load(from, 16), 16);
      } else {
        v128.store(to, v128.load64_lane(from + second, v128.load64_zero(from), 1));
        v128.store(to, v128.load64_lane(from + fourth, v128.load64_zero(from + third), 1), 16);
      }
    }
  }
}

function accumulate(c: usize, factor: v128, top: v128, bottom: v128): void {
  v128.store(c, f64x2.add(v128.load(c), f64x2.mul(factor, top)));
  v128.store(c, f64x2.add(v128.load(c, 16), f64x2.mul(factor, bottom)), 16);
}

/** Lays out four columns of B row by row, with each element twice, so that `tile` needs no shuffle. */
function spread(to: usize, b: usize, down: usize, across: usize, columns: i32, depth: i32): void {
  const second = <usize>min(1, columns - 1) * across,
    third = <usize>min(2, columns - 1) * across,
    fourth = <usize>min(3, columns - 1) * across;
  for (let p = 0; p < depth; p++, b += down, to += 64) {
    v128.store(to, v128.load64_splat(b));
    v128.store(to, v128.load64_splat(b + second), 16);
    v128.store(to, v128.load64_splat(b + third), 32);
    v128.store(to, v128.load64_splat(b + fourth), 48);
  }
}

/** Adds to a 4x4 block of C, which is summed in eight registers. */
export function tile(depth: i32, alpha: f64, a: usize, b: usize, c: usize, stride: usize): void {
  let t0 = f64x2.splat(0),
    t1 = t0,
    t2 = t0,
    t3 = t0,
    u0 = t0,
    u1 = t0,
    u2 = t0,
    u3 = t0;
  const end = a + <usize>depth * 32;
  // Two steps a pass are a sixth faster. The test between them also keeps V8 from loading both at once, which spills registers.
  do {
    let top = v128.load(a);
    let bottom = v128.load(a, 16);
    let x = v128.load(b);
    t0 = f64x2.add(t0, f64x2.mul(top, x));
    u0 = f64x2.add(u0, f64x2.mul(bottom, x));
    x = v128.load(b, 16);
    t1 = f64x2.add(t1, f64x2.mul(top, x));
    u1 = f64x2.add(u1, f64x2.mul(bottom, x));
    x = v128.load(b, 32);
    t2 = f64x2.add(t2, f64x2.mul(top, x));
    u2 = f64x2.add(u2, f64x2.mul(bottom, x));
    x = v128.load(b, 48);
    t3 = f64x2.add(t3, f64x2.mul(top, x));
    u3 = f64x2.add(u3, f64x2.mul(bottom, x));
    if (a + 32 == end) break;
    top = v128.load(a, 32);
    bottom = v128.load(a, 48);
    x = v128.load(b, 64);
    t0 = f64x2.add(t0, f64x2.mul(top, x));
    u0 = f64x2.add(u0, f64x2.mul(bottom, x));
    x = v128.load(b, 80);
    t1 = f64x2.add(t1, f64x2.mul(top, x));
    u1 = f64x2.add(u1, f64x2.mul(bottom, x));
    x = v128.load(b, 96);
    t2 = f64x2.add(t2, f64x2.mul(top, x));
    u2 = f64x2.add(u2, f64x2.mul(bottom, x));
    x = v128.load(b, 112);
    t3 = f64x2.add(t3, f64x2.mul(top, x));
    u3 = f64x2.add(u3, f64x2.mul(bottom, x));
    a += 64;
    b += 128;
  } while (a != end);
  const factor = f64x2.splat(alpha);
  accumulate(c, factor, t0, u0);
  accumulate(c + stride, factor, t1, u1);
  accumulate(c + 2 * stride, factor, t2, u2);
  accumulate(c + 3 * stride, factor, t3, u3);
}

/** C += alpha * A * B */
export function multiplyAdd(
  m: i32,
  n: i32,
  k: i32,
  alpha: f64,
  a: usize,
  aStride: usize,
  b: usize,
  bStride: usize,
  c: usize,
  stride: usize,
): void {
  multiplyStrided(m, n, k, alpha, a, 8, aStride, b, 8, bStride, c, stride);
}

/** The same where A or B may be stored by rows: their elements are `down` apart in a column, and `across` in a row. */
export function multiplyStrided(
  m: i32,
  n: i32,
  k: i32,
  alpha: f64,
  a: usize,
  aDown: usize,
  aAcross: usize,
  b: usize,
  bDown: usize,
  bAcross: usize,
  c: usize,
  stride: usize,
): void {
  const packedB: usize = 0;
  const edge: usize = DEPTH * 64;
  const packedA: usize = edge + 128;
  for (let p = 0; p < k; p += DEPTH) {
    const depth = min(DEPTH, k - p);
    for (let top = 0; top < m; top += SLAB) {
      const rows = min(SLAB, m - top);
      pack(packedA, a + <usize>top * aDown + <usize>p * aAcross, aDown, aAcross, rows, depth);
      for (let j = 0; j < n; j += 4) {
        spread(packedB, b + <usize>p * bDown + <usize>j * bAcross, bDown, bAcross, n - j, depth);
        for (let i = 0; i < rows; i += 4) {
          const strip = packedA + <usize>(i * depth) * 8;
          const corner = c + <usize>(top + i) * 8 + <usize>j * stride;
          if (i + 4 <= rows && j + 4 <= n) {
            tile(depth, alpha, strip, packedB, corner, stride);
            continue;
          }
          for (let at: usize = 0; at < 128; at += 8) store<f64>(edge + at, 0);
          tile(depth, alpha, strip, packedB, edge, 32);
          for (let q = 0; q < min(4, n - j); q++)
            addMultiple(min(4, rows - i), 1, edge + <usize>q * 32, corner + <usize>q * stride);
        }
      }
    }
  }
}

function withFour(sum: v128, a: usize, stride: usize, f0: v128, f1: v128, f2: v128, f3: v128): v128 {
  const half = plus(plus(sum, times(f0, v128.load(a))), times(f1, v128.load(a + stride)));
  return plus(plus(half, times(f2, v128.load(a + 2 * stride))), times(f3, v128.load(a + 3 * stride)));
}

/** y += alpha * A * x, adding the columns in order, four to a pass over y. */
export function addColumns(m: i32, n: i32, alpha: f64, a: usize, stride: usize, x: usize, y: usize): void {
  const pairs = <usize>(m & ~1) * 8;
  for (; n >= 4; n -= 4, x += 32, a += 4 * stride) {
    const f0 = constant(alpha * load<f64>(x)),
      f1 = constant(alpha * load<f64>(x, 8));
    const f2 = constant(alpha * load<f64>(x, 16)),
      f3 = constant(alpha * load<f64>(x, 24));
    for (let i: usize = 0; i < pairs; i += 16)
      v128.store(y + i, withFour(v128.load(y + i), a + i, stride, f0, f1, f2, f3));
    if (m & 1) v128.store64_lane(y + pairs, withFour(v128.load(y + pairs), a + pairs, stride, f0, f1, f2, f3), 0);
  }
  for (; n > 0; n--, x += 8, a += stride) addMultiple(m, alpha * load<f64>(x), a, y);
}

/** y += alpha * A' * x, four columns to a pass over x. */
export function addDots(m: i32, n: i32, alpha: f64, a: usize, stride: usize, x: usize, y: usize): void {
  const pairs = <usize>(m & ~1) * 8;
  for (; n >= 4; n -= 4, y += 32, a += 4 * stride) {
    let s0 = f64x2.splat(0),
      s1 = s0,
      s2 = s0,
      s3 = s0;
    for (let i: usize = 0; i < pairs; i += 16) {
      const factor = v128.load(x + i);
      s0 = plus(s0, times(factor, v128.load(a + i)));
      s1 = plus(s1, times(factor, v128.load(a + stride + i)));
      s2 = plus(s2, times(factor, v128.load(a + 2 * stride + i)));
      s3 = plus(s3, times(factor, v128.load(a + 3 * stride + i)));
    }
    if (m & 1) {
      const factor = v128.load64_zero(x + pairs);
      s0 = plus(s0, times(factor, v128.load64_zero(a + pairs)));
      s1 = plus(s1, times(factor, v128.load64_zero(a + stride + pairs)));
      s2 = plus(s2, times(factor, v128.load64_zero(a + 2 * stride + pairs)));
      s3 = plus(s3, times(factor, v128.load64_zero(a + 3 * stride + pairs)));
    }
    accumulate(y, f64x2.splat(alpha), laneSums(s0, s1), laneSums(s2, s3));
  }
  for (; n > 0; n--, y += 8, a += stride) store<f64>(y, load<f64>(y) + alpha * dot(m, a, x));
}
