/** The operators `\`, `/` and `^` where an operand is sparse, and the inverse. */
import { SparseMatrix } from "../../numeric/sparse/matrix.js";
import { product } from "../../numeric/sparse/product.js";
import { joined } from "../../numeric/sparse/rearrange.js";
import { run, select } from "../../numeric/sparse/select.js";
import { type Solver, solverFor } from "../../numeric/sparse/solve.js";
import { bandwidths, structureOf } from "../../numeric/sparse/structure.js";
import {
  type Diagnostics,
  NumArray,
  Sparse,
  type Value,
  checkedCount,
  dimsOf,
  fail,
  foldDims,
  isComplex,
  isScalar,
  toArray,
  toNumber,
} from "../../values/index.js";
import { nonconformant } from "../broadcast.js";
import { arithmetic } from "../elementwise.js";
import { checkCondition, leftDivide } from "../matrix-divide.js";
import { matrixPower } from "../matrix-power.js";
import { fromMatrix, toMatrix } from "../matrix-values.js";
import { transpose } from "../rearrange.js";
import {
  atPlaces,
  checkSparseSize,
  columnArray,
  keptOnRepeat,
  sparseValue,
  toSparseMatrix,
  transposed,
} from "./values.js";

/** The default of `spparms ("bandden")`. */
const BAND_DENSITY = 0.5;
/** A sparse right side is solved for in dense blocks of about this many elements. */
const BLOCK_ELEMENTS = 2 ** 18;

/** A matrix that is divided by again and again, as in a loop over time steps, keeps its factors. */
const keptSolver = keptOnRepeat((a, context: Diagnostics): Solver => {
  checkSparseSize([a.columns, a.rows]);
  return solverFor(a, structureOf(a, BAND_DENSITY), () => context.poll());
});

export function sparseSolver(a: SparseMatrix, context: Diagnostics): Solver {
  return keptSolver(a, context);
}

/** Rows whose element of the diagonal is zero become zero. */
function divideByDiagonal(a: SparseMatrix, b: SparseMatrix): SparseMatrix {
  const diagonal = a.diagonal();
  const kept = b.filter((i) => i < diagonal.rows && (diagonal.re[i] !== 0 || (diagonal.im?.[i] ?? 0) !== 0));
  const places = new SparseMatrix(a.columns, b.columns, kept.starts, kept.index, kept.re);
  return atPlaces(
    places,
    arithmetic("./", "double", columnArray(kept.values), columnArray(diagonal.pickRows(kept.index))),
  ).matrix;
}

function solveSparse({ solve }: Solver, unknowns: number, b: SparseMatrix): SparseMatrix {
  const width = Math.ceil(BLOCK_ELEMENTS / Math.max(b.rows, unknowns, 1));
  const blocks: SparseMatrix[] = [];
  for (let left = 0, count = 0; left < b.columns; left += width) {
    const block = select(b, run(0, b.rows), run(left, Math.min(width, b.columns - left)));
    blocks.push(SparseMatrix.fromDense(solve(block.toDense())));
    checkedCount((count += blocks[blocks.length - 1].count));
  }
  return joined(blocks, "beside", unknowns, b.columns);
}

/** a \ b, whose sizes fit. The result is sparse if b is, and a is no ordinary full matrix. */
function divide(a: Value, b: Value, context: Diagnostics): Value {
  if (a instanceof NumArray && a.form === "full") return leftDivide("double", a, toArray(b), context);
  const matrix = toSparseMatrix(a);
  const isDiagonal =
    a instanceof NumArray
      ? a.form === "diagonal"
      : matrix.count === matrix.columns && bandwidths(matrix).every((width) => width === 0);
  if (isDiagonal && b instanceof Sparse) return sparseValue(divideByDiagonal(matrix, b.matrix));
  const solver = sparseSolver(matrix, context);
  checkCondition(solver.rcond, "double", context);
  if (b instanceof Sparse) return sparseValue(solveSparse(solver, matrix.columns, b.matrix));
  const right = toMatrix(b);
  checkedCount(matrix.columns * right.columns);
  return fromMatrix("double", solver.solve(right));
}

export function sparseLeftDivide(a: Value, b: Value, context: Diagnostics): Value {
  const [left, right] = [foldDims(dimsOf(a), 2), foldDims(dimsOf(b), 2)];
  if (left[0] !== right[0]) nonconformant("operator \\", left, right);
  return divide(a, b, context);
}

export function sparseRightDivide(a: Value, b: Value, context: Diagnostics): Value {
  const [left, right] = [foldDims(dimsOf(a), 2), foldDims(dimsOf(b), 2)];
  if (left[1] !== right[1]) nonconformant("operator /", left, right);
  const turned = (x: Value): Value => (x instanceof Sparse ? sparseValue(transposed(x.matrix)) : transpose(x));
  return turned(divide(turned(b), turned(a), context));
}

/** The inverse of a square matrix. A singular one gives Inf wherever it has an element. */
export function sparseInverse(a: SparseMatrix, context: Diagnostics): { inverse: SparseMatrix; rcond: number } {
  if (a.count === 0) fail("inverse of the null matrix not defined");
  const isDiagonal = a.count === a.rows && bandwidths(a).every((width) => width === 0);
  const solver = sparseSolver(a, context);
  if (solver.rcond < Number.EPSILON) return { inverse: a.withValues(a.re.map(() => Infinity)), rcond: solver.rcond };
  const identity = SparseMatrix.identity(a.rows);
  return {
    inverse: isDiagonal ? divideByDiagonal(a, identity) : solveSparse(solver, a.rows, identity),
    rcond: solver.rcond,
  };
}

export function sparsePower(a: Value, b: Value, context: Diagnostics): Value {
  const exponent = isScalar(b) && !isComplex(b) ? toNumber(b) : NaN;
  if (!(a instanceof Sparse) || !Number.isInteger(exponent))
    return matrixPower("double", toArray(a), toArray(b), context);
  let base = a.matrix;
  if (base.rows !== base.columns) fail("for A^b, A must be a square matrix.  Use .^ for elementwise power.");
  if (exponent < 0 && base.rows > 0) {
    const { inverse, rcond } = sparseInverse(base, context);
    checkCondition(rcond, "double", context);
    base = inverse;
  }
  const times = (x: SparseMatrix, y: SparseMatrix): SparseMatrix => product(x, y, () => context.poll(), checkedCount);
  let power: SparseMatrix | null = null;
  for (let left = Math.abs(exponent); left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) power = power ? times(power, base) : base;
    if (left > 1) base = times(base, base);
  }
  return sparseValue(power ?? SparseMatrix.identity(base.rows));
}
