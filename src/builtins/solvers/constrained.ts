/** Optimisation under constraints: linear, quadratic and smooth programmes. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { NotConverged } from "../../numeric/linear/matrix.js";
import { type Condition, type Smooth, solveQuadratic, solveSmooth, times } from "../../numeric/solvers/quadratic.js";
import { type Constraint, dot, solveInteger, unitRow, withoutNoise } from "../../numeric/solvers/simplex.js";
import {
  Cell,
  EMPTY,
  Struct,
  type Value,
  checkedCount,
  columnVector,
  dimsOf,
  isEmpty,
  realParts,
  scalarStruct,
  toNumber,
} from "../../values/index.js";
import { callback, userFunction } from "./callbacks.js";

function numbersOf(name: string, value: Value, call: Call, count?: number): number[] {
  const numbers = Array.from(realParts(p.realArray(name).check(value, call)));
  if (count !== undefined && numbers.length !== count) throw call.error(`${name} must have ${count} elements`);
  if (numbers.some(Number.isNaN)) throw call.error(`${name} must not hold NaN`);
  return numbers;
}

function finiteOf(name: string, value: Value, call: Call, count?: number): number[] {
  const numbers = numbersOf(name, value, call, count);
  if (!numbers.every(Number.isFinite)) throw call.error(`the values in ${name} must be finite`);
  return numbers;
}

function rowsOf(name: string, value: Value, columns: number, call: Call): number[][] {
  if (isEmpty(value)) return [];
  const [numbers, [rows]] = [finiteOf(name, value, call), dimsOf(value)];
  if (numbers.length !== rows * columns) throw call.error(`${name} must have ${columns} columns`);
  checkedCount((rows + columns) ** 2);
  return Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => numbers[i + j * rows]));
}

function boundsOf(name: string, value: Value | undefined, count: number, fallback: number, call: Call): number[] {
  return value === undefined || isEmpty(value)
    ? new Array<number>(count).fill(fallback)
    : numbersOf(name, value, call, count);
}

function converging<T>(call: Call, solve: (poll: () => void) => T): T {
  try {
    return solve(() => call.runtime.poll());
  } catch (error) {
    throw error instanceof NotConverged ? call.error(error.message) : error;
  }
}

function lettersOf(name: string, value: Value | undefined, count: number, allowed: string, call: Call): string[] {
  const letters = [...(value === undefined ? allowed[0].repeat(count) : p.chars(name).check(value, call).text)];
  if (letters.length !== count) throw call.error(`${name} must be a char vector of length ${count}`);
  if (!letters.every((letter) => allowed.includes(letter)))
    throw call.error(`${name} must contain only ${[...allowed].join(", ")}`);
  return letters;
}

/** GLPK's codes. */
const FAILURES = { bounds: 4, infeasible: 10, unbounded: 11 };
const STATUS = { unknown: -1, optimal: 5 };

export const glpk = builtin({
  name: "glpk",
  usage: ["[X, FMIN, ERRNUM, EXTRA] = glpk (C, A, B, LB, UB, CTYPE, VARTYPE, SENSE, PARAM)"],
  help: 'Solve a linear programme: minimise C\'*X, or with SENSE -1 maximise it, for X between LB, by default 0, and UB. A letter of CTYPE says that a row of A*X is equal to B ("S"), at most B ("U"), at least B ("L"), within B of zero ("D") or free ("F"). In VARTYPE, "I" marks a whole variable and "C" a continuous one. ERRNUM is 10 without a feasible point and 11 without a bound. PARAM.msglev 0 silences failures.',
  params: [
    p.realArray("C"),
    p.realArray("A"),
    p.realArray("B"),
    p.optional(p.realArray("LB")),
    p.optional(p.realArray("UB")),
    p.optionalOrEmpty(p.anyValue("CTYPE")),
    p.optionalOrEmpty(p.anyValue("VARTYPE")),
    p.optionalOrEmpty(p.realScalar("SENSE")),
    p.optionalOrEmpty(p.struct("PARAM")),
  ],
  outputs: 4,
  run([c, a, b, lb, ub, ctype, vartype, sense = 1, options], call) {
    const costs = finiteOf("C", c, call);
    const rows = rowsOf("A", a, costs.length, call);
    if (rows.length === 0) throw call.error("A cannot be an empty matrix");
    if (Math.abs(sense) !== 1) throw call.error("SENSE must be either 1 or -1");
    const sides = finiteOf("B", b, call, rows.length);
    const constraints = lettersOf("CTYPE", ctype, rows.length, "SULDF", call).map((kind, i) => ({
      row: rows[i],
      lower: "SL".includes(kind) ? sides[i] : kind === "D" ? -sides[i] : -Infinity,
      upper: "SUD".includes(kind) ? sides[i] : Infinity,
    }));
    const whole = lettersOf("VARTYPE", vartype, costs.length, "CI", call).flatMap((kind, j) =>
      kind === "I" ? [j] : [],
    );
    const [lower, upper] = [
      boundsOf("LB", lb, costs.length, 0, call),
      boundsOf("UB", ub, costs.length, Infinity, call),
    ];
    const crossed = lower.findIndex((low, j) => low > upper[j]);
    const programme = { costs: costs.map((cost) => sense * cost), constraints, lower, upper };
    const found = crossed >= 0 ? "bounds" : converging(call, (poll) => solveInteger(programme, whole, poll));
    const extra = (lambda: Value, redcosts: Value, status: number): Value =>
      scalarStruct({ ...(whole.length === 0 && { lambda, redcosts }), time: 0, status });
    if (typeof found === "string") {
      const reason =
        found === "bounds"
          ? `column ${crossed + 1}: lb = ${lower[crossed]}, ub = ${upper[crossed]}; incorrect bounds`
          : "unable to recover undefined or non-optimal solution";
      if (options?.get("msglev") !== 0 && whole.length === 0) call.runtime.output.write(`glp_simplex: ${reason}\n`);
      const missing = (count: number): Value => call.runtime.call("NA", count, 1);
      return [
        missing(costs.length),
        missing(1),
        FAILURES[found],
        extra(missing(rows.length), missing(costs.length), STATUS.unknown),
      ];
    }
    const prices = found.prices.map((price) => sense * price + 0);
    const reduced = costs.map((cost, j) =>
      withoutNoise(
        cost -
          dot(
            prices,
            rows.map((row) => row[j]),
          ),
      ),
    );
    return [
      columnVector(found.x),
      dot(costs, found.x),
      0,
      extra(columnVector(prices), columnVector(reduced), STATUS.optimal),
    ];
  },
});

