/** Norms and condition numbers. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { abs, real } from "../../numeric/complex-arithmetic.js";
import { eigen } from "../../numeric/linear/eigen.js";
import { Matrix, positions } from "../../numeric/linear/matrix.js";
import { frobeniusNorm, matrixNorm, vectorNorm } from "../../numeric/linear/norms.js";
import { singularValues } from "../../numeric/linear/svd.js";
import { dot, times } from "../../numeric/linear/vectors.js";
import { Lanes } from "../../operations/index.js";
import { invert } from "../../operations/matrix-divide.js";
import { fromMatrix, reduceLanes, toMatrix } from "../../operations/matrix-values.js";
import {
  EMPTY,
  type NumArray,
  type Value,
  charRow,
  classOf,
  columnVector,
  fail,
  floatClassOf,
  isFloat,
  isText,
  numelOf,
  scalarOf,
  toArray,
  wrongType,
} from "../../values/index.js";
import { warnOfIgnored } from "../options.js";
import { plainVector } from "../arrays/arguments.js";
import { computing, diagonalValue, finiteForEig, finiteForSvd, matrix2d, square } from "./operands.js";

type Order = number | "fro";

const NAMED_ORDERS = new Map<string, Order>([
  ["fro", "fro"],
  ["inf", Infinity],
  ["-inf", -Infinity],
]);
const DIRECTIONS = new Map([
  ["rows", 1],
  ["columns", 0],
  ["cols", 0],
]);

function orderOf(value: Value, call: Call): Order {
  if (!isText(value) && numelOf(value) === 0) return 2;
  if (!isText(value)) return p.realScalar("P", "a string or a scalar").check(value, call);
  return NAMED_ORDERS.get(value.text.toLowerCase()) ?? fail(`norm: unrecognized option: ${value.text}`);
}

function normOf(a: Matrix, order: Order, call: Call): number {
  if (order === "fro" || a.re.length === 0) return frobeniusNorm(a);
  if (a.rows === 1 || a.columns === 1) return vectorNorm(order, a.re.length, a);
  if (!(order >= 1)) fail("xnorm: p must be >= 1");
  return computing(call, (poll) => matrixNorm(a, order, poll));
}

function laneNorms(a: NumArray, order: number, dim: number | undefined): Value {
  return reduceLanes(a, new Lanes(a.dims, dim), (lane) => vectorNorm(order, lane.rows, lane));
}

export const norm = builtin({
  name: "norm",
  usage: ["N = norm (A)", "N = norm (A, P)", "N = norm (A, P, OPT)"],
  help: 'Compute the P-norm of a vector or matrix, by default the 2-norm. P may also be "fro", "inf" or "-inf". With OPT "rows" or "columns", take the norm of each.',
  params: [p.anyValue("A"), p.optional(p.anyValue("P")), p.optional(p.anyValue("OPT"))],
  borrows: true,
  scalar: Math.abs,
  array(x) {
    const vector = plainVector(x);
    return vector === null ? undefined : frobeniusNorm(Matrix.column(vector));
  },
  run([value, first, second], call) {
    if (!isFloat(value)) wrongType(value, "xnorm");
    const a = toArray(value);
    if (a.dims.length > 2) throw call.error("only valid for 2-D objects");
    let order: Order = 2;
    let dim: number | undefined;
    for (const option of [first, second]) {
      const direction = isText(option) ? DIRECTIONS.get(option.text.toLowerCase()) : undefined;
      if (direction !== undefined && dim !== undefined) throw call.error("invalid combination of options");
      if (direction !== undefined) dim = direction;
      else if (option !== undefined && !(option === first && second !== undefined && toArray(option).numel === 0))
        order = orderOf(option, call);
    }
    if (second !== undefined && dim === undefined) throw call.error("invalid combination of options");
    if (dim !== undefined) return laneNorms(a, order === "fro" ? 2 : order, dim);
    return scalarOf(a.cls, normOf(toMatrix(a), order, call));
  },
});

export const vecnorm = builtin({
  name: "vecnorm",
  usage: ["N = vecnorm (A)", "N = vecnorm (A, P)", "N = vecnorm (A, P, DIM)"],
  help: "Compute the P-norm, by default the 2-norm, of each vector along a dimension.",
  params: [p.numeric("A"), p.optionalOrEmpty(p.realScalar("P")), p.optional(p.dimension("DIM"))],
  run([a, order = 2, dim], call) {
    if (!(order > 0)) throw call.error("P must be positive real scalar or Inf");
    return laneNorms(a, order, dim);
  },
});

function conditionOf(array: NumArray, order: Order, call: Call): number {
  if (array.numel === 0) return 0;
  const a = toMatrix(array);
  if (order === 2) {
    if (!a.isFinite()) throw call.error("A must not contain Inf or NaN values");
    const values = computing(call, (poll) => singularValues(a, poll));
    return values[0] === 0 ? Infinity : values[0] / values[values.length - 1];
  }
  const { inverse, rcond } = invert("double", square("A").check(array, call), call.runtime);
  return rcond === 0 ? Infinity : normOf(a, order, call) * normOf(toMatrix(inverse), order, call);
}

export const cond = builtin({
  name: "cond",
  usage: ["C = cond (A)", "C = cond (A, P)"],
  help: "Compute the condition number in the P-norm, by default the 2-norm: how much errors can grow in solving with A.",
  params: [matrix2d("A"), p.optional(p.anyValue("P"), 2)],
  run: ([a, order], call) => scalarOf(floatClassOf(a), conditionOf(a, orderOf(order, call), call)),
});

/** The column with the largest 1-norm, and that norm. */
function heaviestColumn(a: Matrix): [column: number, norm: number] {
  const sums = positions(a.columns).map((j) => vectorNorm(1, a.rows, a, j * a.rows));
  const best = sums.reduce((at, sum, j) => (sum > sums[at] ? j : at), 0);
  return [best, sums[best]];
}

