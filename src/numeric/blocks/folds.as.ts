// Sums, products and extremes along a dimension. A block holds `groups` slabs, each of which has `length` steps of
// `stride` lanes. `totals` has one number for each lane, which the fold continues from.

const enum Fold {
  Sum,
  Product,
  SingleSum,
  SingleProduct,
}

function folded(fold: Fold, total: v128, x: v128): v128 {
  const next = fold == Fold.Sum || fold == Fold.SingleSum ? plus(total, x) : times(total, x);
  return fold == Fold.SingleSum || fold == Fold.SingleProduct ? toSingle(next) : next;
}

/** Overwrites each element with the total so far. */
function foldSlabs(fold: Fold, data: usize, stride: i32, length: i32, groups: i32, totals: usize): void {
  for (; groups > 0; groups--, totals += <usize>stride * 8) {
    if (stride == 1) {
      let total = v128.load64_zero(totals);
      for (const end = data + <usize>length * 8; data < end; data += 8) {
        total = folded(fold, total, v128.load64_zero(data));
        v128.store64_lane(data, total, 0);
      }
      v128.store64_lane(totals, total, 0);
      continue;
    }
    const lastPair = totals + <usize>(stride & ~1) * 8;
    for (let k = 0; k < length; k++) {
      for (let at = totals; at < lastPair; at += 16, data += 16) {
        const total = folded(fold, v128.load(at), v128.load(data));
        v128.store(at, total);
        v128.store(data, total);
      }
      if ((stride & 1) == 0) continue;
      const total = folded(fold, v128.load64_zero(lastPair), v128.load64_zero(data));
      v128.store64_lane(lastPair, total, 0);
      v128.store64_lane(data, total, 0);
      data += 8;
    }
  }
}

export function sum(data: usize, stride: i32, length: i32, groups: i32, totals: usize): void {
  foldSlabs(Fold.Sum, data, stride, length, groups, totals);
}
export function product(data: usize, stride: i32, length: i32, groups: i32, totals: usize): void {
  foldSlabs(Fold.Product, data, stride, length, groups, totals);
}
export function singleSum(data: usize, stride: i32, length: i32, groups: i32, totals: usize): void {
  foldSlabs(Fold.SingleSum, data, stride, length, groups, totals);
}
export function singleProduct(data: usize, stride: i32, length: i32, groups: i32, totals: usize): void {
  foldSlabs(Fold.SingleProduct, data, stride, length, groups, totals);
}

/** Whether one of eight elements exceeds `best`. */
function anyAbove(data: usize, best: v128): bool {
  const first = f64x2.pmax(f64x2.pmax(best, v128.load(data)), v128.load(data, 16));
  const second = f64x2.pmax(f64x2.pmax(best, v128.load(data, 32)), v128.load(data, 48));
  return v128.any_true(f64x2.gt(f64x2.pmax(first, second), best));
}

/** Passes over NaN. `places` receives the step of each new maximum, counting from `first`. */
export function largest(
  data: usize,
  stride: i32,
  length: i32,
  groups: i32,
  totals: usize,
  places: usize,
  first: f64,
): void {
  for (; groups > 0; groups--, totals += <usize>stride * 8, places += <usize>stride * 8) {
    if (stride == 1) {
      let best = v128.load64_splat(totals);
      let place = -1;
      for (let k = 0; k < length; k += 8) {
        const at = data + <usize>k * 8;
        if (k + 8 <= length && !anyAbove(at, best)) continue;
        for (let i = 0; i < min(8, length - k); i++) {
          const x = v128.load64_splat(at + <usize>i * 8);
          place += (k + i - place) & i32x4.extract_lane(f64x2.gt(x, best), 0);
          best = f64x2.pmax(best, x);
        }
      }
      v128.store64_lane(totals, best, 0);
      if (place >= 0) store<f64>(places, first + <f64>place);
      data += <usize>length * 8;
      continue;
    }
    for (let k = 0; k < length; k++, data += <usize>stride * 8) {
      const place = f64x2.splat(first + <f64>k);
      for (let i = 0, at: usize = 0; i < stride; i += 2, at += 16) {
        // The partner of an odd last lane belongs to another slab, and NaN leaves it alone.
        const x = i + 1 < stride ? v128.load(data + at) : v128.load64_lane(data + at, i64x2.splat(-1), 0);
        const best = v128.load(totals + at);
        v128.store(places + at, v128.bitselect(place, v128.load(places + at), f64x2.gt(x, best)));
        v128.store(totals + at, f64x2.pmax(best, x));
      }
    }
  }
}
