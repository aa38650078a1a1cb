/** A root of a function of one variable, by Algorithm 748 of Alefeld, Potra and Shi (1995). */
import { EPS } from "../linear/matrix.js";

export type RealFunction = (x: number) => number;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export function pointOf(f: RealFunction, x: number): Point {
  return { x, y: f(x) };
}

export function changesSign(a: Point, b: Point): boolean {
  return Math.sign(a.y) * Math.sign(b.y) <= 0;
}

const REACHES = [-0.01, 0.025, -0.05, 0.1, -0.25, 0.5, -1, 2.5, -5, 10, -50, 100, -500, 1000];

/** Looks ever further to both sides for a change of sign. Without one, the last point tried. */
export function searchBracket(f: RealFunction, start: Point): Point {
  const centre = Math.abs(start.x) >= 0.001 ? start.x : start.x < 0 ? -0.1 : 0.1;
  let point = start;
  for (const reach of REACHES) {
    point = pointOf(f, centre + centre * reach);
    if (changesSign(start, point)) break;
  }
  return point;
}

/** Neville's scheme on x as a cubic in y. */
function inverseCubic(a: Point, b: Point, d: Point, e: Point): number {
  const q11 = ((d.x - e.x) * d.y) / (e.y - d.y);
  const q21 = ((b.x - d.x) * b.y) / (d.y - b.y);
  const q31 = ((a.x - b.x) * a.y) / (b.y - a.y);
  const d21 = ((b.x - d.x) * d.y) / (d.y - b.y);
  const d31 = ((a.x - b.x) * b.y) / (b.y - a.y);
  const q22 = ((d21 - q11) * b.y) / (e.y - b.y);
  const q32 = ((d31 - q21) * a.y) / (d.y - a.y);
  const d32 = ((d31 - q21) * d.y) / (d.y - a.y);
  const q33 = ((d32 - q22) * a.y) / (e.y - a.y);
  return a.x + q31 + q32 + q33;
}

/** Newton's method on the parabola through three points, from the secant's zero. */
function newtonQuadratic(a: Point, b: Point, d: Point, steps: number): number {
  const slope = (b.y - a.y) / (b.x - a.x);
  const bend = ((d.y - b.y) / (d.x - b.x) - slope) / (d.x - a.x);
  const secant = a.x - a.y / slope;
  let x = secant;
  for (let step = 0; step < steps && bend !== 0; step++) {
    const derivative = slope + bend * (2 * x - a.x - b.x);
    if (derivative === 0) return secant;
    x -= (a.y + (slope + bend * (x - b.x)) * (x - a.x)) / derivative;
  }
  return x;
}

/** An interval with a change of sign, which each `step` narrows. */
export class Bracket {
  /** The ends that were dropped last, and before that. */
  private dropped: Point;
  private older: Point;
  private stage: "secant" | "bisection" | "first fit" | "second fit" | "double secant" = "secant";
  /** A round that leaves the bracket wider than this is followed by a bisection. */
  private goal: number;

  constructor(
    private readonly f: RealFunction,
    public low: Point,
    public high: Point,
    private readonly tolerance: number,
  ) {
    this.dropped = this.older = this.best;
    this.goal = this.width / 2;
  }

  get best(): Point {
    return Math.abs(this.low.y) < Math.abs(this.high.y) ? this.low : this.high;
  }

  get width(): number {
    return this.high.x - this.low.x;
  }

  get slope(): number {
    return Math.abs((this.high.y - this.low.y) / this.width);
  }

  private get resolution(): number {
    return 2 * (2 * Math.abs(this.best.x) * EPS + this.tolerance);
  }

  get isClosed(): boolean {
    return this.width <= Math.max(this.resolution, 2 * Number.MIN_VALUE);
  }

  private propose(): number {
    const { low, high, best, dropped, older, width, stage } = this;
    const middle = (low.x + high.x) / 2;
    if (stage === "bisection") return middle;
    if (stage === "secant") {
      const balanced = Math.max(Math.abs(low.y), Math.abs(high.y)) <= 1e3 * Math.abs(best.y);
      return balanced ? best.x - (width / (high.y - low.y)) * best.y : middle;
    }
    if (stage === "double secant") {
      const x = best.x - ((2 * width) / (high.y - low.y)) * best.y;
      return Math.abs(x - best.x) > width / 2 ? middle : x;
    }
    const x = new Set([low.y, high.y, dropped.y, older.y]).size === 4 ? inverseCubic(low, high, dropped, older) : NaN;
    return x >= low.x && x <= high.x ? x : newtonQuadratic(low, high, dropped, stage === "first fit" ? 2 : 3);
  }

  /** Returns the new point, whose value is NaN if the function has none there. */
  step(): Point {
    const { low, high, stage } = this;
    const margin = 0.7 * this.resolution;
    const proposed = this.propose();
    const inside = this.width > 2 * margin && Number.isFinite(proposed);
    const x = inside ? Math.max(low.x + margin, Math.min(high.x - margin, proposed)) : (low.x + high.x) / 2;
    const point = pointOf(this.f, x);
    if (Number.isNaN(point.y)) return point;
    this.older = this.dropped;
    if (point.y === 0) this.low = this.high = point;
    else if (changesSign(low, point)) [this.dropped, this.high] = [high, point];
    else [this.dropped, this.low] = [low, point];
    if (stage === "first fit") this.stage = "second fit";
    else if (stage === "second fit") this.stage = "double secant";
    else if (stage !== "bisection" && this.width > this.goal) this.stage = "bisection";
    else [this.stage, this.goal] = ["first fit", this.width / 2];
    return point;
  }
}
