// The inner loops of the matrix product and the factorisations, in AssemblyScript with 128-bit SIMD. Pointers and strides count bytes.

// A packed slab of A (SLAB x DEPTH) stays in the second-level cache, and four columns of B in the first.
const DEPTH = 256;
const SLAB = 208;

/** Lays out `rows` x `depth` of A as strips of four rows, each in the order in which `tile` reads it. */
function pack(to: usize, a: usize, stride: usize, rows: i32, depth: i32): void {
  for (let i = 0; i < rows; i += 4) {
    let from = a + <usize>i * 8;
    for (let p = 0; p < depth; p++, from += stride, to += 32) {
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
    }
  }
}

function accumulate(c: usize, factor: v128, top: v128, bottom: v128): void {
  v128.store(c, f64x2.add(v128.load(c), f64x2.mul(factor, top)));
  v128.store(c, f64x2.add(v128.load(c, 16), f64x2.mul(factor, bottom)), 16);
}

/** Lays out four columns of B row by row, with each element twice, so that `tile` needs no shuffle. */
function spread(to: usize, b: usize, stride: usize, depth: i32): void {
  for (let p = 0; p < depth; p++, b += 8, to += 64) {
    v128.store(to, v128.load64_splat(b));
    v128.store(to, v128.load64_splat(b + stride), 16);
    v128.store(to, v128.load64_splat(b + 2 * stride), 32);
    v128.store(to, v128.load64_splat(b + 3 * stride), 48);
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

/** C += alpha * A * B. Tiles at the edges read past A and B, and drop what comes of that. */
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
  const packedB: usize = 0;
  const edge: usize = DEPTH * 64;
  const packedA: usize = edge + 128;
  for (let p = 0; p < k; p += DEPTH) {
    const depth = min(DEPTH, k - p);
    for (let top = 0; top < m; top += SLAB) {
      const rows = min(SLAB, m - top);
      pack(packedA, a + <usize>top * 8 + <usize>p * aStride, aStride, rows, depth);
      for (let j = 0; j < n; j += 4) {
        spread(packedB, b + <usize>p * 8 + <usize>j * bStride, bStride, depth);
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
  for (let j = 0; j < n; j++, a += stride) addMultiple(m, -tau * dot(m, v, a), v, a);
}

/** A = A * H. The m doubles after v are work space. */
export function reflectColumns(m: i32, n: i32, tau: f64, v: usize, a: usize, stride: usize): void {
  const w = v + <usize>n * 8;
  for (let i = 0; i < m; i++) store<f64>(w + <usize>i * 8, 0);
  for (let j: usize = 0; j < <usize>n; j++) addMultiple(m, load<f64>(v + j * 8), a + j * stride, w);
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

/** B = L \ B, where L is lower triangular with ones on its diagonal. */
export function solveUnitLower(m: i32, n: i32, l: usize, b: usize, stride: usize): void {
  for (let j = 0; j < n; j++, b += stride) {
    for (let k = 1, x = b, below = l + 8; k < m; k++, x += 8, below += stride + 8)
      addMultiple(m - k, -load<f64>(x), below, x + 8);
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
