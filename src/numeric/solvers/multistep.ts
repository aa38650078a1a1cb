/**
 * Adams and backward differentiation formulas of variable step and order, in Nordsieck's form. The heuristics are those
 * that Radhakrishnan and Hindmarsh (1993) describe for LSODE, so that the same steps are taken.
 */
import { pow } from "../exponential.js";
import { type LU, lu, solveLU } from "../linear/lu.js";
import { EPS, Matrix } from "../linear/matrix.js";

export interface System {
  readonly rate: (x: Float64Array, t: number) => Float64Array;
  readonly jacobian: ((x: Float64Array, t: number) => Matrix) | null;
  readonly stiff: boolean;
  readonly relativeTolerance: number;
  /** One for all components, or one each. */
  readonly absoluteTolerance: Float64Array;
  readonly firstStep: number | null;
  readonly highestOrder: number;
  readonly longestStep: number;
  readonly shortestStep: number;
}

export type StepFailure = "error test" | "convergence" | "zero weight" | "accuracy";

interface Formula {
  /** How the correction spreads over the Nordsieck array. */
  readonly spread: number[];
  /** Divide the estimates of the local error at the order below, at this order and at the one above. */
  readonly tests: [number, number, number];
}

function timesLinear(polynomial: readonly number[], constant: number): number[] {
  return [...polynomial, 0].map((coefficient, i) => (polynomial[i - 1] ?? 0) + constant * coefficient);
}

function backwardFormulas(): Formula[] {
  let [product, inverseFactorial] = [[1], 1];
  return [1, 2, 3, 4, 5].map((order) => {
    product = timesLinear(product, order);
    const spread = product.map((coefficient) => coefficient / product[1]);
    const below = inverseFactorial;
    inverseFactorial /= order;
    return { spread, tests: [below, (order + 1) / spread[0], (order + 2) / spread[0]] };
  });
}

function adamsFormulas(): Formula[] {
  const formulas: Formula[] = [{ spread: [1, 1], tests: [0, 2, 0] }];
  let [product, inverseFactorial, below] = [[1], 1, 1];
  for (let order = 2; order <= 12; order++) {
    const scale = inverseFactorial;
    inverseFactorial /= order;
    product = timesLinear(product, order - 1);
    const moment = (power: number): number => product.reduce((sum, c, i) => sum + (i % 2 ? -c : c) / (i + power), 0);
    const test = 1 / (inverseFactorial * moment(2));
    const spread = [moment(1) * scale, 1, ...product.slice(1).map((c, i) => (scale * c) / (i + 2))];
    formulas[order - 2].tests[2] = test;
    formulas.push({ spread, tests: [below, test, 0] });
    below = (test * inverseFactorial) / (order + 1);
  }
  return formulas;
}

const MOST_FAILURES = 10;
const STEPS_PER_JACOBIAN = 20;

export class Multistep {
  h = 0;
  private readonly formulas: Formula[];
  /** Row j is h^j / j! times the jth derivative. */
  private readonly history: Float64Array[];
  private readonly weights: Float64Array;
  private readonly correction: Float64Array;
  private readonly lastCorrection: Float64Array;
  private order = 1;
  private stepsUntilChange = 2;
  private mostGrowth = 1e4;
  private convergenceRate = 0.7;
  private newton: LU | null = null;
  private newtonAge = 0;
  /** By how much the step times the leading coefficient has changed since `newton` was made. */
  private drift = 0;

  constructor(
    private readonly system: System,
    x: Float64Array,
    public t: number,
    towards: number,
  ) {
    this.formulas = (system.stiff ? backwardFormulas() : adamsFormulas()).slice(0, system.highestOrder);
    const blank = (): Float64Array => new Float64Array(x.length);
    this.history = [x.slice(), ...this.formulas.map(blank)];
    [this.weights, this.correction, this.lastCorrection] = [blank(), blank(), blank()];
    this.weigh();
    const rate = system.rate(x, t);
    const tolerance = Math.min(Math.max(system.relativeTolerance, 100 * EPS), 0.001);
    const far = Math.max(Math.abs(t), Math.abs(towards));
    const guess = 1 / Math.sqrt(1 / (tolerance * far * far) + tolerance * this.norm(rate) ** 2);
    const length = system.firstStep ?? Math.min(guess, Math.abs(towards - t));
    this.h = Math.sign(towards - t) * Math.min(length, system.longestStep);
    this.history[1] = rate.map((slope) => this.h * slope);
  }

