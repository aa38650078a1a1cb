/** Normal, exponential, gamma and Poisson variates. */
import type { Source } from "./twister.js";

const LAYERS = 256;
const SPAN = 2 ** 53;

/** The layers of equal area under a falling density (Marsaglia and Tsang 2000). */
class Ziggurat {
  /** Turns 53 random bits into a point of a layer. */
  readonly widths = new Float64Array(LAYERS);
  /** Bits below this give a point that is under the density for certain. */
  readonly limits = new Float64Array(LAYERS);
  private readonly heights = new Float64Array(LAYERS);

  constructor(
    readonly edge: number,
    area: number,
    private readonly density: (x: number) => number,
    inverse: (y: number) => number,
  ) {
    const { widths, limits, heights } = this;
    for (let i = LAYERS - 1, x = edge; i > 0; i--) {
      widths[i] = x / SPAN;
      heights[i] = density(x);
      const narrower = i === 1 ? 0 : inverse(area / x + heights[i]);
      limits[i] = Math.floor((narrower / x) * SPAN);
      x = narrower;
    }
    widths[0] = area / density(edge) / SPAN;
    limits[0] = Math.floor(((edge * density(edge)) / area) * SPAN);
    heights[0] = 1;
  }

  accepts(layer: number, x: number, source: Source): boolean {
    return (this.heights[layer - 1] - this.heights[layer]) * source.uniform() + this.heights[layer] < this.density(x);
  }
}

const NORMAL = new Ziggurat(
  3.654152885361009,
  0.00492867323399,
  (x) => Math.exp(-0.5 * x * x),
  (y) => Math.sqrt(-2 * Math.log(y)),
);

const EXPONENTIAL = new Ziggurat(
  7.69711747013105,
  0.003949659822581557,
  (x) => Math.exp(-x),
  (y) => -Math.log(y),
);

/** The loop is inside, since V8 would box each number that a call returns. */
export function fillNormal(to: Float64Array, source: Source): void {
  const { widths, limits } = NORMAL;
  for (let i = 0; i < to.length;) {
    const low = source.next();
    const bits = (source.next() & 0x3fffff) * 2 ** 31 + (low >>> 1);
    const layer = (low >>> 1) & 0xff;
    // A branch on the sign would be mispredicted half of the time.
    const x = (to[i] = (1 - 2 * (low & 1)) * bits * widths[layer]);
    if (bits < limits[layer] || (layer > 0 && NORMAL.accepts(layer, x, source))) i++;
    else if (layer === 0) to[i++] = (low & 0x200 ? -1 : 1) * normalTail(source);
  }
}

function normalTail(source: Source): number {
  for (;;) {
    const beyond = -Math.log(source.uniform()) / NORMAL.edge;
    if (-2 * Math.log(source.uniform()) > beyond * beyond) return NORMAL.edge + beyond;
  }
}

// Scratch space that carries nothing from one call to the next.
const single = new Float64Array(1);

export function normal(source: Source): number {
  fillNormal(single, source);
  return single[0];
}

export function fillUniform(to: Float64Array, source: Source): void {
  for (let i = 0; i < to.length; i++) to[i] = source.uniform();
}

export function exponential(source: Source): number {
  for (;;) {
    const low = source.next();
    const bits = (source.next() & 0x1fffff) * 2 ** 32 + (low >>> 0);
    const layer = low & 0xff;
    const x = bits * EXPONENTIAL.widths[layer];
    if (bits < EXPONENTIAL.limits[layer]) return x;
    if (layer === 0) return EXPONENTIAL.edge - Math.log(source.uniform());
    if (EXPONENTIAL.accepts(layer, x, source)) return x;
  }
}

/** The squeeze of Marsaglia and Tsang (2000). */
export function gamma(source: Source, shape: number): number {
  if (!(shape > 0 && shape < Infinity)) return NaN;
  if (shape < 1) return gamma(source, shape + 1) * Math.exp(-exponential(source) / shape);
  const d = shape - 1 / 3;
  for (;;) {
    const x = normal(source);
    const v = (1 + x / Math.sqrt(9 * d)) ** 3;
    if (v <= 0) continue;
    const u = source.uniform();
    if (u < 1 - 0.0331 * x ** 4 || Math.log(u) < (x * x) / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}

/** A binomial variate. */
function successes(source: Source, trials: number, chance: number): number {
  if (trials < 16) return Array.from({ length: trials }, () => source.uniform()).filter((u) => u < chance).length;
  const rank = Math.floor(trials / 2) + 1;
  const below = gamma(source, rank);
  const median = below / (below + gamma(source, trials + 1 - rank));
  if (median >= chance) return successes(source, rank - 1, chance / median);
  return rank + successes(source, trials - rank, (chance - median) / (1 - median));
}

/** Counts arrivals, skipping many at a time by their gamma-distributed waiting time (Ahrens and Dieter 1974). */
export function poisson(source: Source, mean: number): number {
  if (!(mean >= 0 && mean < Infinity)) return NaN;
  if (mean > 1e15) return Math.round(mean + Math.sqrt(mean) * normal(source));
  if (mean > 16) {
    const skipped = Math.floor(0.875 * mean);
    const time = gamma(source, skipped);
    return time < mean ? skipped + poisson(source, mean - time) : successes(source, skipped - 1, mean / time);
  }
  let count = 0;
  for (let time = exponential(source); time < mean; time += exponential(source)) count++;
  return count;
}
