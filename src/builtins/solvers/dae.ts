/** `dassl`, `daspk` and `dasrt`, which solve differential-algebraic systems F (x, x', t) = 0. One Radau method serves all three. */
import { type Call, type Callable, builtin, p, stateKey } from "../../interpreter/declare.js";
import { EPS, Matrix, TINY } from "../../numeric/linear/matrix.js";
import { fromColumns, plus } from "../../numeric/solvers/columns.js";
import { type Derivatives, type Residual, differenceDerivatives, radauMethod } from "../../numeric/solvers/implicit.js";
import { type Method, type Accuracy, errorRatio } from "../../numeric/solvers/runge-kutta.js";
import { formatText } from "../../text/index.js";
import {
  EMPTY,
  type Value,
  checkedCount,
  columnVector,
  isNumeric,
  makeText,
  realParts,
  toNumber,
} from "../../values/index.js";
import { warnOfIgnored } from "../options.js";
import { callback, copyAsValue, functionAndJacobian, returnedColumn, userFunction } from "./callbacks.js";
import { keywordOptions, numericSetting } from "./keywords.js";

const TOLERANCE = Math.sqrt(Number.EPSILON);
const TOLERANCES = { "absolute tolerance": TOLERANCE, "relative tolerance": TOLERANCE };
const STEPS = { "initial step size": -1, "maximum order": -1, "maximum step size": -1 };
const CONSISTENCY = "compute consistent initial condition";
const DEFAULT_STEP_LIMIT = 100_000;

const DEFAULTS: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  dassl: { ...TOLERANCES, [CONSISTENCY]: 0, "enforce nonnegativity constraints": 0, ...STEPS, "step limit": -1 },
  daspk: {
    ...TOLERANCES,
    [CONSISTENCY]: 0,
    "exclude algebraic variables from error test": 0,
    "algebraic variables": 0,
    "enforce inequality constraints": 0,
    ...STEPS,
    "maximum order": 5,
  },
  dasrt: { ...TOLERANCES, ...STEPS, "step limit": -1 },
};

/** These tune Octave's backward differentiation formulas, or need what our method lacks. */
const WITHOUT_EFFECT = /^(maximum order|compute|enforce|exclude|algebraic)/;

const SETTINGS = Object.fromEntries(
  Object.entries(DEFAULTS).map(([name, defaults]) => [
    name,
    stateKey(() => new Map<string, Value>(Object.entries(defaults))),
  ]),
);

export const daeOptions = Object.entries(SETTINGS).map(([name, key]) =>
  keywordOptions(
    `${name}_options`,
    name.toUpperCase(),
    `Show, read or set the tolerances and step limits of ${name}. Keywords may be shortened.`,
    key,
    numericSetting,
  ),
);

interface State {
  readonly t: number;
  readonly x: Matrix;
  readonly slope: Matrix;
}

/** The values of ISTATE, and what they mean. */
const OUTCOMES = {
  done: [3, "integration to tout completed by stepping past TOUT"],
  root: [4, "integration completed by finding one or more roots of G at T"],
  work: [-1, "a large amount of work has been expended (t = %g)"],
  stuck: [-7, "corrector convergence failed repeatedly on the last attempted step (t = %g)"],
} as const;

type Outcome = keyof typeof OUTCOMES;

function methodFor(given: Value, accuracy: Accuracy, call: Call): Method {
  const [fn, jacobian] = functionAndJacobian(given, call).map((part, k) =>
    userFunction(call, callback("FCN").check(part, call), k === 0 ? "x, xdot, t" : "x, xdot, t, c"),
  );
  const checked = (result: Value, rows: number, columns: number): Matrix => {
    const { re } = returnedColumn(result, call);
    if (re.length !== rows * columns) throw call.error("inconsistent sizes for state and residual or Jacobian");
    return new Matrix(rows, columns, re);
  };
  const residual: Residual = (t, x, slope) => checked(fn([copyAsValue(x), copyAsValue(slope), t], 1)[0], x.rows, 1);
  // The user's Jacobian is dF/dx + c * dF/dx'.
  const derivatives: Derivatives = (t, x, slope) => {
    const [byValue, both] = [0, 1].map((c) =>
      checked(jacobian([copyAsValue(x), copyAsValue(slope), t, c], 1)[0], x.rows, x.rows),
    );
    return [byValue, plus(both, -1, byValue)];
  };
  return radauMethod(residual, jacobian === undefined ? differenceDerivatives(residual) : derivatives, accuracy);
}

