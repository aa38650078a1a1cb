/** Functions that Octave has for large sparse problems, here on full matrices. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { abs, sub } from "../../numeric/complex-arithmetic.js";
import type { Complex } from "../../numeric/complex.js";
import { Matrix, positions } from "../../numeric/linear/matrix.js";
import { multiply } from "../../numeric/linear/product.js";
import { factor } from "../../numeric/linear/solve.js";
import { type Field, inner, norm, plus } from "../../numeric/solvers/columns.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import { formatText } from "../../text/index.js";
import { Struct, type Value, columnVector, isEmpty, isNumeric, isScalar, isText } from "../../values/index.js";
import { solveEigen } from "./eigenvalues.js";
import { diagonalValue, square } from "./operands.js";

/** What each choice of `eigs` makes largest. */
const MERITS: Readonly<Record<string, (z: Complex) => number>> = {
  lm: abs,
  sm: (z) => -abs(z),
  la: (z) => z.re,
  sa: (z) => -z.re,
  lr: (z) => z.re,
  sr: (z) => -z.re,
  li: (z) => Math.abs(z.im),
  si: (z) => -Math.abs(z.im),
};

/** From this order on, Octave lists the values around a point from the greatest down. */
const LARGE_ORDER = 13;

export const eigs = builtin({
  name: "eigs",
  usage: ["D = eigs (A, K, SIGMA)", "[V, D, FLAG] = eigs (A, B, K, SIGMA, OPTS)"],
  help: 'Find K eigenvalues, by default 6: those nearest the number SIGMA, or the largest or smallest in magnitude ("lm", "sm"), real part ("la", "sa", "lr", "sr") or imaginary part ("li", "si"). All are computed, so OPTS has no effect.',
  params: [square("A"), p.rest(p.anyValue("K"))],
  outputs: 3,
  run([a, rest], call) {
    const given = rest.length > 0 && !isScalar(rest[0]) ? rest.shift() : undefined;
    const [count = 6, sigma] = rest.filter((arg) => !(arg instanceof Struct));
    const centre =
      sigma !== undefined && !isText(sigma) ? toMatrix(p.numeric("SIGMA").check(sigma, call)).at(0) : undefined;
    const word = isText(sigma) ? p.oneOf("SIGMA", Object.keys(MERITS)).check(sigma, call) : "lm";
    const merit = centre ? (z: Complex): number => -abs(sub(z, centre)) : MERITS[word];
    const { values, right } = solveEigen(
      a,
      given === undefined || isEmpty(given) ? undefined : given,
      call.nargout > 1 ? 1 : 0,
      [],
      call,
    );
    const chosen = positions(a.rows)
      .sort((i, j) => merit(values[j]) - merit(values[i]))
      .slice(0, p.positiveInteger("K").check(count, call));
    if ((centre || word === "sm") && a.rows >= LARGE_ORDER) chosen.sort((i, j) => values[j].re - values[i].re);
    const picked = chosen.map((k) => values[k]);
    return right
      ? [fromMatrix("double", right.pickColumns(chosen)), diagonalValue("double", picked), 0]
      : fromMatrix("double", Matrix.of(picked));
  },
});

/** Applies a function, or else multiplies or divides by a matrix. An empty one changes nothing. */
export function operator(given: Value | undefined, n: number, divides: boolean, extras: Value[], call: Call): Field {
  if (given === undefined || (isEmpty(given) && divides)) return (x) => x;
  if (isNumeric(given)) {
    const a = toMatrix(square("A").check(given, call));
    if (a.rows !== n) throw call.error("the matrices must have as many rows as B");
    return divides ? factor(a).solve : (x): Matrix => multiply(a, x);
  }
  return (x) => {
    const y = toMatrix(call.runtime.call(given, fromMatrix("double", x.copy()), ...extras));
    if (y.rows !== n || y.columns !== 1) throw call.error("the function must return a column as long as B");
    return y;
  };
}

export const pcg = builtin({
  name: "pcg",
  usage: ["X = pcg (A, B)", "[X, FLAG, RELRES, ITER, RESVEC] = pcg (A, B, TOL, MAXIT, M1, M2, X0, ...)"],
  help: "Solve A*X = B by conjugate gradients, for a Hermitian positive definite A, with the preconditioner M1*M2. Each may be a function. FLAG is 0 on convergence, 1 after MAXIT steps, and 4 if A is not positive definite.",
  params: [
    p.anyValue("A"),
    p.numeric("B"),
    p.optionalOrEmpty(p.realScalar("TOL")),
    p.optionalOrEmpty(p.nonNegativeInteger("MAXIT")),
    p.optional(p.anyValue("M1")),
    p.optional(p.anyValue("M2")),
    p.optionalOrEmpty(p.numeric("X0")),
    p.rest(p.anyValue("P")),
  ],
  outputs: 5,
  run([a, column, tolerance = 1e-6, limit, m1, m2, start, extras], call) {
    const b = toMatrix(column);
    if (b.columns !== 1 || (start && start.numel !== b.rows))
      throw call.error("B and X0 must be columns of one length");
    const [apply, first, second] = [a, m1, m2].map((given, k) => operator(given, b.rows, k > 0, extras, call));
    const product = (x: Matrix, y: Matrix): number => inner(x.widened(y.isComplex), y.widened(x.isComplex));
    let x = start && norm(b) > 0 ? Matrix.of(toMatrix(start).entries()) : Matrix.zeros(b.rows, 1);
    let [residual, direction, previous] = [plus(b, -1, apply(x)), Matrix.zeros(b.rows, 1), 1];
    let [best, bestStep, flag] = [x, 0, 1];
    const sizes = [norm(residual)];
    while (sizes[bestStep] > tolerance * norm(b) && sizes.length <= (limit ?? Math.min(b.rows, 20)) && flag === 1) {
      call.runtime.poll();
      const z = second(first(residual));
      const energy = product(z, residual);
      direction = plus(z, energy / previous, direction);
      const image = apply(direction);
      const length = energy / product(direction, image);
      if (!(length > 0 && length < Infinity)) flag = 4;
      else {
        [x, residual, previous] = [plus(x, length, direction), plus(residual, -length, image), energy];
        if (norm(residual) <= sizes[bestStep]) [best, bestStep] = [x, sizes.length];
        sizes.push(norm(residual));
      }
    }
    const relative = norm(b) === 0 ? 0 : sizes[bestStep] / norm(b);
    if (relative <= tolerance) flag = 0;
    if (call.nargout < 2) {
      const outcome = flag === 0 ? "converged" : "stopped without converging";
      call.runtime.output.write(
        formatText(`pcg ${outcome} at iteration %d with relative residual %g\n`, [bestStep, relative]),
      );
    }
    return [fromMatrix("double", best), flag, relative, bestStep, columnVector(sizes)];
  },
});
