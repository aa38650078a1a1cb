/** Iterative solvers for systems that need not be symmetric. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { type Field, norm, plus } from "../../numeric/solvers/columns.js";
import {
  type Method,
  type System,
  biconjugate,
  conjugateSquared,
  minimalResidual,
  stabilised,
} from "../../numeric/solvers/krylov.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import { formatText } from "../../text/index.js";
import {
  type Value,
  charRow,
  columnVector,
  isComplex,
  isEmpty,
  isNumeric,
  notImplemented,
  rowVector,
} from "../../values/index.js";
import { operator } from "./iterative.js";

const [CONVERGED, EXHAUSTED, BROKE_DOWN] = [0, 1, 4];

/** A function is told by a second argument whether to transpose, if the method ever needs that. */
function systemOf(
  given: readonly (Value | undefined)[],
  b: Matrix,
  transposes: boolean,
  extras: Value[],
  call: Call,
): System {
  const operators = (word: string): Field[] =>
    given.map((each, k) => {
      const flipped =
        word === "transp" && each !== undefined && isNumeric(each) ? call.runtime.call("transpose", each) : each;
      return operator(flipped, b.rows, k > 0, transposes ? [charRow(word), ...extras] : extras, call);
    });
  const [apply, first, second] = operators("notransp");
  const [applyTransposed, firstTransposed, secondTransposed] = transposes ? operators("transp") : [];
  const preconditionTransposed: Field = (x) => firstTransposed(secondTransposed(x));
  return { b, apply, applyTransposed, precondition: (x) => second(first(x)), preconditionTransposed };
}

function summary(
  name: string,
  flag: number,
  tolerance: number,
  [last, best]: readonly string[],
  relative: number,
): string {
  if (flag === CONVERGED)
    return formatText(
      `${name} converged at iteration ${best} to a solution with relative residual ${name === "gmres" ? "%g " : "%e"}\n`,
      [relative],
    );
  const reason = flag === EXHAUSTED ? "the maximum number of iterations was reached" : "the method broke down";
  return formatText(
    `${name} stopped at iteration ${last} without converging to the desired tolerance %e\nbecause ${reason}. The iterate returned (number ${best}) has relative residual %e\n`,
    [tolerance, relative],
  );
}

function solver(name: string, method: Method, how: string): Builtin {
  const restarts = method === minimalResidual;
  return builtin({
    name,
    usage: [
      `[X, FLAG, RELRES, ITER, RESVEC] = ${name} (A, B, ${restarts ? "RESTART, " : ""}TOL, MAXIT, M1, M2, X0, ...)`,
    ],
    help: `Solve a real system A*X = B by ${how}, with the preconditioner M1*M2. Each may be a function. FLAG is 0 on convergence, 1 after MAXIT steps, and 4 if the method breaks down.`,
    params: [p.anyValue("A"), p.numeric("B"), p.rest(p.anyValue("TOL"))],
    outputs: 5,
    run([a, column, rest], call) {
      if (call.args.some(isComplex)) notImplemented(`${name} for a complex system`);
      const b = toMatrix(column);
      const n = b.rows;
      const take = <T>(kind: p.Check<T>): T | undefined => {
        const next = rest.shift();
        return next === undefined || isEmpty(next) ? undefined : kind.check(next, call);
      };
      const restart = restarts ? Math.min(take(p.positiveInteger("RESTART")) ?? n, n) : n;
      const [tolerance = 1e-6, most] = [take(p.realScalar("TOL")), take(p.nonNegativeInteger("MAXIT"))];
      const [m1, m2, x0] = [take(p.anyValue("M1")), take(p.anyValue("M2")), take(p.numeric("X0"))];
      if (b.columns !== 1 || (x0 && x0.numel !== n)) throw call.error("B and X0 must be columns of one length");
      const system = systemOf([a, m1, m2], b, method === biconjugate, rest, call);
      const perIteration = method === stabilised ? 2 : 1;
      const limit = !restarts
        ? perIteration * (most ?? Math.min(n, 20))
        : restart < n
          ? restart * (most ?? Math.min(10, n / restart))
          : (most ?? Math.min(10, n));
      const measure = (r: Matrix): number => norm(restarts ? system.precondition(r) : r);
      const [whole, start] = [measure(b), x0 && norm(b) > 0 ? Matrix.of(toMatrix(x0).entries()) : Matrix.zeros(n, 1)];
      const sizes = [measure(plus(b, -1, system.apply(start)))];
      const iterates = method(system, start, restart);
      let [best, bestStep, flag] = [start, 0, EXHAUSTED];
      while (sizes[bestStep] > tolerance * whole && sizes.length <= limit && flag === EXHAUSTED) {
        call.runtime.poll();
        const { value } = iterates.next();
        if (!value) flag = BROKE_DOWN;
        else {
          if (value.size <= sizes[bestStep]) [best, bestStep] = [value.x, sizes.length];
          sizes.push(value.size);
        }
      }
      const relative = whole === 0 ? 0 : sizes[bestStep] / whole;
      if (relative <= tolerance) flag = CONVERGED;
      const steps = [sizes.length - 1, bestStep].map((step) => String(step / perIteration));
      if (call.nargout < 2) call.runtime.output.write(summary(name, flag, tolerance, steps, relative));
      const cycle = Math.ceil(bestStep / restart) || 0;
      const count = restarts
        ? rowVector([cycle, bestStep - Math.max(cycle - 1, 0) * restart])
        : bestStep / perIteration;
      return [fromMatrix("double", best), flag, relative, count, columnVector(sizes)];
    },
  });
}

export const solvers = [
  solver("gmres", minimalResidual, "the generalised minimal residual method, begun anew after RESTART steps"),
  solver("bicg", biconjugate, "biconjugate gradients"),
  solver("bicgstab", stabilised, "stabilised biconjugate gradients"),
  solver("cgs", conjugateSquared, "conjugate gradients squared"),
];