function conditionsOf(constraints: readonly Constraint[]): { equal: Condition[]; atLeast: Condition[] } {
  const isFixed = ({ lower, upper }: Constraint): boolean => lower === upper && Number.isFinite(lower);
  return {
    equal: constraints.filter(isFixed).map(({ row, lower }) => ({ row, side: lower })),
    atLeast: constraints
      .filter((each) => !isFixed(each))
      .flatMap(({ row, lower, upper }) => [
        { row, side: lower },
        { row: row.map((v) => -v), side: -upper },
      ])
      .filter(({ side }) => Number.isFinite(side)),
  };
}

const QP_INFO = { solved: 0, local: 1, unbounded: 2, limit: 3, infeasible: 6 };

export const qp = builtin({
  name: "qp",
  usage: ["[X, OBJ, INFO, LAMBDA] = qp (X0, H, Q, A, B, LB, UB, A_LB, A_IN, A_UB)", "[...] = qp (..., OPTIONS)"],
  help: "Solve a quadratic programme: minimise X'*H*X/2 + Q'*X where A*X = B, LB <= X <= UB and A_LB <= A_IN*X <= A_UB. Any constraint may be empty. INFO.info is 0 for the global minimum, 1 for a local one, 2 without a bound, 3 after OPTIONS.MaxIter steps and 6 without a feasible point.",
  params: [p.realArray("X0"), p.realArray("H"), p.rest(p.anyValue("Q"))],
  outputs: 4,
  run([x0, h, rest], call) {
    const options = rest.at(-1) instanceof Struct ? (rest.pop() as Struct) : undefined;
    if (![0, 1, 3, 5, 8].includes(rest.length)) throw call.usageError();
    const [q, a = EMPTY, b = EMPTY, lb, ub, least, inner = EMPTY, most] = rest;
    const n = h.rows;
    if (n === 0 || h.numel !== n * n) throw call.error("quadratic penalty matrix must be square");
    const hessian = rowsOf("H", h, n, call).map((row, i, all) => row.map((v, j) => (v + all[j][i]) / 2));
    const [start, linear] = [x0, q].map((v, k) =>
      v === undefined || isEmpty(v) ? unitRow(n, -1) : finiteOf(k ? "Q" : "X0", v, call, n),
    );
    const between = (rows: number[][], names: string[], low?: Value, high?: Value): Constraint[] => {
      const [lower, upper] = [
        boundsOf(names[0], low, rows.length, -Infinity, call),
        boundsOf(names[1], high, rows.length, Infinity, call),
      ];
      return rows.map((row, i) => ({ row, lower: lower[i], upper: upper[i] }));
    };
    const conditions = conditionsOf([
      ...between(rowsOf("A", a, n, call), ["B", "B"], b, b),
      ...between(
        start.map((_, j) => unitRow(n, j)),
        ["LB", "UB"],
        lb,
        ub,
      ),
      ...between(rowsOf("A_IN", inner, n, call), ["A_LB", "A_UB"], least, most),
    ]);
    const given = options?.get("MaxIter") ?? EMPTY;
    const limit = isEmpty(given) ? Math.max(200, 10 * n) : toNumber(given);
    const found = converging(call, (poll) => solveQuadratic({ hessian, linear, ...conditions }, start, limit, poll));
    const x = found.x.map(withoutNoise);
    const info = scalarStruct({ solveiter: found.steps, info: QP_INFO[found.outcome] });
    return [
      columnVector(x),
      dot(x, times(hessian, x)) / 2 + dot(linear, x),
      info,
      columnVector(found.multipliers.map(withoutNoise)),
    ];
  },
});