  /** Interpolates within the last step. */
  at(t: number): Float64Array {
    const s = (t - this.t) / this.h;
    const x = this.history[this.order].slice();
    for (let j = this.order - 1; j >= 0; j--) for (let i = 0; i < x.length; i++) x[i] = this.history[j][i] + s * x[i];
    return x;
  }

  private get formula(): Formula {
    return this.formulas[this.order - 1];
  }

  private weigh(): boolean {
    const { relativeTolerance, absoluteTolerance } = this.system;
    const [x] = this.history;
    for (let i = 0; i < x.length; i++) {
      this.weights[i] = 1 / (relativeTolerance * Math.abs(x[i]) + absoluteTolerance[i % absoluteTolerance.length]);
    }
    return !this.weights.includes(Infinity);
  }

  private norm(x: Float64Array): number {
    let sum = 0;
    for (let i = 0; i < x.length; i++) sum += (x[i] * this.weights[i]) ** 2;
    return Math.sqrt(sum / x.length);
  }

  /** Moves the Taylor polynomial one step forward or back. */
  private shift(direction: 1 | -1): void {
    const { history, order } = this;
    for (let first = order - 1; first >= 0; first--) {
      for (let j = first; j < order; j++) {
        const [to, from] = [history[j], history[j + 1]];
        for (let i = 0; i < to.length; i++) to[i] += direction * from[i];
      }
    }
  }

  private setOrder(order: number): void {
    const leading = this.formula.spread[0];
    this.order = order;
    this.drift = (this.drift * this.formula.spread[0]) / leading;
  }

  private rescale(wanted: number): void {
    const length = Math.abs(this.h);
    let ratio = Math.min(Math.max(wanted, this.system.shortestStep / length), this.mostGrowth);
    ratio /= Math.max(1, length * (1 / this.system.longestStep) * ratio);
    for (let j = 1, scale = ratio; j <= this.order; j++, scale *= ratio) {
      for (let i = 0, row = this.history[j]; i < row.length; i++) row[i] *= scale;
    }
    this.h *= ratio;
    this.drift *= ratio;
    this.stepsUntilChange = this.order + 1;
  }

  private factorNewton(x: Float64Array, t: number, rate: Float64Array): LU {
    const n = x.length;
    const gain = -this.h * this.formula.spread[0];
    const matrix = this.system.jacobian?.(x, t).copy() ?? Matrix.zeros(n, n);
    const least = 1000 * Math.abs(this.h) * EPS * n * this.norm(rate) || 1;
    for (let j = 0; j < n; j++) {
      if (this.system.jacobian) for (let i = 0; i < n; i++) matrix.re[i + j * n] *= gain;
      else {
        const step = Math.max(Math.sqrt(EPS) * Math.abs(x[j]), least / this.weights[j]);
        const moved = this.system.rate(x.with(j, x[j] + step), t);
        for (let i = 0; i < n; i++) matrix.re[i + j * n] = (moved[i] - rate[i]) * (gain / step);
      }
      matrix.re[j + j * n] += 1;
    }
    [this.drift, this.newtonAge, this.convergenceRate] = [1, 0, 0.7];
    return lu(matrix);
  }

