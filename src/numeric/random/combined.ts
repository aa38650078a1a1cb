/** The older generator, which `rand ("seed", X)` selects. It works in single precision. */
import type { Source } from "./twister.js";

const MODULI = [2147483563, 2147483399];
const single = Math.fround;

/** L'Ecuyer's combination of two multiplicative generators (1988). */
export class Combined implements Source {
  private first: number;
  private second: number;

  /** The two halves of the seed's bits are the two states. */
  constructor(seed: number) {
    const halves = new Int32Array(Float64Array.of(seed).buffer);
    [this.first, this.second] = MODULI.map((modulus, k) => Math.abs(halves[k]) % modulus || 1);
  }

  get seed(): number {
    return new Float64Array(Int32Array.of(this.first, this.second).buffer)[0];
  }

  next(): number {
    return (this.uniform() * 2 ** 16) ^ ((this.uniform() * 2 ** 16) << 16);
  }

  uniform(): number {
    this.first = (40014 * this.first) % MODULI[0];
    this.second = (40692 * this.second) % MODULI[1];
    const gap = this.first - this.second;
    const u = single(single(gap < 1 ? gap + MODULI[0] - 1 : gap) * single(4.656613057e-10));
    return u < 1 ? u : this.uniform();
  }

  uniformSingle(): number {
    return this.uniform();
  }
}

/** The normal quantiles at 32/64, 33/64 and so on. */
const EDGES = [
  0, 0.0391760855, 0.0784124127, 0.117769875, 0.157310685, 0.197099084, 0.237202109, 0.27769044, 0.318639364,
  0.360129892, 0.402250065, 0.445096525, 0.488776411, 0.533409706, 0.579132162, 0.626099012, 0.67448975, 0.724514383,
  0.776421761, 0.830510878, 0.887146559, 0.946781756, 1.00999017, 1.07751557, 1.15034938, 1.22985876, 1.3180109,
  1.41779714, 1.53412054, 1.67593972, 1.86273187, 2.15387469,
];
/** The widths of the intervals beyond, each half as likely as the one before. */
const TAIL_WIDTHS = [
  0.2636843, 0.2425085, 0.2255674, 0.2116342, 0.1999243, 0.1899108, 0.1812252, 0.1736014, 0.1668419, 0.1607967,
  0.1553497, 0.1504094, 0.1459026, 0.14177, 0.1379632, 0.1344418, 0.1311722, 0.128126, 0.1252791, 0.1226109, 0.1201036,
  0.1177417, 0.1155119, 0.1134023, 0.1114027, 0.1095039,
];

/** Forsythe's comparison: whether a falling run that starts below `bound` has even length. */
function survives(source: Source, first: number, bound: number): boolean {
  for (let [u, limit] = [first, bound]; u <= limit; u = source.uniform()) {
    limit = source.uniform();
    if (u < limit) return false;
  }
  return true;
}

function tail(source: Source, share: number): number {
  let [start, k, u] = [EDGES[31], 0, 2 * share];
  for (; u < 1 && k < TAIL_WIDTHS.length - 1; u *= 2) start += TAIL_WIDTHS[k++];
  for (u %= 1; ; u = source.uniform()) {
    const w = u * TAIL_WIDTHS[k];
    if (survives(source, source.uniform(), (w / 2 + start) * w)) return start + w;
  }
}

function centre(source: Source, start: number, end: number, share: number): number {
  const doubtful = (end * end - start * start) / 2;
  for (let u = share; ; u = source.uniform()) {
    if (u > doubtful) return start + ((u - doubtful) * (end - start)) / (1 - doubtful);
    const w = source.uniform() * (end - start);
    if (survives(source, u, (w / 2 + start) * w)) return start + w;
  }
}

/** A normal variate by method FL of Ahrens and Dieter (1973). */
export function forsytheNormal(source: Source): number {
  const u = source.uniform();
  const place = 32 * (u > 0.5 ? 2 * u - 1 : 2 * u);
  const k = Math.min(Math.floor(place), 31);
  const size = k === 0 ? tail(source, place) : centre(source, EDGES[k - 1], EDGES[k], place - k);
  return single(u > 0.5 ? -size : size);
}
