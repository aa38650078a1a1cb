/** Polynomials as vectors of coefficients, the highest power first. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { ONE, ZERO, abs, conj, div, neg, real, scaled } from "../../numeric/complex-arithmetic.js";
import type { Complex } from "../../numeric/complex.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { generalisedEigen } from "../../numeric/linear/pencil.js";
import { multiply } from "../../numeric/linear/product.js";
import { combine, times } from "../../numeric/linear/vectors.js";
import {
  type Polynomial,
  companion,
  derivative,
  divide,
  fromRoots,
  product,
  reduced,
  rootsOf,
  sum,
} from "../../numeric/polynomial.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import {
  EMPTY,
  type NumArray,
  type Value,
  charRow,
  checkedCount,
  floatClassOf,
  isVector,
  rowVector,
  toArray,
} from "../../values/index.js";
import { orCodes } from "../lenient.js";
import { solveEigen } from "../linear-algebra/eigenvalues.js";
import { computing, finiteForEig, matrix2d, newMatrix, square, vector } from "../linear-algebra/operands.js";

/** A vector, or an empty array. */
export const polynomial = p.paramKind<Polynomial>("a vector", (value, call) => {
  const array = p.numeric("P", "a vector").check(value, call);
  return isVector(array) || array.numel === 0 ? toMatrix(array).entries() : undefined;
});

export function coefficientRow(c: Polynomial, call: Call): Value {
  return fromMatrix(floatClassOf(...call.args), Matrix.of(c), [1, c.length]);
}

export function coefficientColumn(c: Polynomial, call: Call): Value {
  return fromMatrix(floatClassOf(...call.args), Matrix.of(c));
}

export function finiteRoots(c: Polynomial, call: Call): Complex[] {
  if (!Matrix.of(c).isFinite()) throw call.error("inputs must not contain Inf or NaN");
  checkedCount(c.length ** 2);
  return computing(call, (poll) => rootsOf(c, poll));
}

export const roots = builtin({
  name: "roots",
  usage: ["R = roots (C)"],
  help: "Find the roots of a polynomial, as the eigenvalues of its companion matrix.",
  params: [orCodes(polynomial("C"))],
  run: ([c], call) => (c.every((each) => abs(each) === 0) ? EMPTY : coefficientColumn(finiteRoots(c, call), call)),
});

/** The monic polynomial with these roots, which is real if they come in conjugate pairs. */
function polynomialWith(zeros: readonly Complex[]): Polynomial {
  const keys = (list: readonly Complex[]): string =>
    list
      .map(({ re, im }) => `${re} ${im}`)
      .sort()
      .join();
  return keys(zeros) === keys(zeros.map(conj)) ? fromRoots(zeros).map(({ re }) => real(re)) : fromRoots(zeros);
}

export const poly = builtin({
  name: "poly",
  usage: ["C = poly (R)", "C = poly (A)"],
  help: "Make the polynomial whose roots are R, or the characteristic polynomial of the square matrix A.",
  params: [matrix2d("X")],
  run([x], call) {
    if (x.numel === 0 || isVector(x)) return coefficientRow(polynomialWith(toMatrix(x).entries()), call);
    return coefficientRow(
      polynomialWith(
        solveEigen(square("X", "a vector or a square matrix").check(x, call), undefined, 0, [], call).values,
      ),
      call,
    );
  },
});

export const compan = builtin({
  name: "compan",
  usage: ["A = compan (C)"],
  help: "Make the companion matrix of a polynomial, whose eigenvalues are its roots.",
  params: [vector("C")],
  run([c]) {
    checkedCount(c.numel ** 2);
    return c.numel === 0 ? EMPTY : fromMatrix(floatClassOf(c), companion(toMatrix(c).entries()));
  },
});

export const deconv = builtin({
  name: "deconv",
  usage: ["B = deconv (Y, A)", "[B, R] = deconv (Y, A)"],
  help: "Divide the polynomial Y by A, so that Y = conv (A, B) + R.",
  params: [vector("Y"), vector("A")],
  outputs: 2,
  run([y, a], call) {
    if (a.numel === 0) throw call.error("A must not be empty");
    const [quotient, rest] = divide(toMatrix(y).entries(), toMatrix(a).entries());
    return [quotient.length > 0 ? quotient : [ZERO], rest].map((c) =>
      (y.rows === 1 ? coefficientRow : coefficientColumn)(c, call),
    );
  },
});