  /** Solves the implicit formula for `correction`, by Newton's method or by substitution. */
  private correct(t: number): boolean {
    const { system, correction, h, formula } = this;
    const [predicted, slope] = this.history;
    const x = predicted.slice();
    const stale = this.newton !== null;
    correction.fill(0);
    for (let pass = 0, previous = 0; pass < 3; pass++) {
      const rate = system.rate(x, t);
      if (system.stiff) this.newton ??= this.factorNewton(x, t, rate);
      let change: Float64Array = rate.map((r, i) => h * r - (slope[i] + correction[i]));
      if (this.newton) change = solveLU(this.newton, Matrix.column(change)).re;
      const size = this.norm(change);
      for (let i = 0; i < x.length; i++) x[i] = predicted[i] + formula.spread[0] * (correction[i] += change[i]);
      if (pass > 0) this.convergenceRate = Math.max(0.2 * this.convergenceRate, size / previous);
      if (size * Math.min(1, 1.5 * this.convergenceRate) <= formula.tests[1] * (0.5 / (this.order + 2))) return true;
      if (!Number.isFinite(size) || (pass > 0 && size > 2 * previous)) break;
      previous = size;
    }
    this.newton = null;
    return stale && this.correct(t);
  }

  /** Picks the order that allows the longest step. */
  private adapt(error: number, failures: number): void {
    const { order, correction, lastCorrection, formula } = this;
    const growth = (estimate: number, power: number, caution: number): number =>
      1 / (caution * pow(estimate, 1 / power) + caution * 1e-6);
    const mayRise = failures === 0 && order < this.formulas.length;
    const change = correction.map((c, i) => c - lastCorrection[i]);
    const up = mayRise ? growth(this.norm(change) / formula.tests[2], order + 2, 1.4) : 0;
    const same = growth(error, order + 1, 1.2);
    const down = order > 1 ? growth(this.norm(this.history[order]) / formula.tests[0], order, 1.3) : 0;
    const best = Math.max(up, same, down);
    if (failures === 0 && best < 1.1) return void (this.stepsUntilChange = 3);
    if (best !== same && best === down) this.setOrder(order - 1);
    else if (best !== same && best === up) {
      this.history[order + 1] = correction.map((c) => c * (formula.spread[order] / (order + 1)));
      this.setOrder(order + 1);
    }
    this.rescale(Math.min(best, failures === 0 ? Infinity : failures === 1 ? 1 : 0.2));
    if (failures === 0) this.mostGrowth = 10;
  }

  /** After repeated failures the higher derivatives are not to be trusted. */
  private restart(): void {
    this.h *= Math.max(0.1, this.system.shortestStep / Math.abs(this.h));
    this.history[1] = this.system.rate(this.history[0], this.t).map((slope) => this.h * slope);
    [this.newton, this.stepsUntilChange] = [null, 5];
    this.setOrder(1);
  }

  private accept(error: number): void {
    const { correction } = this;
    this.formula.spread.forEach((share, j) => {
      for (let i = 0, row = this.history[j]; i < row.length; i++) row[i] += share * correction[i];
    });
    this.newtonAge++;
    if (--this.stepsUntilChange === 0) this.adapt(error, 0);
    else this.lastCorrection.set(correction);
  }

  /** Takes one step, which does not pass `barrier`. */
  step(barrier: number): StepFailure | null {
    if (!this.weigh()) return "zero weight";
    if (EPS * this.norm(this.history[0]) > 1) return "accuracy";
    if ((barrier - this.t) / this.h < 1) this.rescale((barrier - this.t) / this.h);
    for (let errorFailures = 0, divergences = 0; ;) {
      if (Math.abs(this.drift - 1) > 0.3 || this.newtonAge >= STEPS_PER_JACOBIAN) this.newton = null;
      const t = Math.abs(barrier - this.t - this.h) <= 4 * EPS * Math.abs(this.t + this.h) ? barrier : this.t + this.h;
      if (t === this.t) return "convergence";
      this.shift(1);
      const converged = this.correct(t);
      const error = this.norm(this.correction) / this.formula.tests[1];
      if (converged && error <= 1) {
        this.t = t;
        this.accept(error);
        return null;
      }
      this.shift(-1);
      this.mostGrowth = 2;
      const failures = converged ? ++errorFailures : ++divergences;
      if (failures === MOST_FAILURES || Math.abs(this.h) <= this.system.shortestStep * 1.00001) {
        return converged ? "error test" : "convergence";
      }
      if (!converged) this.rescale(0.25);
      else if (failures < 3) this.adapt(error, failures);
      else this.restart();
    }
  }
}
