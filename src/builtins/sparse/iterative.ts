/** The iterative solvers of linear systems. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { real } from "../../numeric/complex-arithmetic.js";
import { EPS, Matrix } from "../../numeric/linear/matrix.js";
import { hermitianEigen } from "../../numeric/linear/symmetric-eigen.js";
import type { Field } from "../../numeric/solvers/columns.js";
import {
  type Method,
  type System,
  biconjugate,
  conjugateGradients,
  conjugateResiduals,
  conjugateSquared,
  inner,
  minimalResidual,
  norm,
  residualOf,
  smoothed,
  stabilised,
} from "../../numeric/sparse/krylov.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import { formatText } from "../../text/index.js";
import { type Value, charRow, columnVector, floatClassOf, isEmpty, matrix, rowVector } from "../../values/index.js";
import { warningFrom } from "../programming/assert.js";
import { type Outcome, BROKE_DOWN, CONVERGED, EXHAUSTED, SINGULAR, STAGNATED, summaryOf } from "./iteration-report.js";
import { divider, functionOperator, isMatrix, multiplier, orderOf } from "./operators.js";

interface Solver {
  readonly name: string;
  readonly how: string;
  readonly method: Method;
  /** The method yields so many iterates for each iteration. */
  readonly stages?: number;
  /** A function is told by its second argument whether to transpose. */
  readonly transposes?: boolean;
}

interface Request {
  readonly system: System;
  readonly isSingular: boolean;
  readonly start: Matrix;
  readonly tolerance: number;
  readonly most: number | undefined;
  readonly restart: number;
}

function systemOf(
  given: readonly (Value | undefined)[],
  b: Matrix,
  transposes: boolean,
  extras: Value[],
  call: Call,
): [System, isSingular: boolean] {
  let isSingular = false;
  const operator = (each: Value | undefined, k: number, word: string): Field => {
    if (each === undefined) return (x) => x;
    if (!isMatrix(each)) return functionOperator(each, transposes ? [charRow(word), ...extras] : extras, call);
    if (orderOf(each, k === 0 ? "A" : "a preconditioner", call) !== b.rows)
      throw call.error("the matrices must have as many rows as B");
    const a = word === "transp" ? call.runtime.call("ctranspose", each) : each;
    if (k === 0) return multiplier(a);
    const { rcond, solve } = divider(a, call);
    isSingular ||= rcond === 0;
    return solve;
  };
  const [apply, first, second] = given.map((each, k) => operator(each, k, "notransp"));
  const [applyAdjoint, firstAdjoint, secondAdjoint] = transposes
    ? given.map((each, k) => operator(each, k, "transp"))
    : [];
  const precondition: Field = (x) => second(first(x));
  // A function shows that it divides by a singular matrix through the warning.
  if (given.slice(1).some((each) => each !== undefined && !isMatrix(each))) {
    const { identifier } = warningFrom(call, () => (isSingular ||= !precondition(b).isFinite()));
    isSingular ||= identifier === "Octave:singular-matrix";
  }
  return [
    { b, apply, applyAdjoint, precondition, preconditionAdjoint: (x) => firstAdjoint(secondAdjoint(x)) },
    isSingular,
  ];
}

function requestOf({ name, transposes = false }: Solver, call: Call): Request {
  const [a, column, ...rest] = call.args;
  const b = toMatrix(p.numeric("B").check(column, call));
  const n = b.rows;
  const take = <T>(kind: p.Check<T>): T | undefined => {
    const next = rest.shift();
    return next === undefined || isEmpty(next) ? undefined : kind.check(next, call);
  };
  const restart = name === "gmres" ? Math.min(take(p.positiveInteger("RESTART")) ?? n, n) : n;
  const [tolerance = 1e-6, most] = [take(p.realScalar("TOL")), take(p.nonNegativeInteger("MAXIT"))];
  const [m1, m2] = [take(p.anyValue("M1")), name === "pcr" ? undefined : take(p.anyValue("M2"))];
  const x0 = take(p.numeric("X0"));
  if (b.columns !== 1 || (x0 && x0.numel !== n)) throw call.error("B and X0 must be columns of one length");
  const [system, isSingular] = systemOf([a, m1, m2], b, transposes, rest, call);
  const start = x0 && norm(b) > 0 ? Matrix.of(toMatrix(x0).entries()) : Matrix.zeros(n, 1);
  return { system, isSingular, start, tolerance, most, restart };
}

function stepLimit({ name, stages = 1 }: Solver, { system, most, restart }: Request): number {
  const n = system.b.rows;
  if (name !== "gmres") return stages * (most ?? (name === "pcr" ? 20 : Math.min(n, 20)));
  return restart < n ? restart * (most ?? Math.min(10, n / restart)) : (most ?? Math.min(10, n));
}

function iterate(solver: Solver, request: Request, call: Call): Outcome {
  const { system, start, tolerance, restart, isSingular } = request;
  const measure = (r: Matrix): number => norm(solver.name === "gmres" && !isSingular ? system.precondition(r) : r);
  const [whole, limit] = [measure(system.b), stepLimit(solver, request)];
  const sizes = [measure(residualOf(system, start))];
  const iterates = solver.method(system, start, restart);
  let [best, bestStep, flag] = [start, 0, isSingular ? SINGULAR : EXHAUSTED];
  while (sizes[bestStep] > tolerance * whole && sizes.length <= limit && flag === EXHAUSTED) {
    call.runtime.poll();
    const { value } = iterates.next();
    if (!value) flag = BROKE_DOWN;
    else {
      if (value.size <= sizes[bestStep]) [best, bestStep] = [value.x, sizes.length];
      if (value.moved <= EPS * norm(value.x)) flag = STAGNATED;
      sizes.push(value.size);
    }
  }
  const relative = whole === 0 ? 0 : sizes[bestStep] / whole;
  return { best, bestStep, sizes, relative, flag: relative <= tolerance ? CONVERGED : flag };
}

