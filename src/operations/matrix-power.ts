/** The operator `^` where one operand is a square matrix. */
import { type Complex, complexPower } from "../numeric/complex.js";
import { real } from "../numeric/complex-arithmetic.js";
import { eigen } from "../numeric/linear/eigen.js";
import { wholePower } from "../numeric/linear/functions.js";
import { lu, solveLU } from "../numeric/linear/lu.js";
import { Matrix } from "../numeric/linear/matrix.js";
import { multiply } from "../numeric/linear/product.js";
import { scaleColumns } from "../numeric/linear/vectors.js";
import { needsComplexPower, realPower } from "../numeric/power.js";
import {
  type ArrayValue,
  type Diagnostics,
  EMPTY,
  type FloatClass,
  type NumArray,
  fail,
  toArray,
  withForm,
} from "../values/index.js";
import { diagonalMatrix, diagonalOf } from "./diagonal.js";
import { arithmetic } from "./elementwise.js";
import { checkCondition, invert } from "./matrix-divide.js";
import { fromMatrix, iterating, toMatrix } from "./matrix-values.js";

function scalarPower(x: Complex, y: Complex): Complex {
  const isReal = x.im === 0 && y.im === 0 && !needsComplexPower(x.re, y.re);
  return isReal ? real(realPower(x.re, y.re)) : complexPower(x.re, x.im, y.re, y.im);
}

/** Applies a function to the eigenvalues of a matrix. */
function onEigenvalues(a: Matrix, change: (value: Complex) => Complex, context: Diagnostics): Matrix {
  if (!a.isFinite()) fail("failed to diagonalize matrix");
  return iterating("operator ^", context, (poll) => {
    const { values, right } = eigen(a, 1, poll);
    const vectors = right as Matrix;
    const inverse = a.isHermitian() ? vectors.adjoint() : solveLU(lu(vectors, poll), Matrix.identity(a.rows), poll);
    return multiply(scaleColumns(vectors, values.map(change)), inverse, poll);
  });
}

function integerPower(cls: FloatClass, a: NumArray, exponent: number, context: Diagnostics): ArrayValue {
  const form = a.form === "permutation" ? a.form : exponent === 0 ? "diagonal" : "full";
  let base = exponent === 0 ? Matrix.identity(a.rows) : toMatrix(a).copy();
  if (exponent < 0) {
    const { inverse, rcond } = invert(cls, a, context);
    checkCondition(rcond, cls, context);
    base = toMatrix(inverse);
  }
  return withForm(
    fromMatrix(
      cls,
      wholePower(base, Math.abs(exponent), () => context.poll()),
    ),
    form,
  );
}

export function matrixPower(cls: FloatClass, a: NumArray, b: NumArray, context: Diagnostics): ArrayValue {
  if (a.numel !== 1 && b.numel !== 1) fail("can't do A ^ B for A and B both matrices");
  const [matrix, scalar] = a.numel === 1 ? [toMatrix(b), toMatrix(a).at(0)] : [toMatrix(a), toMatrix(b).at(0)];
  if (matrix.re.length === 0) return EMPTY;
  if (matrix.rows !== matrix.columns) {
    fail(
      "for x^y, only square matrix arguments are permitted and one argument must be scalar.  Use .^ for elementwise power.",
    );
  }
  if (a.numel === 1) {
    const power = onEigenvalues(matrix, (value) => scalarPower(scalar, value), context);
    return fromMatrix(cls, scalar.re > 0 && !a.isComplex && !b.isComplex ? power.realPart() : power);
  }
  if (a.form === "diagonal") return diagonalMatrix(toArray(arithmetic(".^", cls, diagonalOf(a), b)), a.dims);
  if (scalar.im === 0 && Number.isInteger(scalar.re)) return integerPower(cls, a, scalar.re, context);
  return fromMatrix(
    cls,
    onEigenvalues(matrix, (value) => scalarPower(value, scalar), context),
  );
}
