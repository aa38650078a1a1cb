/** The ODE solvers with MATLAB's interface. */
import { type Builtin, type Call, type Callable, builtin, p } from "../../interpreter/declare.js";
import { EPS, Matrix } from "../../numeric/linear/matrix.js";
import { differenceJacobian, divide, fromColumns, magnitude, plus } from "../../numeric/solvers/columns.js";
import {
  type Accuracy,
  BOGACKI_SHAMPINE,
  DORMAND_PRINCE,
  type Method,
  type Rate,
  type Step,
  errorRatio,
  explicitMethod,
  firstStep,
  rosenbrockMethod,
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
  isVector,
  makeText,
  realParts,
  rowVector,
  scalarStruct,
} from "../../values/index.js";
import { callback, returnedColumn, userFunction, copyAsValue } from "./callbacks.js";
import { Events, type Sample } from "./ode-events.js";
import { Options } from "./options.js";

const MOST_REJECTIONS = 5000;
/** A sample takes as much of the JavaScript heap as this many elements of a cell array. */
const SAMPLE_WEIGHT = 10;
const TERMINATION = "integrate_adaptive:unexpected_termination";

/** One call of a solver. */
class Integration {
  readonly options: Options;
  readonly rate: Rate;
  readonly samples: Sample[];
  readonly events: Events | undefined;
  readonly counts = { steps: 0, rejections: 0 };
  private readonly extras: Value[];
  private readonly observer: Callable | undefined;
  private readonly direction: number;
  /** Whether the solution is wanted at the given times instead of at each step. */
  private readonly fixed: boolean;

  constructor(
    private readonly call: Call,
    fn: Value,
    private readonly times: Float64Array,
    readonly start: Matrix,
    rest: Value[],
  ) {
    const hasOptions = rest.length > 0 && (rest[0] instanceof Struct || isEmpty(rest[0]));
    this.options = new Options(call, hasOptions ? rest[0] : undefined);
    this.extras = rest.slice(hasOptions ? 1 : 0);
    this.direction = Math.sign(times[1] - times[0]);
    this.fixed = times.length > 2 && call.nargout !== 1;
    const f = userFunction(call, fn, "t, y", this.extras);
    this.rate = (t, y): Matrix => {
      const slope = returnedColumn(f([t, copyAsValue(y)], 1)[0], call);
      if (slope.rows !== y.rows) throw call.error(`the function must return ${y.rows} derivatives, not ${slope.rows}`);
      return slope;
    };
    this.samples = [{ t: times[0], y: start }];
    const events = this.callback("Events");
    this.events = events && new Events(events, this.samples[0], call);
    this.observer = this.callback("OutputFcn");
  }

  private callback(name: string): Callable | undefined {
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
    const add = (sample: Sample): boolean => {
      const terminal = this.events?.advance(sample);
      checkedCount(samples.push(terminal ?? sample) * sample.y.rows);
      checkedContainerCount(samples.length * SAMPLE_WEIGHT);
      return this.notify(sample.t, sample.y, "") || terminal !== undefined;
    };
    if (!this.fixed) return add({ t: to, y: step.y });
    while (direction * times[samples.length] <= direction * to) {
      const t = times[samples.length];
      if (add({ t, y: t === to ? step.y : step.at((t - from) / (to - from)) })) return true;
    }
    return false;
  }