/** Bisects for the first share of a step at which one of the functions has changed its sign, if any has at its end. */
function firstRoot(signsAt: (share: number) => Float64Array): number | undefined {
  const before = signsAt(0);
  const hasCrossed = (share: number): boolean =>
    signsAt(share).some((sign, k) => before[k] !== 0 && sign !== before[k]);
  if (!hasCrossed(1)) return undefined;
  let [low, high] = [0, 1];
  while (high - low > 4 * EPS) {
    const middle = (low + high) / 2;
    if (hasCrossed(middle)) high = middle;
    else low = middle;
  }
  return high;
}

interface Problem {
  readonly fn: Value;
  /** The functions whose first root ends the integration. */
  readonly constraints?: Callable;
  readonly times: Float64Array;
  readonly critical: Float64Array;
}

/** Adds a state for each time to `states`, which holds the first. Returns how and at what time it ended. */
function integrate({ fn, constraints, times, critical }: Problem, states: State[], call: Call): [Outcome, number] {
  const settings = call.runtime.state(SETTINGS[call.name]);
  for (const [keyword, value] of settings) {
    if (WITHOUT_EFFECT.test(keyword) && value !== DEFAULTS[call.name][keyword]) warnOfIgnored(keyword, call);
  }
  const positive = (keyword: string, fallback: number): number =>
    Math.max(toNumber(settings.get(keyword) ?? 0), 0) || fallback;
  const absolute = realParts(settings.get("absolute tolerance") ?? TOLERANCE);
  const accuracy = { absolute, relative: positive("relative tolerance", EPS), byNorm: false };
  const method = methodFor(fn, accuracy, call);
  const end = times[times.length - 1];
  const direction = Math.sign(end - times[0]);
  let [now] = states;
  let length = positive("initial step size", 1e-6 * Math.abs(end - now.t));
  for (let steps = 0; states.length < times.length; steps++) {
    if (steps > positive("step limit", DEFAULT_STEP_LIMIT)) return ["work", now.t];
    if (length <= EPS * Math.abs(now.t) || length < TINY) return ["stuck", now.t];
    const { t, x, slope } = now;
    const barrier = critical.reduce(
      (nearest, c) => (direction * (c - t) > 0 && direction * (c - nearest) < 0 ? c : nearest),
      end,
    );
    length = Math.min(length, positive("maximum step size", Infinity));
    const next = length >= Math.abs(barrier - t) ? barrier : t + direction * length;
    const step = method.step(t, x, slope, next - t);
    const ratio = errorRatio(accuracy, step.error, x, step.y);
    length = Math.abs(next - t) * (method.factor?.(ratio) ?? 1);
    if (!(ratio <= 1)) continue;
    const stateAt = (share: number, time = t + share * (next - t)): State => ({
      t: time,
      x: step.at(share),
      slope: step.slopeAt?.(share) ?? step.slope,
    });
    const signsAt = (share: number): Float64Array =>
      returnedColumn(constraints?.([copyAsValue(step.at(share)), t + share * (next - t)], 1)[0] ?? EMPTY, call).re.map(
        Math.sign,
      );
    const root = constraints && firstRoot(signsAt);
    now = root === undefined ? stateAt(1, next) : stateAt(root);
    for (; direction * (times[states.length] - now.t) <= 0; steps = 0)
      states.push(stateAt((times[states.length] - t) / (next - t), times[states.length]));
    if (root === undefined) continue;
    states.push(now);
    return ["root", now.t];
  }
  return ["done", end];
}

