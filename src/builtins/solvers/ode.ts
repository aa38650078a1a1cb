/** The ODE solvers with MATLAB's interface. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { EPS, Matrix } from "../../numeric/linear/matrix.js";
import { differenceJacobian, divide, fromColumns, magnitude, plus } from "../../numeric/solvers/columns.js";
import { type Derivatives, differenceDerivatives, radauMethod } from "../../numeric/solvers/implicit.js";
import {
  BOGACKI_SHAMPINE,
  DORMAND_PRINCE,
  type Rate,
  explicitMethod,
  rosenbrockMethod,
} from "../../numeric/solvers/runge-kutta.js";
import { toMatrix } from "../../operations/matrix-values.js";
import {
  Cell,
  EMPTY,
  type Value,
  checkedCount,
  columnVector,
  isEmpty,
  isNumeric,
  isVector,
  makeText,
  realParts,
  rowVector,
  scalarStruct,
} from "../../values/index.js";
import { callback, copyAsValue, returnedColumn, userFunction } from "./callbacks.js";
import { Integration } from "./ode-integration.js";
import { Options } from "./options.js";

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

function timesIn(range: Value, call: Call): Float64Array {
  const times = realParts(range);
  const direction = Math.sign(times[1] - times[0]);
  if (!direction || times.some((t, i) => !Number.isFinite(t) || direction * (t - times[i - 1]) < 0))
    throw call.error("invalid time span", "Octave:invalid-input-arg");
  return times;
}

function odeSolver(name: string, summary: string, stages: number, solve: (integration: Integration) => void): Builtin {
  return builtin({
    name,
    usage: [
      `[T, Y] = ${name} (FUN, TRANGE, INIT)`,
      `[T, Y, TE, YE, IE] = ${name} (FUN, TRANGE, INIT, OPTIONS)`,
      `SOLUTION = ${name} (...)`,
    ],
    help: `${summary} FUN gives the ordinary differential equations. TRANGE holds the first and last time, or all times at which Y is wanted. OPTIONS come from odeset. Without outputs, plot the solution.`,
    params: [callback("FUN"), numericVector("TRANGE"), numericVector("INIT"), p.rest(p.anyValue("OPTIONS"))],
    outputs: 5,
    run([fn, range, start, rest], call) {
      const integration = new Integration(call, fn, timesIn(range, call), returnedColumn(start, call), rest);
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

/** The option Jacobian of an implicit system: two matrices in a cell array, or a function that returns them. */
function givenDerivatives(integration: Integration, call: Call): Derivatives | undefined {
  const given = integration.options.get("Jacobian");
  if (given === undefined) return undefined;
  const fn = given instanceof Cell ? (): Value[] => given.items : integration.callback("Jacobian");
  return (t, y, slope) => {
    const pair = (fn?.([t, copyAsValue(y), copyAsValue(slope)], 2) ?? []).map((part) => toMatrix(part));
    if (pair.length !== 2 || pair.some(({ rows, columns }) => rows !== y.rows || columns !== y.rows))
      throw call.error(
        "Jacobian must give two square matrices with a row for each equation",
        "Octave:invalid-input-arg",
      );
    return pair;
  };
}

export const ode15i = builtin({
  name: "ode15i",
  usage: [
    "[T, Y] = ode15i (FUN, TRANGE, Y0, YP0)",
    "[T, Y, TE, YE, IE] = ode15i (FUN, TRANGE, Y0, YP0, OPTIONS)",
    "SOLUTION = ode15i (...)",
  ],
  help: "Solve implicit differential equations FUN (t, y, y') = 0 from the consistent values Y0 and YP0, which decic can find. The rest is as for ode45. It uses a Radau method, so its steps are not those of Octave.",
  params: [
    callback("FUN"),
    numericVector("TRANGE"),
    numericVector("Y0"),
    numericVector("YP0"),
    p.optional(p.struct("OPTIONS")),
  ],
  outputs: 5,
  run([fn, range, y0, yp0], call) {
    const [start, slope] = [y0, yp0].map((part) => returnedColumn(part, call));
    if (start.rows !== slope.rows) throw call.error("Y0 and YP0 must have the same length", "Octave:invalid-input-arg");
    checkedCount((3 * start.rows) ** 2);
    const integration = new Integration(call, fn, timesIn(range, call), start, call.args.slice(4), slope);
    const { rate, accuracy } = integration;
    const derivatives = givenDerivatives(integration, call) ?? differenceDerivatives(rate);
    integration.run(radauMethod(rate, derivatives, accuracy), () => slope);
    return results(integration, 3, call);
  },
});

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