  run(method: Method, rate: Rate): void {
    const { times, direction, counts } = this;
    const end = times[times.length - 1];
    const accuracy: Accuracy = {
      relative: this.positive("RelTol")?.[0] ?? 1e-3,
      absolute: this.positive("AbsTol") ?? Float64Array.of(1e-6),
      byNorm: this.options.isOn("NormControl"),
    };
    const longest = this.positive("MaxStep")?.[0] ?? 0.1 * Math.abs(end - times[0]);
    const nonNegative = this.components("NonNegative") ?? [];
    let [t, y, lost] = [times[0], this.start, 0];
    let slope = rate(t, y);
    let length = this.positive("InitialStep")?.[0] ?? firstStep(rate, method.order, t, y, slope, accuracy);
    let stopped = this.notify(columnVector([t, end]), y, "init");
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
        stopped = this.record(t, next, step);
        [t, y, slope, failures] = [next, step.y, step.slope, 0];
        counts.steps++;
      } else {
        counts.rejections++;
        if (++failures >= MOST_REJECTIONS) break;
      }
      length *= stepFactor(method.order, ratio);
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

function results(integration: Integration, stages: number, call: Call): Value[] {
  const { samples, events, options, counts } = integration;
  const times = samples.map(({ t }) => t);
  const states = fromColumns(
    integration.start.rows,
    samples.map(({ y }) => y),
  );
  const stats = {
    nsteps: counts.steps,
    nfailed: counts.rejections,
    nfevals: stages * (counts.steps + counts.rejections) + 1,
    npds: 0,
    ndecomps: 0,
    nlinsols: 0,
  };
  if (options.isOn("Stats")) {
    call.runtime.output.write(
      `Number of successful steps: ${stats.nsteps}\nNumber of failed attempts:  ${stats.nfailed}\nNumber of function calls:   ${stats.nfevals}\n`,
    );
  }
  const [xe, ye, ie] = events?.results() ?? [EMPTY, EMPTY, EMPTY];
  if (call.nargout > 1) return [columnVector(times), copyAsValue(states.transpose()), xe, ye, ie];
  if (call.nargout === 1) {
    const extra = { ...(events && { xe, ye, ie }), ...(options.isOn("Stats") && { stats: scalarStruct(stats) }) };
    return [scalarStruct({ x: rowVector(times), y: copyAsValue(states), solver: makeText(call.name), ...extra })];
  }
  if (!options.get("OutputFcn"))
    call.runtime.callable("plot")([columnVector(times), copyAsValue(states.transpose()), makeText("-o")], 0);
  return [];
}

const numericVector = p.paramKind("a numeric vector", (value) =>
  isNumeric(value) && isVector(value) && !isEmpty(value) ? value : undefined,
);

function odeSolver(name: string, summary: string, stages: number, solve: (integration: Integration) => void): Builtin {
  return builtin({
    name,
    usage: [
      `[T, Y] = ${name} (FUN, TRANGE, INIT)`,
      `[T, Y, TE, YE, IE] = ${name} (FUN, TRANGE, INIT, OPTIONS)`,
      `SOLUTION = ${name} (...)`,
    ],
    help: `${summary} TRANGE holds the first and last time, or all times at which Y is wanted. OPTIONS come from odeset. Without outputs, plot the solution.`,
    params: [callback("FUN"), numericVector("TRANGE"), numericVector("INIT"), p.rest(p.anyValue("OPTIONS"))],
    outputs: 5,
    run([fn, range, start, rest], call) {
      const times = realParts(range);
      const direction = Math.sign(times[1] - times[0]);
      if (!direction || times.some((t, i) => !Number.isFinite(t) || direction * (t - times[i - 1]) < 0))
        throw call.error("invalid time span", "Octave:invalid-input-arg");
      const integration = new Integration(call, fn, times, returnedColumn(start, call), rest);
      solve(integration);
      return results(integration, stages, call);
    },
  });
}

function explicitly(tableau: typeof DORMAND_PRINCE): (integration: Integration) => void {
  return (integration) => {
    const mass = integration.matrixOption("Mass");
    const rate: Rate = mass ? (t, y): Matrix => divide(mass(t, y), integration.rate(t, y)) : integration.rate;
    integration.run(explicitMethod(tableau, rate), rate);
  };
}

export const ode45 = odeSolver(
  "ode45",
  "Solve a non-stiff system y' = FUN (t, y) with the Dormand-Prince pair of orders 5 and 4.",
  6,
  explicitly(DORMAND_PRINCE),
);

export const ode23 = odeSolver(
  "ode23",
  "Solve a non-stiff system y' = FUN (t, y) with the Bogacki-Shampine pair of orders 3 and 2.",
  3,
  explicitly(BOGACKI_SHAMPINE),
);

function stiffly(integration: Integration): void {
  const { rate, start, samples } = integration;
  checkedCount(start.rows ** 2);
  const estimate: Rate = (t, y) =>
    differenceJacobian(
      (at) => rate(t, at),
      y,
      null,
      (j) => Math.sqrt(EPS) * Math.max(magnitude(y, j), 1e-3),
    );
  const mass = integration.matrixOption("Mass")?.(samples[0].t, start) ?? Matrix.identity(start.rows);
  integration.run(rosenbrockMethod(rate, integration.matrixOption("Jacobian") ?? estimate, mass), rate);
}

export const ode23s = odeSolver(
  "ode23s",
  "Solve a stiff system y' = FUN (t, y) with a Rosenbrock method of order 2.",
  3,
  stiffly,
);

export const ode15s = odeSolver(
  "ode15s",
  "Solve a stiff system y' = FUN (t, y). It uses the method of ode23s, so its steps are not those of Octave.",
  3,
  stiffly,
);

export const decic = builtin({
  name: "decic",
  usage: ["[Y0, YP0, RESNORM] = decic (FUN, T0, Y0, FIXED_Y0, YP0, FIXED_YP0)", "... = decic (..., OPTIONS)"],
  help: "Adjust Y0 and YP0 so that FUN (T0, Y0, YP0) is zero. A 1 in FIXED_Y0 or FIXED_YP0 keeps that component as it is.",
  params: [
    p.handle("FUN"),
    p.realScalar("T0"),
    numericVector("Y0"),
    p.numeric("FIXED_Y0"),
    numericVector("YP0"),
    p.numeric("FIXED_YP0"),
    p.optional(p.struct("OPTIONS")),
  ],
  outputs: 3,
  run([fn, t, y, fixedY, slope, fixedSlope, options], call) {
    const n = realParts(y).length;
    const [values, ...flags] = [slope, fixedY, fixedSlope].map((part) =>
      isEmpty(part) ? new Float64Array(n) : realParts(part),
    );
    if ([values, ...flags].some(({ length }) => length !== n))
      throw call.error("Y0, YP0 and the lists of what is fixed must have the same length");
    const fixed = flags.flatMap((part) => [...part]);
    if (fixed.some((flag) => flag !== 0 && flag !== 1))
      throw call.error("FIXED_Y0 and FIXED_YP0 must hold only 0 and 1");
    const free = fixed.flatMap((flag, i) => (flag ? [] : [i]));
    if (free.length < n) throw call.error(`cannot fix more than ${n} components`);
    const f = userFunction(call, fn);
    const halves = (x: Matrix): Value[] => [0, n].map((from) => copyAsValue(x.block(from, 0, n, 1)));
    const residual = (x: Matrix): Matrix => returnedColumn(f([t, ...halves(x)], 1)[0], call);
    const tolerance = new Options(call, options).number("AbsTol", 1e-6);
    let x = Matrix.column(Float64Array.from([...realParts(y), ...values]));
    for (let pass = 0; pass < 50; pass++) {
      const from = x;
      const jacobian = differenceJacobian(residual, x, null, (j) => Math.cbrt(EPS) * Math.max(magnitude(from, j), 1));
      const step = divide(jacobian.pickColumns(free), residual(x));
      x = x.copy();
      free.forEach((i, k) => (x.re[i] -= step.re[k]));
      const size = Math.hypot(...residual(x).re);
      if (size <= tolerance && Math.hypot(...plus(x, -1, from).re) <= tolerance) return [...halves(x), size];
    }
    throw call.error("found no consistent initial conditions");
  },
});
