/** `lsode` and its options. */
import { type Call, builtin, p, stateKey } from "../../interpreter/declare.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { Multistep, type StepFailure, type System } from "../../numeric/solvers/multistep.js";
import { formatText } from "../../text/index.js";
import {
  EMPTY,
  type Value,
  checkedCount,
  columnVector,
  isComplex,
  isText,
  makeText,
  realParts,
  toNumber,
} from "../../values/index.js";
import { newMatrix } from "../linear-algebra/operands.js";
import { callback, copyAsValue, functionAndJacobian, returnedColumn, userFunction } from "./callbacks.js";
import { keywordOptions, numericSetting } from "./keywords.js";

const SETTINGS = stateKey(
  () =>
    new Map<string, Value>([
      ["absolute tolerance", Math.sqrt(Number.EPSILON)],
      ["relative tolerance", Math.sqrt(Number.EPSILON)],
      ["integration method", makeText("stiff")],
      ["initial step size", -1],
      ["maximum order", -1],
      ["maximum step size", -1],
      ["minimum step size", 0],
      ["step limit", 100000],
    ]),
);

const methodName = p.paramKind<Value>('"stiff" or "non-stiff"', (value) => {
  const word = isText(value) ? value.text : "";
  return ["stiff", "bdf"].includes(word)
    ? makeText("stiff")
    : ["non-stiff", "adams"].includes(word)
      ? makeText("non-stiff")
      : undefined;
});

export const lsodeOptions = keywordOptions(
  "lsode_options",
  "LSODE",
  "Show, read or set the tolerances, method and step limits of lsode. Keywords may be shortened.",
  SETTINGS,
  (keyword) => (keyword === "integration method" ? methodName("method") : numericSetting(keyword)),
);

function systemOf(given: Value, n: number, call: Call): System {
  const parts = functionAndJacobian(given, call);
  let warned = false;
  const [rate, jacobian] = parts.map((part, index) => {
    const fn = userFunction(call, callback("FCN").check(part, call), "x, t");
    return (x: Float64Array, t: number): Float64Array => {
      const [result] = fn([n === 1 ? x[0] : columnVector(x.slice()), t], 1);
      if (isComplex(result) && !warned)
        call.runtime.warn("", "lsode: ignoring imaginary part returned from user-supplied function");
      warned ||= isComplex(result);
      const { re } = returnedColumn(result, call);
      if (re.length !== n ** (index + 1))
        throw call.error(`inconsistent sizes for state and ${index ? "Jacobian matrices" : "derivative vectors"}`);
      return re;
    };
  });
  const setting = (keyword: string): Value => call.runtime.state(SETTINGS).get(keyword) ?? EMPTY;
  const positive = (keyword: string): number | null =>
    toNumber(setting(keyword)) > 0 ? toNumber(setting(keyword)) : null;
  const absoluteTolerance = realParts(setting("absolute tolerance"));
  if (absoluteTolerance.length !== 1 && absoluteTolerance.length !== n)
    throw call.error("inconsistent sizes for state and absolute tolerance");
  const method = setting("integration method");
  const stiff = isText(method) && method.text === "stiff";
  if (stiff) checkedCount(n * n);
  return {
    rate,
    jacobian: parts.length > 1 ? (x, t): Matrix => new Matrix(n, n, jacobian(x, t)) : null,
    stiff,
    absoluteTolerance,
    relativeTolerance: positive("relative tolerance") ?? Math.sqrt(Number.EPSILON),
    firstStep: positive("initial step size"),
    highestOrder: Math.ceil(positive("maximum order") ?? Infinity),
    longestStep: positive("maximum step size") ?? Infinity,
    shortestStep: positive("minimum step size") ?? 0,
  };
}

type Failure = StepFailure | "work" | "input";

const FAILURES: Readonly<Record<Failure, readonly [state: number, message: string]>> = {
  work: [-1, "excess work done on this call (t = %g; perhaps wrong integration method)"],
  accuracy: [-2, "excess accuracy requested (tolerances too small)"],
  input: [-3, "invalid input detected (the times must be finite, and all increase or all decrease)"],
  "error test": [-4, "repeated error test failures (t = %g; check all inputs)"],
  convergence: [
    -5,
    "repeated convergence failures (t = %g; perhaps bad Jacobian supplied or wrong choice of integration method or tolerances)",
  ],
  "zero weight": [
    -6,
    "error weight became zero during problem. (t = %g; solution component i vanished, and ATOL or ATOL(i) == 0)",
  ],
};

/** Fills a row of `states` for each time. The method starts afresh at each critical time. */
function integrate(
  system: System,
  start: Float64Array,
  times: Float64Array,
  critical: Float64Array,
  limit: number,
  states: Matrix,
): [Failure, number] | null {
  const direction = Math.sign(times[times.length - 1] - times[0]);
  if (
    times.some(
      (t, i) => !Number.isFinite(t) || (i > 0 && t !== times[i - 1] && Math.sign(t - times[i - 1]) !== direction),
    )
  )
    return ["input", 0];
  const barrierAfter = (t: number): number =>
    direction *
    critical.reduce((nearest, c) => (direction * (c - t) > 0 ? Math.min(nearest, direction * c) : nearest), Infinity);
  let stepper: Multistep | undefined;
  let barrier = times[0];
  for (const [row, time] of times.entries()) {
    for (let steps = 0; direction * (time - (stepper?.t ?? times[0])) > 0; steps++) {
      if (!stepper || stepper.t === barrier) {
        const from = barrier;
        barrier = barrierAfter(from);
        stepper = new Multistep(
          system,
          stepper?.at(from) ?? start,
          from,
          direction * Math.min(direction * time, direction * barrier),
        );
      }
      const failure = steps >= limit ? "work" : stepper.step(barrier);
      if (failure) return [failure, stepper.t];
    }
    states.setBlock(row, 0, new Matrix(1, start.length, stepper?.at(time) ?? start));
  }
  return null;
}

export const lsode = builtin({
  name: "lsode",
  usage: ["[X, ISTATE, MSG] = lsode (FCN, X_0, T)", "[X, ISTATE, MSG] = lsode (FCN, X_0, T, T_CRIT)"],
  help: "Solve dx/dt = FCN (x, t) from X_0 at T(1), and return one row for each time in T. FCN may be a cell array with the Jacobian second. No step crosses a time in T_CRIT. ISTATE is 2 on success. See lsode_options.",
  params: [p.anyValue("FCN"), p.numeric("X_0"), p.realArray("T"), p.optional(p.realArray("T_CRIT"), EMPTY)],
  outputs: 3,
  run([fn, start, times, critical], call) {
    const system = systemOf(fn, start.numel, call);
    const states = newMatrix(times.numel, start.numel);
    const limit = toNumber(call.runtime.state(SETTINGS).get("step limit") ?? 0);
    const failure =
      states.re.length === 0
        ? null
        : integrate(system, realParts(start), realParts(times), realParts(critical), limit > 0 ? limit : 500, states);
    if (failure === null) return [copyAsValue(states), 2, makeText("successful exit")];
    const [state, template] = FAILURES[failure[0]];
    const message = template.replace("%g", formatText("%g", [failure[1]]));
    if (call.nargout < 2) throw call.error(message);
    return [EMPTY, state, makeText(message)];
  },
});
