/** Minimisation without derivatives. */
import { EPS } from "../linear/matrix.js";
import { type Point, type RealFunction, pointOf } from "./roots.js";

const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** Brent's method (1973): parabolas through the three best points, guarded by golden sections. */
export class LineSearch {
  best: Point;
  private second: Point;
  private third: Point;
  private move = 0;
  private earlierMove = 0;

  constructor(
    private readonly f: RealFunction,
    public low: number,
    public high: number,
    private readonly tolerance: number,
    private readonly epsilon: number = EPS,
  ) {
    this.best = this.second = this.third = pointOf(f, low + GOLDEN * (high - low));
  }

  private get resolution(): number {
    return 2 * this.epsilon * Math.abs(this.best.x) + this.tolerance / 3;
  }

  get isClosed(): boolean {
    const { low, high } = this;
    return Math.abs(this.best.x - (low + high) / 2) <= 2 * this.resolution - (high - low) / 2;
  }

  /** The move to the vertex of the parabola, or null where that is not to be trusted. */
  private parabolicMove(): number | null {
    const { best, second, third, low, high, resolution, earlierMove } = this;
    if (Math.abs(earlierMove) <= resolution) return null;
    const r = (best.x - second.x) * (best.y - third.y);
    const s = (best.x - third.x) * (best.y - second.y);
    const p = ((best.x - third.x) * s - (best.x - second.x) * r) * -Math.sign(s - r);
    const q = Math.abs(2 * (s - r));
    if (!(Math.abs(p) < Math.abs((q * earlierMove) / 2) && p > q * (low - best.x) && p < q * (high - best.x)))
      return null;
    const x = best.x + p / q;
    if (Math.min(x - low, high - x) >= 2 * resolution) return p / q;
    return (low + high) / 2 >= best.x ? resolution : -resolution;
  }

  step(): [point: Point, kind: "golden" | "parabolic"] {
    const { best, second, third, low, high } = this;
    const parabolic = this.parabolicMove();
    this.earlierMove = parabolic !== null ? this.move : (best.x >= (low + high) / 2 ? low : high) - best.x;
    this.move = parabolic ?? GOLDEN * this.earlierMove;
    const point = pointOf(this.f, best.x + Math.max(Math.abs(this.move), this.resolution) * (this.move < 0 ? -1 : 1));
    if (point.y < best.y) {
      this[point.x >= best.x ? "low" : "high"] = best.x;
      [this.best, this.second, this.third] = [point, best, second];
    } else {
      this[point.x < best.x ? "low" : "high"] = point.x;
      if (point.y <= second.y || second.x === best.x) [this.second, this.third] = [point, second];
      else if (point.y <= third.y || third.x === best.x || third.x === second.x) this.third = point;
    }
    return [point, parabolic === null ? "golden" : "parabolic"];
  }
}

interface Vertex {
  readonly x: Float64Array;
  readonly y: number;
}

export type SimplexMove = "reflect" | "expand" | "contract" | "shrink";

/** The method of Nelder and Mead, from a regular simplex, as Higham (1993) describes it. */
export class Simplex {
  /** Best first. */
  private vertices: Vertex[];

  constructor(
    private readonly f: (x: Float64Array) => number,
    start: Float64Array,
    value: number,
  ) {
    const n = start.length;
    const unit = start.reduce((most, x) => Math.max(most, Math.abs(x)), 1) / (n * Math.SQRT2);
    const [along, across] = [unit * (Math.sqrt(n + 1) - 1 + n), unit * (Math.sqrt(n + 1) - 1)];
    const others = Array.from(start, (_, j) => this.vertex(start.map((x, i) => x + (i === j ? along : across))));
    this.vertices = [{ x: start, y: value }, ...others];
    this.sort();
  }

  get best(): Vertex {
    return this.vertices[0];
  }

  /** Relative to the best point, in the 1-norm. */
  get size(): number {
    const { x } = this.best;
    const distance = (to: Vertex): number => to.x.reduce((sum, part, i) => sum + Math.abs(part - x[i]), 0);
    const length = x.reduce((sum, part) => sum + Math.abs(part), 0);
    return Math.max(...this.vertices.map(distance)) / Math.max(1, length);
  }

  get spread(): number {
    return Math.abs(this.vertices[this.vertices.length - 1].y - this.best.y);
  }

  private vertex(x: Float64Array): Vertex {
    return { x, y: this.f(x) };
  }

  /** Of equal vertices the later one comes first, and those without a value come last. */
  private sort(): void {
    const rank = ({ y }: Vertex): number => (Number.isNaN(y) ? Infinity : y);
    this.vertices.reverse().sort((a, b) => rank(a) - rank(b) || 0);
  }

  step(): SimplexMove {
    const { vertices, best } = this;
    const n = vertices.length - 1;
    const [worst, bar] = [vertices[n], vertices[n - 1].y];
    const centre = best.x.map((_, i) => vertices.reduce((sum, { x }, j) => (j < n ? sum + x[i] : sum), 0) / n);
    const towards = (to: Vertex, share: number, from: Float64Array = centre): Vertex =>
      this.vertex(from.map((x, i) => share * to.x[i] + (1 - share) * x));
    let move: SimplexMove = "reflect";
    let next = towards(worst, -1);
    if (next.y < bar && next.y < best.y) {
      const further = towards(next, 2);
      if (further.y < best.y) [move, next] = ["expand", further];
    } else if (!(next.y < bar)) {
      next = towards(next.y < worst.y ? next : worst, 0.5);
      move = next.y < bar ? "contract" : "shrink";
    }
    if (move === "shrink") for (let j = 1; j <= n; j++) vertices[j] = towards(vertices[j], 0.5, best.x);
    else vertices[n] = next;
    this.sort();
    return move;
  }
}
