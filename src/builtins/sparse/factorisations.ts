/** Factorisations and inverses of sparse matrices. They have more outputs than those of full ones, for the orderings. */
import { type Call, SPARSE_FORM, builtin, p } from "../../interpreter/declare.js";
import { scaled } from "../../numeric/complex-arithmetic.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { inverseOrder, naturalOrder } from "../../numeric/sparse/assemble.js";
import { columnLU } from "../../numeric/sparse/column-lu.js";
import { choleskyFactor, fromUpperTriangle, orderedLU, parity } from "../../numeric/sparse/factors.js";
import { symmetricGraph } from "../../numeric/sparse/graph.js";
import { SparseMatrix } from "../../numeric/sparse/matrix.js";
import { bestElimination, columnOrder } from "../../numeric/sparse/ordering.js";
import { sparseQR } from "../../numeric/sparse/qr.js";
import { joined, resized } from "../../numeric/sparse/rearrange.js";
import { permuted } from "../../numeric/sparse/select.js";
import { pivotRatio, rowSums } from "../../numeric/sparse/solve.js";
import { binaryOperation, permutationMatrix, toIndices } from "../../operations/index.js";
import { checkCondition } from "../../operations/matrix-divide.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import { sparseInverse } from "../../operations/sparse/divide.js";
import { sparseValue } from "../../operations/sparse/values.js";
import {
  EMPTY,
  Sparse,
  type Value,
  checkedCount,
  complexScalar,
  fail,
  isText,
  isTrue,
  realParts,
} from "../../values/index.js";
import { safeProduct } from "../linear-algebra/inverses.js";
import { computing } from "../linear-algebra/operands.js";
import { anyMatrix, formsOfFirst, inFull, sparseForms } from "./forms.js";

/** A permutation matrix is stored in full, so beyond this order a sparse one stands in for it. */
const LARGEST_PERMUTATION = 500;
/** The default of `spparms ("piv_tol")`. */
const PIVOT_TOLERANCE = 0.1;

/** P with P * A = A(order, :) */
function rowPermutation(order: Int32Array): Value {
  if (order.length <= LARGEST_PERMUTATION) return permutationMatrix(order);
  return sparseValue(permuted(SparseMatrix.identity(order.length), order, null));
}

/** Q with A * Q = A(:, order) */
function columnPermutation(order: Int32Array): Value {
  return sparseValue(permuted(SparseMatrix.identity(order.length), null, order));
}

export const chol = builtin({
  name: "chol",
  methodOf: SPARSE_FORM,
  usage: ["R = chol (S)", "[R, P, Q] = chol (S)", '[...] = chol (S, "lower", "vector")'],
  help: "Factor Q'*S*Q = R'*R, where Q keeps R sparse. P is 1 if S is not positive definite, and R then has the rows that could be formed.",
  params: [anyMatrix("A"), p.rest(p.oneOf("OPT", ["upper", "lower", "vector"]))],
  outputs: 3,
  run([{ matrix: given, numel }, options], call) {
    if (numel === 0) return [EMPTY, 0, EMPTY];
    if (given.rows !== given.columns) throw call.error("A must be a square matrix");
    const isLower = options.findLast((option) => option !== "vector") === "lower";
    const whole = fromUpperTriangle(isLower ? given.adjoint() : given);
    const order = call.nargout > 2 ? bestElimination(symmetricGraph(whole, whole)).order : naturalOrder(given.rows);
    const a = call.nargout > 2 ? permuted(whole, order, order) : whole;
    let r = computing(call, (poll) => choleskyFactor(a, poll));
    const failed = r.rows < a.rows;
    if (failed && call.nargout < 2) throw call.error("input matrix must be positive definite");
    if (failed && r.rows > 0) {
      const beside = permuted(a, naturalOrder(r.rows), naturalOrder(a.rows).subarray(r.rows));
      const rest = binaryOperation("\\", sparseValue(r.adjoint()), sparseValue(beside), call.runtime) as Sparse;
      r = joined([r, rest.matrix], "beside", r.rows, a.rows);
    } else if (failed) r = SparseMatrix.zeros(a.rows, a.rows);
    const q = options.includes("vector") ? toIndices(order, [1, order.length]) : columnPermutation(order);
    // Octave finds the lower factor and conjugates it, which shows in the sign of a zero imaginary part.
    const upper = r.withValues(r.re, r.im && r.im.map((y) => (y === 0 ? -0 : y)));
    return [sparseValue(isLower ? upper.adjoint() : upper), Number(failed), q];
  },
});