/** X, XDOT, T, ISTATE and MSG. `args` are X_0, XDOT_0, T and perhaps T_CRIT. */
function solve(
  fn: Value,
  constraints: Callable | undefined,
  args: readonly Value[],
  wantsStatus: boolean,
  call: Call,
): Value[] {
  if (args.length < 3 || args.length > 4) throw call.usageError();
  const [x, slope, times, critical] = ["X_0", "XDOT_0", "T", "T_CRIT"].map((name, k) =>
    realParts(p.realArray(name).check(args[k] ?? EMPTY, call)),
  );
  if (x.length !== slope.length || x.length === 0) throw call.error("X_0 and XDOT_0 must have the same size");
  const direction = Math.sign(times[times.length - 1] - times[0]);
  if (
    times.length === 0 ||
    (times.length > 1 && direction === 0) ||
    times.some((t, i) => !Number.isFinite(t) || direction * (t - times[i - 1]) < 0)
  )
    throw call.error("the times T must be finite, and all increase or all decrease");
  checkedCount(Math.max(9 * x.length, times.length) * x.length);
  const states = [{ t: times[0], x: Matrix.column(x), slope: Matrix.column(slope) }];
  const [outcome, reached] = integrate({ fn, constraints, times, critical }, states, call);
  const [status, template] = OUTCOMES[outcome];
  const message = template.replace("%g", formatText("%g", [reached]));
  if (status < 0 && !wantsStatus) throw call.error(message);
  const rows = (part: "x" | "slope"): Value =>
    copyAsValue(
      fromColumns(
        x.length,
        states.map((state) => state[part]),
      ).transpose(),
    );
  const solution =
    status < 0 ? [EMPTY, EMPTY, EMPTY] : [rows("x"), rows("slope"), columnVector(states.map(({ t }) => t))];
  return [...solution, status, makeText(message)];
}

const summaryOf = (name: string): string =>
  `Solve the differential-algebraic equations FCN (x, xdot, t) = 0 from X_0 and XDOT_0 at T(1), and return one row for each time in T. FCN may be a cell array with the Jacobian dF/dx + c * dF/dxdot second, a function of x, xdot, t and c. No step crosses a time in T_CRIT. ISTATE is positive on success. See ${name}_options.`;

export const implicitSolvers = ["dassl", "daspk"].map((name) =>
  builtin({
    name,
    usage: [`[X, XDOT, ISTATE, MSG] = ${name} (FCN, X_0, XDOT_0, T)`, `... = ${name} (FCN, X_0, XDOT_0, T, T_CRIT)`],
    help: summaryOf(name),
    params: [p.anyValue("FCN"), p.rest(p.anyValue("X_0"))],
    outputs: 4,
    run: ([fn, args], call) => solve(fn, undefined, args, call.nargout > 2, call).toSpliced(2, 1),
  }),
);

export const dasrt = builtin({
  name: "dasrt",
  usage: [
    "[X, XDOT, T_OUT, ISTATE, MSG] = dasrt (FCN, G, X_0, XDOT_0, T)",
    "... = dasrt (FCN, X_0, XDOT_0, T)",
    "... = dasrt (..., T_CRIT)",
  ],
  help: `${summaryOf("dasrt")} It stops early where an element of G (x, t) changes its sign.`,
  params: [p.anyValue("FCN"), p.anyValue("G"), p.rest(p.anyValue("X_0"))],
  outputs: 5,
  run([fn, second, rest], call) {
    const constraints = isNumeric(second) ? undefined : userFunction(call, callback("G").check(second, call), "x, t");
    return solve(fn, constraints, constraints ? rest : [second, ...rest], call.nargout > 3, call);
  },
});
