/** Sparse linear systems: the method that a structure asks for, and least squares where there is none. */
import { EPS, Matrix, type Poll } from "../linear/matrix.js";
import { addRealMultiple, combine, length } from "../linear/vectors.js";
import { inverseOrder } from "./assemble.js";
import { cholesky } from "./cholesky.js";
import { frontalLU } from "./frontal-lu.js";
import { symmetricGraph } from "./graph.js";
import { UNMATCHED, dulmageMendelsohn, maximumMatching } from "./matching.js";
import type { SparseMatrix } from "./matrix.js";
import { bestElimination, columnOrder } from "./ordering.js";
import { timesDense } from "./product.js";
import { type SparseQR, sparseQR } from "./qr.js";
import { realForm, throughRealForm } from "./real-form.js";
import { permuted } from "./select.js";
import { type Structure, hasFullDiagonal, looksDefinite } from "./structure.js";
import { type VectorSolver, bandSolver, triangularSolver } from "./substitution.js";

export interface Solver {
  /** The smallest pivot over the largest, a rough reciprocal condition number. It is 1 where the method forms none. */
  readonly rcond: number;
  /** For a singular or oblong matrix, a least-squares solution. */
  readonly solve: (b: Matrix) => Matrix;
}

interface Factored {
  readonly rcond: number;
  readonly solve: VectorSolver;
}

/** A wider band is faster in dense fronts. */
const WIDEST_BAND = 24;
/** The least share of the largest element in its column that a pivot may have. Refinement makes up for the growth. */
export const PIVOT_THRESHOLD = 0.01;

export function pivotRatio(pivots: Float64Array): number {
  let [least, most] = [Infinity, 0];
  for (let k = 0; k < pivots.length; k++) {
    least = Math.min(least, Math.abs(pivots[k]));
    most = Math.max(most, Math.abs(pivots[k]));
  }
  return least === 0 ? 0 : least / most;
}

/** x = x(order) */
function reorder(x: Float64Array | null, order: Int32Array): void {
  const old = x?.slice();
  if (x && old) for (let k = 0; k < order.length; k++) x[k] = old[order[k]];
}

function byCholesky(a: SparseMatrix, poll?: Poll): Factored | null {
  const elimination = bestElimination(symmetricGraph(a, a));
  const factor = cholesky(a, elimination, poll);
  if (typeof factor === "number") return null;
  const [{ order }, place] = [elimination, inverseOrder(elimination.order)];
  const solve: VectorSolver = (x) => {
    reorder(x, order);
    factor.solve(x);
    factor.solveTransposed(x);
    reorder(x, place);
  };
  return { rcond: pivotRatio(factor.diagonal()) ** 2, solve };
}

/**
 * An order of the rows that puts elements on the diagonal, or null to leave them. The zeros on the diagonal of a symmetric
 * pattern fill in as elimination goes on, and moving them would spoil the symmetry.
 */
export function diagonalOrder(a: SparseMatrix): Int32Array | null {
  if (hasFullDiagonal(a) || symmetricGraph(a).neighbours.length <= 1.1 * a.count) return null;
  const { rowOf } = maximumMatching(a);
  return rowOf.includes(UNMATCHED) ? null : rowOf;
}

export function rowSums(a: SparseMatrix): Float64Array {
  const sums = new Float64Array(a.rows);
  for (let at = 0; at < a.count; at++) sums[a.index[at]] += a.magnitude(at);
  return sums;
}

/** Solves again for the residual, while that is more than rounding explains and keeps shrinking. */
function refined(a: SparseMatrix, solve: VectorSolver): VectorSolver {
  const sums = rowSums(a);
  return (x) => {
    const b = x.slice();
    solve(x, null);
    for (let step = 0, before = Infinity; step < 3; step++) {
      const residual = timesDense(a, Matrix.column(x)).re;
      let [worst, largest] = [0, 0];
      for (let i = 0; i < x.length; i++) {
        residual[i] = b[i] - residual[i];
        worst = Math.max(worst, Math.abs(residual[i]) / sums[i]);
        largest = Math.max(largest, Math.abs(x[i]));
      }
      const error = worst / largest;
      if (!(error > EPS && error < before / 2)) return;
      before = error;
      solve(residual, null);
      addRealMultiple(x.length, 1, residual, 0, x, 0);
    }
  };
}

/** Scales the rows, so that the size of an equation does not decide the pivots. */
function byLU(given: SparseMatrix, poll?: Poll): Factored | null {
  const rowOrder = diagonalOrder(given);
  const a = rowOrder ? permuted(given, rowOrder, null) : given;
  // Powers of two scale without rounding, so an exactly singular matrix stays so.
  const scales = rowSums(a).map((sum) => (sum > 1e-300 && sum < 1e300 ? 2 ** -Math.round(Math.log2(sum)) : 1));
  const scaled = a.withValues(a.re.map((x, at) => x * scales[a.index[at]]));
  const factors = frontalLU(scaled, bestElimination(symmetricGraph(scaled)), PIVOT_THRESHOLD, poll);
  if (factors === null) return null;
  const { lower, upper } = factors;
  const pivotRows = lower.order();
  const rowOfColumn = inverseOrder(upper.order()).map((k) => pivotRows[k]);
  const solve: VectorSolver = (x) => {
    if (rowOrder) reorder(x, rowOrder);
    for (let i = 0; i < x.length; i++) x[i] *= scales[i];
    lower.solve(x);
    reorder(x, rowOfColumn);
    upper.solveTransposed(x);
  };
  return { rcond: pivotRatio(upper.diagonal()), solve: refined(given, solve) };
}

