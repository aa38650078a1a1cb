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

/** In both lanes, the largest of `best` and `count` elements, which is a multiple of eight. */
function largestOf(data: usize, count: i32, best: v128): v128 {
  let other = best;
  for (; count > 0; count -= 8, data += 64) {
    best = f64x2.pmax(f64x2.pmax(best, v128.load(data)), v128.load(data, 16));
    other = f64x2.pmax(f64x2.pmax(other, v128.load(data, 32)), v128.load(data, 48));
  }
  best = f64x2.pmax(best, other);
  return f64x2.pmax(best, v128.shuffle<f64>(best, best, 1, 0));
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
      // Only the run that holds the maximum, and the few elements after the last run, are looked at one by one.
      let start = length & ~7;
      let end = start;
      let most = best;
      for (let k = 0; k < (length & ~7); k += 64) {
        const count = min(64, (length & ~7) - k);
        const next = largestOf(data + <usize>k * 8, count, most);
        if (f64x2.extract_lane(next, 0) > f64x2.extract_lane(most, 0)) {
          start = k;
          end = k + count;
          most = next;
        }
      }
      for (let k = start; k < length; k = k + 1 == end ? length & ~7 : k + 1) {
        const x = v128.load64_splat(data + <usize>k * 8);
        place += (k - place) & i32x4.extract_lane(f64x2.gt(x, best), 0);
        best = f64x2.pmax(best, x);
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