function pivotThreshold(given: Value | undefined, fallback: number, call: Call): number {
  if (given === undefined) return fallback;
  const numbers = realParts(p.realArray("THRESH").check(given, call));
  if (numbers.length !== 1 && numbers.length !== 2) throw call.error("THRESH must be a 1- or 2-element vector");
  // A zero on the diagonal must give way even where no size is asked for.
  return Math.min(Math.max(numbers[0], Number.EPSILON), 1);
}

export const lu = builtin({
  name: "lu",
  methodOf: SPARSE_FORM,
  usage: [
    "[L, U, P, Q] = lu (S)",
    "[L, U, P, Q, R] = lu (S, THRESH)",
    '[...] = lu (..., "vector")',
    "[L, U, P] = lu (S)",
    "Y = lu (S)",
  ],
  help: "Factor P*(R\\S)*Q = L*U, where Q keeps the factors sparse and R scales the rows. A pivot is at least THRESH times the largest candidate.",
  params: [anyMatrix("A"), p.optional(p.anyValue("THRESH")), p.optional(p.anyValue("OPT"))],
  outputs: 5,
  run([{ matrix: given, numel }, ...options], call) {
    const asVector = options.filter(isText).map((word) => p.oneOf("OPT", ["vector"]).check(word, call)).length > 0;
    const threshold = pivotThreshold(
      options.find((option) => !isText(option)),
      call.nargout > 3 ? PIVOT_TOLERANCE : 1,
      call,
    );
    if (numel === 0) return new Array<Value>(5).fill(sparseValue(SparseMatrix.zeros(0, 0)));
    const rows = (order: Int32Array): Value => (asVector ? toIndices(order, [order.length, 1]) : rowPermutation(order));
    if (call.nargout > 3) {
      const scales = rowSums(given).map((sum) => (call.nargout > 4 && sum > 0 ? sum : 1));
      const unscaled = (parts: Float64Array): Float64Array => parts.map((x, at) => x / scales[given.index[at]]);
      const a = given.withValues(unscaled(given.re), given.im && unscaled(given.im));
      const { lower, upper, rowOrder, columnOrder: order } = computing(call, (poll) => orderedLU(a, threshold, poll));
      const r = SparseMatrix.diagonal(Matrix.column(scales));
      return [
        sparseValue(lower),
        sparseValue(upper),
        rows(rowOrder),
        rows(asVector ? order : inverseOrder(order)),
        sparseValue(r),
      ];
    }
    call.runtime.warn(
      "Octave:lu:sparse_input",
      "lu: function may fail when called with less than 4 output arguments and a sparse input",
    );
    const { lower, upper, rowOrder } = computing(call, (poll) => columnLU(given, { threshold }, poll));
    if (call.nargout === 3) return [sparseValue(lower), sparseValue(upper), rows(rowOrder)];
    if (call.nargout === 2) return [sparseValue(permuted(lower, inverseOrder(rowOrder), null)), sparseValue(upper)];
    const [below, above] = [lower.filter((i, j) => i > j), upper].map((part) =>
      sparseValue(resized(part, given.rows, given.columns)),
    );
    return binaryOperation("+", below, above, call.runtime);
  },
});

