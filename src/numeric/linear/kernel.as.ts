// The inner loops of the matrix product, in AssemblyScript with 128-bit SIMD. Pointers count bytes.

// A packed slab of A (SLAB x DEPTH) stays in the second-level cache, and four columns of B in the first.
const DEPTH = 256;
const SLAB = 96;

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
  do {
    const top = v128.load(a);
    const bottom = v128.load(a, 16);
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
    a += 32;
    b += 64;
  } while (a != end);
  const factor = f64x2.splat(alpha);
  accumulate(c, factor, t0, u0);
  accumulate(c + stride, factor, t1, u1);
  accumulate(c + 2 * stride, factor, t2, u2);
  accumulate(c + 3 * stride, factor, t3, u3);
}

/** C += alpha * A * B, column-major. `m` and `n` are multiples of 4. The first 256 KiB of memory are work space. */
export function multiplyAdd(m: i32, n: i32, k: i32, alpha: f64, a: usize, b: usize, c: usize): void {
  const packedB: usize = 0;
  const packedA: usize = DEPTH * 64;
  const stride = <usize>m * 8;
  for (let p = 0; p < k; p += DEPTH) {
    const depth = min(DEPTH, k - p);
    for (let top = 0; top < m; top += SLAB) {
      const rows = min(SLAB, m - top);
      pack(packedA, a + <usize>(top + p * m) * 8, stride, rows, depth);
      for (let j = 0; j < n; j += 4) {
        spread(packedB, b + <usize>(p + j * k) * 8, <usize>k * 8, depth);
        for (let i = 0; i < rows; i += 4) {
          tile(depth, alpha, packedA + <usize>(i * depth) * 8, packedB, c + <usize>(top + i + j * m) * 8, stride);
        }
      }
    }
  }
}
