/** Gauss-Kronrod rules, and the adaptive integration with extrapolation of Piessens and others (QUADPACK, 1983). */
import { pow } from "../exponential.js";
import { EPS, TINY } from "../linear/matrix.js";
import type { RealFunction } from "./roots.js";

/** The positive nodes, outermost first, and then the centre. Every second one belongs to the Gauss rule. */
export interface KronrodRule {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
  readonly gauss: readonly number[];
}

export const KRONROD_15: KronrodRule = {
  nodes: [
    0.9914553711208126, 0.9491079123427585, 0.8648644233597691, 0.7415311855993945, 0.5860872354676911,
    0.4058451513773972, 0.20778495500789848, 0,
  ],
  weights: [
    0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592, 0.1690047266392679,
    0.19035057806478542, 0.20443294007529889, 0.20948214108472782,
  ],
  gauss: [0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694],
};

const KRONROD_21: KronrodRule = {
  nodes: [
    0.9956571630258081, 0.9739065285171717, 0.9301574913557082, 0.8650633666889845, 0.7808177265864169,
    0.6794095682990244, 0.5627571346686047, 0.4333953941292472, 0.2943928627014602, 0.14887433898163122, 0,
  ],
  weights: [
    0.011694638867371874, 0.032558162307964725, 0.054755896574351995, 0.07503967481091996, 0.0931254545836976,
    0.10938715880229764, 0.12349197626206584, 0.13470921731147334, 0.14277593857706009, 0.14773910490133849,
    0.1494455540029169,
  ],
  gauss: [
    0, 0.06667134430868814, 0, 0.1494513491505806, 0, 0.21908636251598204, 0, 0.26926671930999635, 0,
    0.29552422471475287, 0,
  ],
};

interface Panel {
  readonly a: number;
  readonly b: number;
  readonly area: number;
  readonly error: number;
  /** The integral of the magnitude. */
  readonly mass: number;
  readonly depth: number;
}

function panel(rule: KronrodRule, f: RealFunction, a: number, b: number, depth: number): Panel {
  const { nodes, weights } = rule;
  const [centre, half, last] = [(a + b) / 2, (b - a) / 2, nodes.length - 1];
  const middle = f(centre);
  let [fine, coarse, mass] = [weights[last] * middle, rule.gauss[last] * middle, weights[last] * Math.abs(middle)];
  // The order of the sum decides whether a whole result prints as one.
  const order = rule === KRONROD_21 ? [1, 3, 5, 7, 9, 0, 2, 4, 6, 8] : [0, 1, 2, 3, 4, 5, 6];
  const pairs = order.map((j) => {
    const [left, right] = [f(centre - half * nodes[j]), f(centre + half * nodes[j])];
    fine += weights[j] * (left + right);
    coarse += rule.gauss[j] * (left + right);
    mass += weights[j] * (Math.abs(left) + Math.abs(right));
    return [weights[j], left, right];
  });
  const off = (y: number): number => Math.abs(y - fine / 2);
  const variation =
    pairs.reduce((sum, [w, left, right]) => sum + w * (off(left) + off(right)), weights[last] * off(middle)) * half;
  let error = Math.abs((fine - coarse) * half);
  if (variation !== 0 && error !== 0) error = variation * Math.min(1, pow((200 * error) / variation, 1.5));
  return { a, b, area: fine * half, error: Math.max(50 * EPS * (mass * half), error), mass: mass * half, depth };
}

/** Wynn's epsilon algorithm, which finds the limit of a sequence whose error is a sum of geometric terms. */
class Extrapolation {
  private diagonal: number[] = [];
  private readonly limits: number[] = [];