function byFronts(a: SparseMatrix, poll?: Poll): Factored | null {
  const real = a.isComplex ? realForm(a) : a;
  const factored = (looksDefinite(real) ? byCholesky(real, poll) : null) ?? byLU(real, poll);
  return factored && a.isComplex ? { ...factored, solve: throughRealForm(factored.solve) } : factored;
}

function byTriangle(a: SparseMatrix, triangle: "upper" | "lower", order: Int32Array | null): Factored {
  if (order === null) return { rcond: 1, solve: triangularSolver(a, triangle) };
  const isUpper = triangle === "upper";
  const inner = triangularSolver(isUpper ? permuted(a, null, order) : permuted(a, order, null), triangle);
  const place = inverseOrder(order);
  const solve: VectorSolver = (x, y) => {
    if (!isUpper) for (const part of [x, y]) reorder(part, order);
    inner(x, y);
    if (isUpper) for (const part of [x, y]) reorder(part, place);
  };
  return { rcond: 1, solve };
}

/** Null if the matrix is singular. */
function factorSquare(a: SparseMatrix, structure: Structure, poll?: Poll): Factored | null {
  switch (structure.kind) {
    case "diagonal":
      return byTriangle(a, "upper", null);
    case "permuted diagonal":
      return byTriangle(a, "upper", inverseOrder(a.index));
    case "upper":
    case "lower":
      return byTriangle(a, structure.kind, structure.order);
    case "banded": {
      if (structure.below + structure.above > WIDEST_BAND) return byFronts(a, poll);
      const solve = bandSolver(a, structure.below, structure.above);
      return solve && { rcond: 1, solve };
    }
    default:
      return structure.kind === "singular" ? null : byFronts(a, poll);
  }
}

export function byColumns(solve: VectorSolver, isComplex: boolean, b: Matrix, poll?: Poll): Matrix {
  const x = b.copy(isComplex);
  for (let start = 0; start < x.re.length; start += x.rows) {
    poll?.();
    const [re, im = null] = x.planes.map((plane) => plane.subarray(start, start + x.rows));
    solve(re, isComplex ? im : null);
    if (im && !isComplex) solve(im, null);
  }
  return x;
}

/** A matrix of `rows` rows, of which those at `places` are the rows of `part` and the others are zero. */
function spread(part: Matrix, places: Int32Array, rows: number, whole = Matrix.zeros(rows, part.columns)): Matrix {
  for (let j = 0; j < part.columns; j++) places.forEach((row, i) => whole.set(row, j, part.get(i, j)));
  return whole;
}

/** A QR factorisation that passes over dependent columns, the triangle of the others, and those as columns of `a`. */
function rankRevealing(a: SparseMatrix, poll?: Poll): [qr: SparseQR, triangle: SparseMatrix, columns: Int32Array] {
  const longest = a.ends.reduce((most, end, j) => Math.max(most, length(end - a.starts[j], a.values, a.starts[j])), 0);
  const order = columnOrder(a);
  const qr = sparseQR(a, order, 20 * (a.rows + a.columns) * EPS * longest, poll);
  return [qr, permuted(qr.r, null, qr.pivots), qr.pivots.map((k) => order[k])];
}

/** The unknowns of dependent columns are zero. */
function basicSolver(a: SparseMatrix, poll?: Poll): Solver["solve"] {
  const [qr, triangle, columns] = rankRevealing(a, poll);
  const solve = triangularSolver(triangle, "upper");
  return (b) =>
    spread(
      byColumns(solve, a.isComplex, qr.applyAdjoint(b).block(0, 0, columns.length, b.columns)),
      columns,
      a.columns,
    );
}

function shortestSolver(a: SparseMatrix, poll?: Poll): Solver["solve"] {
  const [qr, triangle, rows] = rankRevealing(a.adjoint(), poll);
  const solve = triangularSolver(triangle.adjoint(), "lower");
  // With dependent equations, the right side has to be one that they can all meet.
  const basic = rows.length < a.rows ? basicSolver(a, poll) : null;
  return (b) => {
    const reachable = basic ? timesDense(a, basic(b)) : b;
    const padded = Matrix.zeros(a.columns, b.columns);
    padded.setBlock(0, 0, byColumns(solve, a.isComplex, reachable.pickRows(rows)));
    return qr.apply(padded);
  };
}

/** Least squares for the equations that fix their unknowns, and then the shortest solution of those that leave a choice. */
export function leastSquaresSolver(a: SparseMatrix, poll?: Poll): Solver["solve"] {
  const { rows, columns, rowParts, columnParts } = dulmageMendelsohn(a);
  const [wideRows, otherRows] = [rows.subarray(0, rowParts[1]), rows.subarray(rowParts[1])];
  const [wideColumns, otherColumns] = [columns.subarray(0, columnParts[2]), columns.subarray(columnParts[2])];
  const [basic, shortest] = [
    basicSolver(permuted(a, otherRows, otherColumns), poll),
    shortestSolver(permuted(a, wideRows, wideColumns), poll),
  ];
  return (b) => {
    const x = spread(basic(b.pickRows(otherRows)), otherColumns, a.columns);
    const rest = combine(1, b, -1, timesDense(a, x)).pickRows(wideRows);
    return spread(shortest(rest), wideColumns, a.columns, x);
  };
}

export function solverFor(a: SparseMatrix, structure: Structure, poll?: Poll): Solver {
  if (a.rows !== a.columns) return { rcond: 1, solve: leastSquaresSolver(a, poll) };
  const factored = factorSquare(a, structure, poll);
  if (factored && !(factored.rcond < EPS))
    return { rcond: factored.rcond, solve: (b) => byColumns(factored.solve, a.isComplex, b, poll) };
  let fallback: Solver["solve"] | undefined;
  return { rcond: factored?.rcond ?? 0, solve: (b) => (fallback ??= leastSquaresSolver(a, poll))(b) };
}