function commonDivisor(first: Polynomial, second: Polynomial, tolerance: number): Polynomial {
  const monic = (c: Polynomial): Polynomial => c.map((each) => div(each, c[0]));
  for (let [a, b] = [reduced(first), reduced(second)]; ;) {
    if (b.length === 1) return abs(b[0]) === 0 ? monic(a) : [ONE];
    [a, b] = [b, reduced(divide(a, monic(b))[1], tolerance)];
    if (b.length > 1) b = monic(b);
  }
}

const GCD_TOLERANCE = Math.sqrt(Number.EPSILON);

export const polygcd = builtin({
  name: "polygcd",
  usage: ["Q = polygcd (B, A)", "Q = polygcd (B, A, TOL)"],
  help: "Find the greatest common divisor of two polynomials. Remainders below TOL count as zero.",
  params: [polynomial("B"), polynomial("A"), p.optional(p.realScalar("TOL"), GCD_TOLERANCE)],
  run: ([b, a, tolerance], call) => coefficientRow(commonDivisor(b, a, Math.max(tolerance || 0, 0)), call),
});

export const polyder = builtin({
  name: "polyder",
  usage: ["K = polyder (P)", "K = polyder (A, B)", "[Q, D] = polyder (B, A)"],
  help: "Differentiate a polynomial, the product of two, or with two outputs or none their quotient.",
  params: [orCodes(polynomial("P")), p.optional(polynomial("A"))],
  outputs: 2,
  run([b, a], call) {
    if (b.length === 0 || a?.length === 0) throw call.error("argument must be a vector");
    if (a === undefined || call.nargout === 1) return coefficientRow(derivative(a ? product(b, a) : b), call);
    const parts = [reduced(sum(product(derivative(b), a), product(b, derivative(a)).map(neg))), product(a, a)];
    const common = commonDivisor(parts[0], parts[1], GCD_TOLERANCE);
    const [above, below] = parts.map((part) => reduced(divide(part, common)[0]));
    return [above, below].map((part) =>
      coefficientRow(
        part.map((each) => div(each, below[0])),
        call,
      ),
    );
  },
});

export const polyint = builtin({
  name: "polyint",
  usage: ["Q = polyint (P)", "Q = polyint (P, K)"],
  help: "Integrate a polynomial, with the constant K, by default 0.",
  params: [orCodes(polynomial("P")), p.optional(polynomial("K", "a scalar"), [ZERO])],
  run([c, constant], call) {
    if (constant.length !== 1) throw call.error("the constant of integration must be a scalar");
    return c.length === 0
      ? EMPTY
      : coefficientRow([...c.map((each, k) => div(each, real(c.length - k))), constant[0]], call);
  },
});

export const polyreduce = builtin({
  name: "polyreduce",
  usage: ["P = polyreduce (C)"],
  help: "Remove the leading zeros of a polynomial.",
  params: [vector("C", "a non-empty vector")],
  run([c], call) {
    if (c.numel === 0) throw call.error("C must be a non-empty vector");
    return (c.rows === 1 ? coefficientRow : coefficientColumn)(reduced(toMatrix(c).entries()), call);
  },
});

export const polyaffine = builtin({
  name: "polyaffine",
  usage: ["G = polyaffine (F, MU)"],
  help: "Substitute (x - MU(1)) / MU(2) into the polynomial F, which undoes the scaling of polyfit.",
  params: [polynomial("F"), polynomial("MU")],
  run([c, mu], call) {
    if (mu.length !== 2) throw call.error("MU must be a two-element vector");
    const line = [div(ONE, mu[1]), neg(div(mu[0], mu[1]))];
    return coefficientRow(
      c.reduce<Polynomial>((result, each) => sum(product(result, line), [each]), []),
      call,
    );
  },
});