const DIFFERENCE_STEP = Math.sqrt(Number.EPSILON);

/** A function, or a cell array of it and its derivatives. */
function functionsOf(name: string, given: Value | undefined, call: Call): ((x: readonly number[]) => Value)[] {
  return (given === undefined ? [] : given instanceof Cell ? given.items : [given]).map((item) => {
    const f = userFunction(call, callback(name).check(item, call));
    return (x) => f([columnVector([...x])], 1)[0];
  });
}

function smoothOf(name: string, [f, derivative]: ReturnType<typeof functionsOf>, call: Call): Smooth {
  let count = f === undefined ? 0 : undefined;
  const values = (x: readonly number[]): number[] => {
    const found = f === undefined ? [] : Array.from(realParts(f(x)));
    if (found.length !== (count ??= found.length)) throw call.error(`${name} must always return as many values`);
    return found;
  };
  const jacobian = (x: readonly number[]): number[][] => {
    const here = values(x);
    const entries = derivative
      ? finiteOf(`the derivative of ${name}`, derivative(x), call, here.length * x.length)
      : x.flatMap((v, j) => {
          const next = v + DIFFERENCE_STEP * Math.max(Math.abs(v), 1);
          return values(x.with(j, next)).map((there, i) => (there - here[i]) / (next - v));
        });
    if (![...here, ...entries].every(Number.isFinite))
      throw call.error(`${name} is not finite at a point of the search`);
    return here.map((_, i) => x.map((_, j) => entries[i + j * here.length]));
  };
  return { values, jacobian };
}

const SQP_INFO = { solved: 101, infeasible: 102, limit: 103, stalled: 104 };

export const sqp = builtin({
  name: "sqp",
  usage: ["[X, OBJ, INFO, ITER, NF, LAMBDA] = sqp (X0, PHI, G, H, LB, UB, MAXITER, TOL)"],
  help: "Minimise PHI (X) where G (X) = 0, H (X) >= 0 and LB <= X <= UB, by sequential quadratic programming. Each function may be a cell array of itself and its derivatives. INFO is 101 on convergence, 102 on failure, 103 after MAXITER steps and 104 when the steps became too small.",
  params: [
    p.realArray("X0"),
    p.anyValue("PHI"),
    p.optionalOrEmpty(p.anyValue("G")),
    p.optionalOrEmpty(p.anyValue("H")),
    p.optionalOrEmpty(p.realArray("LB")),
    p.optionalOrEmpty(p.realArray("UB")),
    p.optionalOrEmpty(p.positiveInteger("MAXITER")),
    p.optionalOrEmpty(p.realScalar("TOL")),
  ],
  outputs: 6,
  run([x0, phi, g, h, lb, ub, limit = 100, tolerance = DIFFERENCE_STEP], call) {
    const start = finiteOf("X0", x0, call);
    const n = start.length;
    if (n === 0 || !x0.dims.includes(n)) throw call.error("X0 must be a vector");
    checkedCount(n * n);
    const [f, gradient, curvature] = functionsOf("PHI", phi, call);
    if (f === undefined) throw call.error("invalid objective function specification");
    let evaluations = 0;
    const plain = smoothOf("PHI", [f, gradient], call);
    if (plain.values(start).length !== 1) throw call.error("PHI must return a scalar");
    const objective: Smooth = { ...plain, values: (x) => (evaluations++, plain.values(x)) };
    const bounds = [lb, ub].flatMap((given, k) => {
      const sign = k === 0 ? 1 : -1;
      const sides = given === undefined ? [] : numbersOf(k ? "UB" : "LB", given, call, given.numel === 1 ? 1 : n);
      return start
        .map((_, j) => ({ row: unitRow(n, j, sign), side: sign * (sides[j] ?? sides[0]) }))
        .filter(({ side }) => Number.isFinite(side));
    });
    const own = smoothOf("H", functionsOf("H", h, call), call);
    const notNegative: Smooth = {
      values: (x) => [...own.values(x), ...bounds.map(({ row, side }) => dot(row, x) - side)],
      jacobian: (x) => [...own.jacobian(x), ...bounds.map(({ row }) => row)],
    };
    const hessian = curvature
      ? (x: readonly number[]): number[][] =>
          rowsOf("the Hessian", call.runtime.call("reshape", curvature(x), n, n), n, call)
      : null;
    const problem = { objective, hessian, zero: smoothOf("G", functionsOf("G", g, call), call), notNegative };
    const { x, multipliers, steps, outcome } = converging(call, (poll) =>
      solveSmooth(problem, start, limit, tolerance, poll),
    );
    if (outcome === "infeasible") call.runtime.warn("Octave:SQP-QP-subproblem", "sqp: QP subproblem is infeasible");
    return [
      columnVector([...x]),
      plain.values(x)[0],
      SQP_INFO[outcome],
      steps,
      evaluations,
      columnVector([...multipliers]),
    ];
  },
});
