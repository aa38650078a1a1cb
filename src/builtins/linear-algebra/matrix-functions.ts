/** Functions of a whole matrix, as opposed to its elements. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { exp, isZero, log, real, sqrt } from "../../numeric/complex-arithmetic.js";
import type { Complex } from "../../numeric/complex.js";
import {
  exponential,
  transformBack,
  triangularForm,
  triangularLogarithm,
  triangularRoot,
} from "../../numeric/linear/functions.js";
import { Matrix, type Poll } from "../../numeric/linear/matrix.js";
import { frobeniusNorm } from "../../numeric/linear/norms.js";
import { multiply } from "../../numeric/linear/product.js";
import { triangularSylvester } from "../../numeric/linear/schur.js";
import { combine } from "../../numeric/linear/vectors.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import { type NumArray, type Value, floatClassOf, scalarOf } from "../../values/index.js";
import { computing, diagonalValue, finiteForEig, matrix2d, square } from "./operands.js";

/** A diagonal matrix needs only the scalar function, and one that is not finite has no answer. */
function applied(
  array: NumArray,
  call: Call,
  ofScalar: (z: Complex) => Complex,
  ofMatrix: (a: Matrix, poll: Poll) => Matrix,
): Value {
  const [a, cls] = [toMatrix(array), floatClassOf(array)];
  if (call.name === "sqrtm" ? array.form === "diagonal" || a.rows === 1 : a.isBanded(0, 0)) {
    return diagonalValue(cls, a.diagonal().map(ofScalar));
  }
  return fromMatrix(
    cls,
    a.isFinite() ? computing(call, (poll) => ofMatrix(a, poll)) : Matrix.from(a.rows, a.rows, () => real(NaN)),
  );
}

/** The principal root or logarithm of a real matrix is real unless an eigenvalue is negative. */
function throughSchur(a: Matrix, poll: Poll, ofTriangle: (t: Matrix) => Matrix): Matrix {
  if (!a.isBanded(0, a.rows) && a.isBanded(a.rows, 0)) return ofTriangle(a.transpose()).transpose();
  const { q, t } = triangularForm(a, poll);
  const result = t === a ? ofTriangle(t) : transformBack(q, ofTriangle(t), poll);
  return a.isComplex || t.diagonal().some(isNegative) ? result : result.realPart();
}

const isNegative = ({ re, im }: Complex): boolean => im === 0 && re < 0;

export const expm = builtin({
  name: "expm",
  usage: ["R = expm (A)"],
  help: "Compute the matrix exponential, I + A + A^2/2 + ...",
  params: [square("A")],
  run: ([a], call) => applied(a, call, exp, exponential),
});

export const sqrtm = builtin({
  name: "sqrtm",
  usage: ["S = sqrtm (A)", "[S, ERROR] = sqrtm (A)"],
  help: "Compute the principal square root of a matrix, and the relative residual of S*S.",
  params: [square("A")],
  outputs: 2,
  run([array], call) {
    const rootOf = (t: Matrix, poll: Poll): Matrix => {
      if (t.diagonal().some(isZero))
        call.runtime.warn("Octave:sqrtm:SingularMatrix", "sqrtm: matrix is singular, may not have a square root");
      return triangularRoot(t, poll);
    };
    const root = applied(array, call, sqrt, (a, poll) => throughSchur(a, poll, (t) => rootOf(t, poll)));
    if (call.nargout < 2) return root;
    const [a, s] = [toMatrix(array), toMatrix(root)];
    return [root, scalarOf(floatClassOf(array), frobeniusNorm(combine(1, multiply(s, s), -1, a)) / frobeniusNorm(a))];
  },
});

export const logm = builtin({
  name: "logm",
  usage: ["S = logm (A)", "S = logm (A, MAX_ROOTS)", "[S, ROOTS] = logm (...)"],
  help: "Compute the principal logarithm of a matrix. ROOTS counts the square roots that it took.",
  params: [square("A"), p.optional(p.positiveInteger("MAX_ROOTS"), 100)],
  outputs: 2,
  run([array, maxRoots], call) {
    let count = 0;
    const logarithmOf = (t: Matrix, poll: Poll): Matrix => {
      if (t.diagonal().some(isNegative)) {
        const message =
          "logm: principal matrix logarithm is not defined for matrices with negative eigenvalues; computing non-principal logarithm";
        call.runtime.warn("Octave:logm:non-principal", message);
      }
      const { value, roots } = triangularLogarithm(t, Math.min(maxRoots, 1000), poll);
      count = roots;
      return value;
    };
    return [applied(array, call, log, (a, poll) => throughSchur(a, poll, (t) => logarithmOf(t, poll))), count];
  },
});

export const sylvester = builtin({
  name: "sylvester",
  usage: ["X = sylvester (A, B, C)"],
  help: "Solve A*X + X*B = C.",
  params: [square("A"), square("B"), matrix2d("C")],
  run([a, b, c], call) {
    if (c.rows !== a.rows || c.columns !== b.rows) throw call.error("nonconformant matrices");
    const x = computing(call, (poll) => {
      const [left, right] = [a, b].map((each) => triangularForm(finiteForEig(each), poll));
      const y = triangularSylvester(
        left.t,
        right.t,
        multiply(multiply(left.q.adjoint(), toMatrix(c), poll), right.q, poll),
      );
      return multiply(multiply(left.q, y, poll), right.q.adjoint(), poll);
    });
    return fromMatrix(floatClassOf(a, b, c), a.isComplex || b.isComplex || c.isComplex ? x : x.realPart());
  },
});