export const polyvalm = builtin({
  name: "polyvalm",
  usage: ["Y = polyvalm (C, X)"],
  help: "Evaluate a polynomial at a square matrix, with matrix powers.",
  params: [polynomial("C"), square("X")],
  run([c, x], call) {
    const [a, identity] = [toMatrix(x), Matrix.identity(x.rows)];
    const value = computing(call, (poll) =>
      c.reduce((y, each) => combine(1, multiply(y, a, poll), 1, times(identity, each)), Matrix.zeros(x.rows, x.rows)),
    );
    return fromMatrix(floatClassOf(...call.args), value);
  },
});

export const polyout = builtin({
  name: "polyout",
  usage: ["polyout (C)", "polyout (C, X)", "STR = polyout (...)"],
  help: 'Print a polynomial in the variable named X, by default "s".',
  params: [vector("first argument"), p.optional(p.text("second argument"), "s")],
  run([array, name], { runtime, nargout }) {
    const terms = toMatrix(array)
      .entries()
      .map((c, k) => {
        const negative = k > 0 && c.re < 0;
        const digits = toArray(
          runtime.call("num2str", fromMatrix("double", Matrix.of([scaled(c, negative ? -1 : 1)])), 5),
        ).text;
        const power = array.numel - 1 - k;
        return `${k === 0 ? "" : negative ? " - " : " + "}${c.im === 0 ? digits : `(${digits})`}${power > 0 ? `*${name}^${power}` : ""}`;
      });
    return nargout > 0 ? charRow(terms.join("")) : runtime.output.write(`${terms.join("")}\n`);
  },
});

export const polyeig = builtin({
  name: "polyeig",
  usage: ["Z = polyeig (C0, C1, ..., CL)", "[V, Z] = polyeig (C0, C1, ..., CL)"],
  help: "Find the Z for which C0 + C1*Z + ... + CL*Z^L is singular, and its null vectors.",
  params: [square("C0"), p.rest(square("C1"))],
  outputs: 2,
  run([first, others], call) {
    const [n, terms] = [first.rows, [first, ...others] as NumArray[]];
    if (others.some((each) => each.rows !== n)) throw call.error("coefficients must have the same dimensions");
    const size = n * others.length;
    const [a, b] = [newMatrix(size, size), Matrix.identity(size)];
    for (let i = n; i < size; i++) a.set(i, i - n, ONE);
    terms
      .reverse()
      .forEach(
        (term, k) =>
          size > 0 &&
          (k === 0 ? b : a).setBlock(0, Math.max(k - 1, 0) * n, times(finiteForEig(term), real(k === 0 ? 1 : -1))),
      );
    const { values, right } = computing(call, (poll) => generalisedEigen(a, b, call.nargout > 1 ? 1 : 0, false, poll));
    return right
      ? [
          fromMatrix(floatClassOf(...call.args), right.block(Math.max(size - n, 0), 0, Math.min(n, size), size)),
          coefficientColumn(values, call),
        ]
      : coefficientColumn(values, call);
  },
});

export const padecoef = builtin({
  name: "padecoef",
  usage: ["[NUM, DEN] = padecoef (T)", "[NUM, DEN] = padecoef (T, N)"],
  help: "Approximate the delay exp (-s*T) by a quotient of polynomials of degree N, by default 1.",
  params: [p.realScalar("T", "a non-negative scalar"), p.optional(p.realScalar("N", "a non-negative scalar"), 1)],
  outputs: 2,
  run([delay, degree], call) {
    if (!(delay >= 0 && degree >= 0) || call.args.some((arg) => typeof arg === "boolean"))
      throw call.error("T and N must be non-negative scalars");
    const n = delay === 0 ? 0 : Math.round(degree);
    const below = newMatrix(1, n + 1).re.fill(1);
    for (let k = 1; k <= n; k++) below[k] = (below[k - 1] * (n + k) * (n - k + 1)) / k;
    below.forEach((c, k) => (below[k] = c * delay ** (n - k)));
    return [rowVector(below.map((c, k) => ((n - k) % 2 === 0 ? c : -c))), rowVector(below)];
  },
});