export const qr = builtin({
  name: "qr",
  methodOf: SPARSE_FORM,
  usage: [
    "R = qr (S)",
    "[Q, R, P] = qr (S)",
    "[C, R, P] = qr (S, B)",
    "X = qr (S, B)",
    '[...] = qr (..., 0, "vector")',
  ],
  help: 'Factor S*P = Q*R, where P keeps R sparse and Q is full. With B, C is Q\'*B and X solves the least-squares problem. 0 or "econ" leaves out the zero rows of R.',
  params: [p.anyValue("A"), p.rest(p.anyValue("B"))],
  outputs: 3,
  run([first, rest], call) {
    if (!(first instanceof Sparse)) return inFull(call);
    if (rest.length > 3) throw call.usageError();
    const isOption = (arg: Value): boolean => arg === 0 || isText(arg);
    const b = rest.length > 0 && !isOption(rest[0]) ? rest.shift() : undefined;
    const words = rest.map((arg) =>
      arg === 0 ? "0" : p.oneOf("OPT", ["0", "econ", "vector", "matrix"]).check(arg, call),
    );
    const a = first.matrix;
    if (first.numel === 0) fail("matrix dimension with negative or zero size");
    if (b !== undefined && call.nargout < 2) return binaryOperation("\\", first, b, call.runtime);
    const order = call.nargout > 2 ? columnOrder(a) : naturalOrder(a.columns);
    const factors = computing(call, (poll) => sparseQR(a, order, -1, poll));
    const kept = words.includes("0") || words.includes("econ") ? Math.min(a.rows, a.columns) : a.rows;
    const r = sparseValue(resized(factors.r, kept, a.columns));
    if (call.nargout < 2) return r;
    const right = b === undefined ? null : toMatrix(p.numeric("B").check(b, call));
    if (right && right.rows !== a.rows) throw call.error("A and B must have the same number of rows");
    checkedCount(right ? 0 : a.rows * kept);
    const left = right
      ? factors.applyAdjoint(right).block(0, 0, kept, right.columns)
      : factors.apply(Matrix.identity(a.rows, kept));
    return [
      fromMatrix("double", left),
      r,
      words.includes("vector") ? toIndices(order, [order.length, 1]) : columnPermutation(order),
    ];
  },
});

export const det = formsOfFirst("det", ({ matrix: a, numel }, _, call) => {
  if (numel === 0) return undefined;
  if (a.rows !== a.columns) throw call.error("A must be a square matrix");
  const { upper, rowOrder, columnOrder: order } = computing(call, (poll) => orderedLU(a, PIVOT_TOLERANCE, poll));
  const pivots = upper.diagonal();
  const value = scaled(safeProduct(pivots.entries()), parity(rowOrder) * parity(order));
  return [
    value.im === 0 ? value.re + 0 : complexScalar(value),
    pivotRatio(pivots.re.map((x, k) => Math.hypot(x, pivots.im?.[k] ?? 0))),
  ];
});

export const inv = formsOfFirst("inv", ({ matrix: a, numel }, _, call) => {
  if (numel === 0) return undefined;
  if (a.rows !== a.columns) fail("inverse: A must be a square matrix");
  const { inverse, rcond } = sparseInverse(a, call.runtime);
  if (call.nargout < 2) checkCondition(rcond, "double", call.runtime);
  return [sparseValue(inverse), rcond];
});

export const choleskyInverses = formsOfFirst("cholinv chol2inv", (a, _, call) => {
  const { runtime, name } = call;
  if (a.dims[0] !== a.dims[1] || a.numel === 0) return undefined;
  const [root, failed] = name === "cholinv" ? runtime.callable("chol")([a], 2) : [runtime.call("triu", a), 0];
  if (failed !== 0) throw call.error("A must be positive definite");
  const inverse = runtime.call("inv", root);
  return binaryOperation("*", inverse, runtime.call("ctranspose", inverse), runtime);
});

export const rcond = formsOfFirst("rcond", (_a, _, call) => {
  throw call.error("for sparse matrices use 'rcond (full (a))' or 'condest (a)' instead");
});

export const linsolve = sparseForms("linsolve", ([given, b, settings], call) => {
  if (!(given instanceof Sparse) || call.nargout > 1) return undefined;
  const options = settings === undefined ? undefined : p.struct("OPTS", "a structure").check(settings, call);
  const isSet = (name: string): boolean => isTrue(options?.get(name) ?? false);
  const a = given.matrix.filter((i, j) => (i <= j || !isSet("UT")) && (i >= j || !isSet("LT")));
  return binaryOperation("\\", sparseValue(isSet("TRANSA") ? a.adjoint() : a), b, call.runtime);
});