  add(term: number): [limit: number, error: number] {
    const [old, next] = [this.diagonal, [term]];
    let [limit, least] = [term, Infinity];
    for (let k = 0; k < Math.min(old.length, 50); k++) {
      const gap = next[k] - old[k];
      if (Math.abs(gap) <= EPS * Math.abs(next[k])) break;
      next.push((old[k - 1] ?? 0) + 1 / gap);
      if (k % 2 === 0) continue;
      const unrest = Math.abs(next[k + 1] - next[k - 1]) + Math.abs(next[k - 1] - old[k - 1]);
      if (unrest <= least) [limit, least] = [next[k + 1], unrest];
    }
    this.diagonal = next;
    const recent = this.limits.slice(-3);
    if (old.length >= 2) this.limits.push(limit);
    const error = recent.length < 3 ? Infinity : recent.reduce((sum, other) => sum + Math.abs(limit - other), 0);
    return [limit, Math.max(error, 5 * EPS * Math.abs(limit))];
  }
}

export interface Quadrature {
  readonly area: number;
  readonly error: number;
  /** 0 for success, 1 at the limit of subdivisions, 3 where the integrand is too rough, 5 if it seems to diverge. */
  readonly status: number;
}

const MOST_PANELS = 183;

function subdivide(
  rule: KronrodRule,
  f: RealFunction,
  ends: readonly number[],
  toleranceAt: (area: number) => number,
): Quadrature {
  const panels = ends.slice(1).map((b, i) => panel(rule, f, ends[i], b, 0));
  const total = (part: "area" | "error" | "mass", among = panels): number => among.reduce((sum, p) => sum + p[part], 0);
  const table = new Extrapolation();
  let best: Quadrature = { area: NaN, error: Infinity, status: 1 };
  let status = 1;
  // Panels of this depth hold the singularities: once all others are accurate, the sum is a term of the sequence.
  let deepest = 1;
  let coarseOnly = false;
  table.add(total("area"));
  while (panels.length < MOST_PANELS + ends.length - 2) {
    const [area, error] = [total("area"), total("error")];
    if (!(error > toleranceAt(area))) return { area, error, status: Number.isFinite(area) ? 0 : 3 };
    const coarse = panels.filter(({ depth }) => depth < deepest);
    const worstOf = (list: Panel[]): Panel => list.reduce((most, p) => (p.error > most.error ? p : most));
    coarseOnly ||= worstOf(panels).depth >= deepest;
    if (coarseOnly && total("error", coarse) <= toleranceAt(area)) {
      const [limit, doubt] = table.add(area);
      if (doubt < best.error) best = { area: limit, error: doubt, status: 0 };
      if (best.error <= toleranceAt(limit)) {
        const plausible = limit / area >= 0.01 && limit / area <= 100 && error <= Math.abs(area);
        return plausible || Math.max(Math.abs(limit), Math.abs(area)) <= total("mass") / 100
          ? best
          : { ...best, status: 5 };
      }
      [deepest, coarseOnly] = [deepest + 1, false];
    }
    const worst = worstOf(coarseOnly ? coarse : panels);
    const { a, b, depth } = worst;
    const middle = (a + b) / 2;
    if (Math.max(Math.abs(a), Math.abs(b)) <= (1 + 100 * EPS) * (Math.abs(middle) + 1000 * TINY)) {
      status = 3;
      break;
    }
    const halves = [panel(rule, f, a, middle, depth + 1), panel(rule, f, middle, b, depth + 1)];
    if (halves[1].error > halves[0].error) halves.reverse();
    panels[panels.indexOf(worst)] = halves[0];
    panels.push(halves[1]);
  }
  const plain = { area: total("area"), error: total("error") };
  return { ...(best.error / Math.abs(best.area) < plain.error / Math.abs(plain.area) ? best : plain), status };
}

/** From `a` up to `b`, either of which may be infinite. `breaks` are singular points between finite limits. */
export function extrapolatedIntegral(
  f: RealFunction,
  a: number,
  b: number,
  breaks: readonly number[],
  toleranceAt: (area: number) => number,
): Quadrature {
  if (a !== -Infinity && b !== Infinity) return subdivide(KRONROD_21, f, [a, ...breaks, b], toleranceAt);
  const tail: RealFunction = (x) => (a !== -Infinity ? f(a + x) : b !== Infinity ? f(b - x) : f(x) + f(-x));
  return subdivide(KRONROD_15, (t) => tail((1 - t) / t) / t / t, [0, 1], toleranceAt);
}
