/** Finding the eigenvalues that `eigs` or `svds` was asked for: the transformation of the problem, and Octave's order. */
import { type Call, p } from "../../interpreter/declare.js";
import { ONE, abs, add, div, real, sub } from "../../numeric/complex-arithmetic.js";
import { Complex } from "../../numeric/complex.js";
import { EPS, Matrix, positions } from "../../numeric/linear/matrix.js";
import type { Field } from "../../numeric/solvers/columns.js";
import { type EigenSearch, type RitzPairs, krylovSchur, scatteredVector } from "../../numeric/sparse/arnoldi.js";
import { inverseOrder } from "../../numeric/sparse/assemble.js";
import { choleskyFactor, fromUpperTriangle } from "../../numeric/sparse/factors.js";
import { symmetricGraph } from "../../numeric/sparse/graph.js";
import { norm } from "../../numeric/sparse/krylov.js";
import { bestElimination } from "../../numeric/sparse/ordering.js";
import { timesDense } from "../../numeric/sparse/product.js";
import { permuted } from "../../numeric/sparse/select.js";
import { byColumns } from "../../numeric/sparse/solve.js";
import { triangularSolver } from "../../numeric/sparse/substitution.js";
import { binaryOperation } from "../../operations/index.js";
import { toMatrix } from "../../operations/matrix-values.js";
import { toSparseMatrix } from "../../operations/sparse/values.js";
import { type Struct, type Value, complexScalar, isComplex, isEmpty, isTrue, toNumber } from "../../values/index.js";
import { computing } from "../linear-algebra/operands.js";
import { divider, multiplier } from "./operators.js";

export const WORDS = ["lm", "sm", "la", "sa", "be", "lr", "sr", "li", "si"] as const;
export type Word = (typeof WORDS)[number];

/** The positions of the values, the most wanted first. `inPairs` lets a value and its conjugate count alike. */
export function ranked(values: readonly Complex[], choice: Word | Complex, inPairs: boolean): number[] {
  if (choice === "be") {
    const rising = ranked(values, "sa", inPairs);
    return rising.map((_, k) => rising[k % 2 === 0 ? rising.length - 1 - k / 2 : (k - 1) / 2]);
  }
  const merit = (z: Complex): number => {
    if (typeof choice !== "string") return -abs(sub(z, choice));
    const size = choice[1] === "m" ? abs(z) : choice[1] !== "i" ? z.re : inPairs ? Math.abs(z.im) : z.im;
    return choice[0] === "l" ? size : -size;
  };
  return positions(values.length).sort((i, j) => merit(values[j]) - merit(values[i]));
}

/** Reads the fields `p`, `tol`, `maxit` and `v0`. */
export function searchOf(options: Struct | undefined, count: number, size: number, call: Call): EigenSearch {
  const option = <T>(name: string, kind: (name: string) => p.Check<T>): T | undefined => {
    const given = options?.get(name);
    return given === undefined || isEmpty(given) ? undefined : kind(`opts.${name}`).check(given, call);
  };
  const [width, start] = [option("p", p.integer), option("v0", p.numeric)];
  if (width !== undefined && (width <= count || width > size))
    throw call.error("opts.p must be greater than k and less than or equal to n");
  if (start && start.numel !== size) throw call.error("opts.v0 must be n-by-1");
  return {
    count,
    width: Math.min(width ?? Math.max(2 * count + 1, 20), size),
    tolerance: option("tol", p.realScalar) ?? EPS,
    restarts: option("maxit", p.positiveInteger) ?? 300,
    start: start && Matrix.of(toMatrix(start).entries()),
  };
}

/** A * x = lambda * B * x */
export interface Pencil {
  readonly size: number;
  /** A matrix, or a function that multiplies by A, or where there is a shift, divides by A - shift * B. */
  readonly a: Value | Field;
  readonly b: Value | undefined;
  readonly isHermitian: boolean;
  readonly isComplex: boolean;
}

/** For B = R' * R, the ways between x and y = R * x, in which the problem is an ordinary one. */
interface Root {
  readonly divide: Field;
  readonly divideByAdjoint: Field;
  readonly times: Field;
  readonly timesAdjoint: Field;
}

