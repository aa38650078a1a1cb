/** The steps of one call of an ODE solver with MATLAB's interface, under the options of `odeset`. */
import { type Call, type Callable, p } from "../../interpreter/declare.js";
import { EPS, type Matrix } from "../../numeric/linear/matrix.js";
import { plus } from "../../numeric/solvers/columns.js";
import {
  type Accuracy,
  type Method,
  type Rate,
  type Step,
  errorRatio,
  firstStep,
  stepFactor,
} from "../../numeric/solvers/runge-kutta.js";
import { toMatrix } from "../../operations/matrix-values.js";
import { formatText } from "../../text/index.js";
import {
  EMPTY,
  Struct,
  type Value,
  checkedContainerCount,
  checkedCount,
  columnVector,
  isEmpty,
  isNumeric,
  isTrue,
  makeText,
  realParts,
} from "../../values/index.js";
import { warnOnce } from "../options.js";
import { callback, copyAsValue, returnedColumn, userFunction } from "./callbacks.js";
import { Events, type Sample } from "./ode-events.js";
import { Options } from "./options.js";

const MOST_REJECTIONS = 5000;
/** A sample takes as much of the JavaScript heap as this many elements of a cell array. */
const SAMPLE_WEIGHT = 10;
const WITHOUT_EFFECT = "BDF InitialSlope JConstant JPattern MassSingular MaxOrder MvPattern Vectorized".split(" ");
const TERMINATION = "integrate_adaptive:unexpected_termination";

export class Integration {
  readonly options: Options;
  /** The user's function. For an implicit system it takes the slope too, and gives the residual. */
  readonly rate: (t: number, y: Matrix, slope?: Matrix) => Matrix;
  readonly samples: Sample[];
  readonly events: Events | undefined;
  readonly counts = { steps: 0, rejections: 0 };
  private readonly extras: Value[];
  private readonly observer: Callable | undefined;
  /** The number of parts that each step is cut into. */
  private readonly refine: number;
  /** In `ode15s` and `ode15i` the output function sees the points of the result. In the others it follows the steps. */
  private readonly observesResult: boolean;
  private readonly direction: number;
  /** Whether the solution is wanted at the given times instead of at each step. */
  private readonly fixed: boolean;

  constructor(
    private readonly call: Call,
    fn: Value,
    private readonly times: Float64Array,
    readonly start: Matrix,
    rest: Value[],
    /** The first slope of an implicit system. */
    slope?: Matrix,
  ) {
    const hasOptions = rest.length > 0 && (rest[0] instanceof Struct || isEmpty(rest[0]));
    this.options = new Options(call, hasOptions ? rest[0] : undefined);
    this.extras = rest.slice(hasOptions ? 1 : 0);
    this.direction = Math.sign(times[1] - times[0]);
    this.fixed = times.length > 2 && call.nargout !== 1;
    const f = userFunction(call, fn, "t, y", this.extras);
    this.rate = (t, y, yp): Matrix => {
      const result = returnedColumn(f(yp ? [t, copyAsValue(y), copyAsValue(yp)] : [t, copyAsValue(y)], 1)[0], call);
      if (result.rows !== y.rows)
        throw call.error(`the function must return ${y.rows} derivatives, not ${result.rows}`);
      return result;
    };
    this.samples = [{ t: times[0], y: start, slope }];
    const events = this.callback("Events");
    this.events = events && new Events(events, this.samples[0], call);
    this.observer = this.callback("OutputFcn");
    this.observesResult = call.name.startsWith("ode15");
    const refine = this.options.get("Refine");
    this.refine = p.positiveInteger("Refine").check(refine ?? (call.name === "ode45" ? 4 : 1), call);
    if (refine !== undefined && this.refine > 1 && !this.observesResult && !this.observer && !this.fixed)
      warnOnce("'Refine' only adds calls of OutputFcn; list the times in TRANGE for more points", call);
    this.options.warnIfSet(...WITHOUT_EFFECT);
  }

  callback(name: string): Callable | undefined {
    const fn = this.options.get(name);
    return fn === undefined
      ? undefined
      : userFunction(this.call, callback(name).check(fn, this.call), "t, y", this.extras);
  }

  /** An option that is a square matrix, or a function that returns one. */
  matrixOption(name: string): Rate | undefined {
    const given = this.options.get(name);
    if (given === undefined) return undefined;
    const fn = isNumeric(given) ? undefined : this.callback(name);
    const timeOnly = name === "Mass" && this.options.word("MStateDependence") === "none";
    return (t, y) => {
      const matrix = toMatrix(fn ? fn(timeOnly ? [t] : [t, copyAsValue(y)], 1)[0] : given);
      if (matrix.rows !== y.rows || matrix.columns !== y.rows)
        throw this.call.error(`${name} must be a square matrix with a row for each equation`);
      return matrix;
    };
  }