export const condest = builtin({
  name: "condest",
  usage: ["C = condest (A)", "[C, V] = condest (A, T)"],
  help: "Give the condition number in the 1-norm, and a vector V that A nearly annuls. It is computed, not estimated, so T has no effect.",
  params: [square("A"), p.optional(p.positiveInteger("T"))],
  outputs: 2,
  run([a, trials], call) {
    if (trials !== undefined) warnOfIgnored("T", call);
    const condition = conditionOf(a, 1, call);
    if (call.nargout < 2 || condition === Infinity || a.numel === 0) return [condition, EMPTY];
    const inverse = toMatrix(invert("double", a, call.runtime).inverse);
    const [best, size] = heaviestColumn(inverse);
    return [condition, fromMatrix("double", times(inverse.pickColumns([best]), real(1 / size)))];
  },
});

export const normest = builtin({
  name: "normest",
  usage: ["N = normest (A)", "N = normest (A, TOL)"],
  help: "Give the 2-norm of a matrix. It is computed, not estimated, so any TOL is met.",
  params: [p.floatArray("A", "a numeric 2-D matrix"), p.optional(p.realScalar("TOL"))],
  run: ([a], call) => scalarOf(a.cls, normOf(finiteForSvd(matrix2d("A").check(a, call)), 2, call)),
});

export const normest1 = builtin({
  name: "normest1",
  usage: ["N = normest1 (A)", "N = normest1 (A, T, X0)", "[N, V, W, ITER] = normest1 (...)"],
  help: "Give the 1-norm of a square matrix, with the unit vector V at which it is reached and W = A*V. It is computed, not estimated, so T and X0 have no effect.",
  params: [p.anyValue("A"), p.optional(p.numeric("T")), p.optional(p.numeric("X0")), p.rest(p.anyValue("P"))],
  outputs: 4,
  run([given, trials, start, extras], call) {
    if (trials?.numel || start?.numel) warnOfIgnored(start?.numel ? "X0" : "T", call);
    const ask = (what: string, x: Value): Value => call.runtime.call(given, charRow(what), x, ...extras);
    const whole =
      classOf(given) === "function_handle" ? ask("notransp", call.runtime.call("eye", ask("dim", EMPTY))) : given;
    const a = toMatrix(square("A").check(whole, call));
    if (a.rows === 0) return [0, EMPTY, EMPTY, EMPTY];
    const [best, size] = heaviestColumn(a);
    const unit = columnVector(positions(a.rows).map((j) => Number(j === best)));
    return [size, unit, fromMatrix("double", a.pickColumns([best])), columnVector([1, 1])];
  },
});

export const condeig = builtin({
  name: "condeig",
  usage: ["C = condeig (A)", "[V, LAMBDA, C] = condeig (A)"],
  help: "Compute how sensitive each eigenvalue is: the reciprocal cosine between its left and right eigenvectors.",
  params: [square("A")],
  outputs: 3,
  run([a], call) {
    const [n, cls] = [a.rows, floatClassOf(a)];
    if (n === 0) return [EMPTY, EMPTY, EMPTY];
    const found = computing(call, (poll) => eigen(finiteForEig(a), 2, poll));
    const [left, right] = [found.left as Matrix, found.right as Matrix];
    const conditions = Float64Array.from(found.values, (_, k) => 1 / abs(dot(n, left, k * n, right, k * n)));
    const column = fromMatrix(cls, Matrix.column(conditions));
    return call.nargout < 2 ? column : [fromMatrix(cls, right), diagonalValue(cls, found.values), column];
  },
});