function solve(solver: Solver, request: Request, call: Call): [Value[], Outcome] {
  const { name, stages = 1 } = solver;
  const { tolerance, restart, system } = request;
  const outcome = iterate(solver, request, call);
  const { best, bestStep, flag, relative, sizes } = outcome;
  const x = fromMatrix(floatClassOf(...call.args), best);
  if (name === "pcr") {
    if (call.nargout < 2 && flag !== CONVERGED)
      call.runtime.warn("", formatText("pcr: stopped without converging, at a relative residual of %g\n", [relative]));
    return [[x, flag > EXHAUSTED ? STAGNATED : flag, relative, bestStep, rowVector(sizes)], outcome];
  }
  if (call.nargout < 2)
    call.runtime.output.write(summaryOf(name, outcome, tolerance, restart < system.b.rows ? restart : null));
  const cycle = Math.ceil(bestStep / restart) || 0;
  const steps = name === "tfqmr" ? Math.floor(bestStep / stages) : bestStep / stages;
  const count = name === "gmres" ? rowVector([cycle, bestStep - Math.max(cycle - 1, 0) * restart]) : steps;
  return [[x, flag, relative, count, columnVector(sizes)], outcome];
}

const PARAMS = [p.anyValue("A"), p.anyValue("B"), p.rest(p.anyValue("TOL"))];
const FLAGS =
  "FLAG is 0 on convergence, 1 after MAXIT steps, 2 if the preconditioner is singular, 3 on stagnation, and 4";

function declare(solver: Solver): Builtin {
  const { name, how } = solver;
  const [restart, factors] = [name === "gmres" ? "RESTART, " : "", name === "pcr" ? ["M"] : ["M1", "M2"]];
  const flags = name === "pcr" ? "FLAG is 0 on convergence, 1 after MAXIT steps, and 3" : FLAGS;
  return builtin({
    name,
    usage: [`[X, FLAG, RELRES, ITER, RESVEC] = ${name} (A, B, ${restart}TOL, MAXIT, ${factors.join(", ")}, X0, ...)`],
    help: `Solve A*X = B by ${how}, with the preconditioner ${factors.join("*")}. Each matrix may be a function. ${flags} if the method breaks down.`,
    params: PARAMS,
    outputs: 5,
    run: (_, call) => solve(solver, requestOf(solver, call), call)[0],
  });
}

const SOLVERS: readonly Solver[] = [
  {
    name: "gmres",
    method: minimalResidual,
    how: "the generalised minimal residual method, begun anew after RESTART steps",
  },
  { name: "bicg", method: biconjugate, how: "biconjugate gradients", transposes: true },
  { name: "bicgstab", method: stabilised, how: "stabilised biconjugate gradients", stages: 2 },
  { name: "cgs", method: conjugateSquared(false), how: "conjugate gradients squared" },
  { name: "qmr", method: smoothed(biconjugate), how: "the quasi-minimal residual method", transposes: true },
  {
    name: "tfqmr",
    method: smoothed(conjugateSquared(true)),
    how: "the transpose-free quasi-minimal residual method",
    stages: 2,
  },
  { name: "pcr", method: conjugateResiduals, how: "conjugate residuals, for a Hermitian A" },
];

export const solvers = SOLVERS.map(declare);

/** The steps of conjugate gradients define the tridiagonal matrix of Lanczos's method, whose extreme eigenvalues these are. */
function eigenvalueEstimates(lengths: readonly number[], energies: readonly number[]): Value {
  const ratio = (k: number): number => energies[k] / energies[k - 1];
  const t = Matrix.from(lengths.length, lengths.length, (i, j) => {
    if (i === j) return real(1 / lengths[i] + (i > 0 ? ratio(i) / lengths[i - 1] : 0));
    return real(Math.abs(i - j) === 1 ? Math.sqrt(ratio(Math.max(i, j))) / lengths[Math.min(i, j)] : 0);
  });
  const { values } = hermitianEigen(t, false);
  return rowVector([values[0] ?? NaN, values.at(-1) ?? NaN]);
}

export const pcg = builtin({
  name: "pcg",
  usage: ["X = pcg (A, B)", "[X, FLAG, RELRES, ITER, RESVEC, EIGEST] = pcg (A, B, TOL, MAXIT, M1, M2, X0, ...)"],
  help: `Solve A*X = B by conjugate gradients, for a Hermitian positive definite A, with the preconditioner M1*M2. Each matrix may be a function. ${FLAGS} if A is not positive definite. EIGEST estimates the extreme eigenvalues of the preconditioned matrix, and gives RESVEC a column of preconditioned norms.`,
  params: PARAMS,
  outputs: 6,
  run(_, call) {
    const [lengths, energies]: number[][] = [[], []];
    const method = conjugateGradients((length, energy) => [lengths.push(length), energies.push(energy)]);
    const solver = { name: "pcg", how: "conjugate gradients", method };
    const request = requestOf(solver, call);
    const [results, { best, sizes, flag }] = solve(solver, request, call);
    if (call.nargout < 6) return results;
    const r = residualOf(request.system, best);
    const norms = [...energies, flag === SINGULAR ? NaN : inner(r, request.system.precondition(r)).re].map(Math.sqrt);
    const estimates = flag === BROKE_DOWN ? rowVector([NaN, NaN]) : eigenvalueEstimates(lengths, energies);
    return [...results.with(4, matrix([sizes.length, 2], [...sizes, ...norms])), estimates];
  },
});