  private positive(name: string): Float64Array | undefined {
    const given = this.options.get(name);
    if (given === undefined) return undefined;
    if (!isNumeric(given) || !realParts(given).every((x) => x > 0))
      throw this.call.error(`${name} must be positive`, "Octave:invalid-input-arg");
    return realParts(given);
  }

  private components(name: string): number[] | undefined {
    const chosen = this.positive(name);
    if (chosen?.some((i) => !Number.isInteger(i) || i > this.start.rows))
      throw this.call.error(`${name} must list components of the solution`);
    return chosen && Array.from(chosen, (i) => i - 1);
  }

  private notify(t: Value, y: Matrix | null, flag: string): boolean {
    if (!this.observer) return false;
    const chosen = this.components("OutputSel");
    const shown = y === null ? EMPTY : copyAsValue(chosen ? y.pickRows(chosen) : y);
    const [stop] = this.observer([t, shown, flag === "" ? EMPTY : makeText(flag)], flag === "" ? 1 : 0);
    return flag === "" && isTrue(stop);
  }

  /** Keeps what is wanted of a step, and returns whether an event or the output function ends the integration. */
  private record(from: number, to: number, step: Step): boolean {
    const { samples, times, direction } = this;
    const add = (t: number): boolean => {
      const fraction = (t - from) / (to - from);
      const sample = { t, y: t === to ? step.y : step.at(fraction), slope: step.slopeAt?.(t === to ? 1 : fraction) };
      const terminal = this.events?.advance(sample);
      checkedCount(samples.push(terminal ?? sample) * sample.y.rows);
      checkedContainerCount(samples.length * SAMPLE_WEIGHT);
      return (this.observesResult && this.notify(sample.t, sample.y, "")) || terminal !== undefined;
    };
    if (this.fixed) {
      while (direction * times[samples.length] <= direction * to) if (add(times[samples.length])) return true;
      return false;
    }
    const parts = this.observesResult ? this.refine : 1;
    for (let part = 1; part < parts; part++) if (add(from + ((to - from) * part) / parts)) return true;
    return add(to);
  }

  /** Shows the output function points on the chord of a step, both ends included. Returns whether it asks to stop. */
  private showStep(from: number, start: Matrix, to: number, end: Matrix): boolean {
    if (!this.observer || this.observesResult) return false;
    for (let part = 0; part < this.refine && !this.fixed; part++) {
      const fraction = part / this.refine;
      if (this.notify(from + (to - from) * fraction, plus(start, fraction, plus(end, -1, start)), "")) return true;
    }
    return this.notify(to, end, "");
  }

  get accuracy(): Accuracy {
    return {
      relative: this.positive("RelTol")?.[0] ?? 1e-3,
      absolute: this.positive("AbsTol") ?? Float64Array.of(1e-6),
      byNorm: this.options.isOn("NormControl"),
    };
  }

  run(method: Method, rate: Rate): void {
    const { times, direction, counts, accuracy } = this;
    const end = times[times.length - 1];
    const longest = this.positive("MaxStep")?.[0] ?? 0.1 * Math.abs(end - times[0]);
    const nonNegative = this.components("NonNegative") ?? [];
    let [t, y, lost] = [times[0], this.start, 0];
    let slope = rate(t, y);
    let length = this.positive("InitialStep")?.[0] ?? firstStep(rate, method.order, t, y, slope, accuracy);
    let stopped = this.notify(columnVector(this.observesResult ? [t, end] : times), y, "init");
    for (let failures = 0; t !== end && !stopped && length > (EPS / 2) * Math.abs(t);) {
      const remaining = Math.abs(end - t);
      length = Math.min(length, longest, remaining);
      const step = method.step(t, y, slope, direction * length);
      for (const i of nonNegative) step.y.re[i] = Math.abs(step.y.re[i]);
      const ratio = errorRatio(accuracy, step.error, y, step.y);
      if (ratio <= 1) {
        // Compensated summation, so that equal steps arrive at the end exactly.
        const advance = direction * length - lost;
        const next = length === remaining || direction * (t + advance - end) > 0 ? end : t + advance;
        lost = next - t - advance;
        stopped = this.showStep(t, y, next, step.y);
        stopped = this.record(t, next, step) || stopped;
        [t, y, slope, failures] = [next, step.y, step.slope, 0];
        counts.steps++;
      } else {
        counts.rejections++;
        if (++failures >= MOST_REJECTIONS) break;
      }
      length *= method.factor?.(ratio) ?? stepFactor(method.order, ratio);
    }
    this.notify(EMPTY, null, "done");
    if (t !== end) this.warnUnfinished(stopped ? this.samples[this.samples.length - 1].t : t, end, stopped);
  }

  private warnUnfinished(t: number, end: number, stopped: boolean): void {
    const cause = stopped ? "an event or the output function asked for that" : "the step size became too small";
    this.call.runtime.warn(
      TERMINATION,
      formatText(`${this.call.name}: stopped at t = %f, before the end at %f, because ${cause}`, [t, end]),
    );
  }
}