/** Null unless the matrix is positive definite. One that was assembled or multiplied out is Hermitian only to within rounding. */
function rootOf(given: Value, call: Call): Root | null {
  if (!isTrue(call.runtime.call("ishermitian", given, 100 * EPS))) return null;
  const b = fromUpperTriangle(toSparseMatrix(given));
  const { order } = bestElimination(symmetricGraph(b, b));
  const r = computing(call, (poll) => choleskyFactor(permuted(b, order, order), poll));
  if (r.rows < b.rows) return null;
  const [lower, place] = [r.adjoint(), inverseOrder(order)];
  return {
    divide: (y) => byColumns(triangularSolver(r, "upper"), r.isComplex, y).pickRows(place),
    divideByAdjoint: (x) => byColumns(triangularSolver(lower, "lower"), r.isComplex, x.pickRows(order)),
    times: (x) => timesDense(r, x.pickRows(order)),
    timesAdjoint: (y) => timesDense(lower, y).pickRows(place),
  };
}

/** Divides by A - shift * B. A shift that is an eigenvalue to within rounding moves a little, and is returned too. */
function shiftedInverse(a: Value, { b, size }: Pencil, shift: Complex, call: Call): [Field, Complex] {
  const { runtime } = call;
  const mass = b ?? runtime.call("speye", size);
  const solverAt = (z: Complex): ReturnType<typeof divider> =>
    divider(binaryOperation("-", a, binaryOperation("*", complexScalar(z), mass, runtime), runtime), call);
  const [{ rcond, solve }, probe] = [solverAt(shift), scatteredVector(size, 0)];
  const [scale, massScale] = [a, mass].map(
    (each) => toNumber(runtime.call("norm", runtime.call("double", each), 1)) || 1,
  );
  if (rcond >= EPS && norm(solve(probe)) * scale < 1e12 * norm(probe)) return [solve, shift];
  const moved = sub(shift, real((1e-8 * scale) / massScale));
  return [solverAt(moved).solve, moved];
}

/** The wanted eigenpairs, by a Krylov method. Those near a point are the largest of the shifted inverse. */
export function krylovEigen(pencil: Pencil, choice: Word | Complex, search: EigenSearch, call: Call): RitzPairs {
  const { size, a, b } = pencil;
  const asked = choice === "sm" ? real(0) : choice;
  const root = b === undefined ? null : rootOf(b, call);
  let [apply, shift]: [Field, Complex | null] = [(x): Matrix => x, null];
  if (typeof asked === "string") {
    if (b !== undefined && root === null) throw call.error("The matrix B is not positive definite");
    const times = typeof a === "function" ? a : multiplier(a);
    apply = root ? (y): Matrix => root.divideByAdjoint(times(root.divide(y))) : times;
  } else {
    const [solve, used] = typeof a === "function" ? [a, asked] : shiftedInverse(a, pencil, asked, call);
    const mass = b === undefined ? apply : multiplier(b);
    apply = root ? (y): Matrix => root.times(solve(root.timesAdjoint(y))) : (x): Matrix => solve(mass(x));
    shift = used;
  }
  const isReal = !pencil.isComplex && !shift?.im && !search.start?.isComplex && !(b !== undefined && isComplex(b));
  const checked: Field = (x) => {
    const image = apply(x);
    if (!image.isFinite()) throw call.error("the problem has Inf or NaN values");
    if (image.isComplex && isReal)
      throw call.error("the function returns complex numbers, so opts.isreal must be false");
    return image;
  };
  const isHermitian = pencil.isHermitian && !shift?.im && (b === undefined || root !== null);
  const rank = (values: readonly Complex[]): number[] => ranked(values, shift ? "lm" : asked, isReal);
  const found = computing(call, (poll) =>
    krylovSchur({ size, apply: checked, isHermitian, isComplex: !isReal, rank }, search, poll),
  );
  return {
    values: found.values.map((value) => (shift ? add(shift, div(ONE, value)) : value)),
    vectors: root ? root.divide(found.vectors) : found.vectors,
    converged: found.converged,
  };
}

/** Values that have not converged become NaN, with their vectors, and go last. Returns whether there were any. */
export function withoutUnconverged(
  { values, vectors, converged }: RitzPairs,
  order: readonly number[],
  isSymmetric: boolean,
  call: Call,
): [Complex[], Matrix, boolean] {
  const good = order.filter((k) => converged[k]);
  const kept = Matrix.zeros(vectors.rows, order.length);
  kept.re.fill(NaN);
  kept.setBlock(0, 0, vectors.pickColumns(good));
  if (good.length < order.length) {
    const share = good.length === 0 ? "None" : `Only ${good.length}`;
    call.runtime.warn(
      "Octave:eigs:UnconvergedEigenvalues",
      `eigs: ${share} of the ${order.length} requested eigenvalues converged`,
    );
  }
  const isReal = isSymmetric || (good.length > 0 && good.every((k) => values[k].im === 0));
  return [
    order.map((_, k) => (k < good.length ? values[good[k]] : new Complex(NaN, isReal ? 0 : NaN))),
    kept,
    good.length < order.length,
  ];
}
