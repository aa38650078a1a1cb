/** Systems of equations and minima of smooth functions. */
import { Matrix } from "../../numeric/linear/matrix.js";
import { differenceJacobian } from "../../numeric/solvers/columns.js";
import { type Outcome, type Problem, minimise, solveSystem } from "../../numeric/solvers/trust-region.js";
import { epsilonOf, toMatrix } from "../../operations/matrix-values.js";
import {
  type Dims,
  type Value,
  checkedCount,
  countOf,
  dimsOf,
  floatClassOf,
  realParts,
  scalarStruct,
} from "../../values/index.js";
import { copyAsValue, returnedColumn } from "./callbacks.js";
import { type Search, solver } from "./search.js";

/** Runs a trust-region method and returns X, FVAL, INFO, OUTPUT and the derivative. */
function runMethod(
  search: Search,
  start: Value,
  derivativeOption: string,
  method: (problem: Problem, x: Matrix) => Outcome,
): Value[] {
  const { options, call } = search;
  const cls = floatClassOf(start);
  const epsilon = epsilonOf(cls);
  const x0 = returnedColumn(start, call);
  checkedCount(x0.rows ** 2);
  const shaped = (x: Matrix): Value => copyAsValue(x, dimsOf(start), cls);
  let resultDims: Dims | undefined;
  const value = (x: Matrix): Matrix => {
    const [y] = search.evaluate(shaped(x));
    resultDims ??= dimsOf(y);
    const column = returnedColumn(y, call);
    if (column.rows !== countOf(resultDims)) throw call.error("the size of the function's value changed");
    return column;
  };
  const typical = realParts(options.get("TypicalX") ?? 1);
  const central = options.word("FinDiffType") === "central";
  const derivative = (x: Matrix, y: Matrix): Matrix => {
    if (options.isOn(derivativeOption)) {
      const given = toMatrix(search.evaluate(shaped(x), 2)[1]);
      if (given.re.length !== y.rows * x.rows) throw call.error("the derivative has the wrong size");
      return new Matrix(y.rows, x.rows, given.re, given.im);
    }
    const scale = (j: number): number => Math.max(Math.abs(x.re[j]), Math.abs(typical[j % typical.length]));
    // Octave moves every variable by the step of the first. We follow it while that is accurate.
    const lead = (j: number): number => (Math.abs(Math.log10(scale(j) / scale(0))) < 3 ? 0 : j);
    const step = (j: number): number =>
      (central ? Math.cbrt(epsilon) : Math.sqrt(epsilon)) * scale(lead(j)) * (x.re[lead(j)] < 0 ? -1 : 1);
    return differenceJacobian(value, x, central ? null : y, step);
  };
  const outcome = method(
    {
      value,
      derivative,
      epsilon,
      stepTolerance: options.number("TolX"),
      valueTolerance: options.number("TolFun"),
      isExhausted: (iterations) =>
        iterations >= options.number("MaxIter") || search.evaluations >= options.number("MaxFunEvals", 100 * x0.rows),
      observe: (x, fval, iter, searchdirection) =>
        search.observe(shaped(x), iter === 1 ? "init" : "iter", { iter, fval, searchdirection }),
    },
    x0,
  );
  // The count that Octave reports for a minimum leaves out the starting point.
  const output = scalarStruct({
    iterations: outcome.iterations,
    successful: outcome.successes,
    funcCount: search.evaluations - (call.name === "fminunc" ? 1 : 0),
  });
  return [
    shaped(outcome.x),
    copyAsValue(outcome.value, resultDims, cls),
    outcome.exit,
    output,
    copyAsValue(outcome.derivative),
  ];
}

const EXIT_HELP =
  "INFO is 1 on convergence, 2 or 3 if the last step or gain was below the tolerance, 0 at a limit, and negative on failure.";

export const fsolve = solver({
  name: "fsolve",
  results: ["X", "FVAL", "INFO", "OUTPUT", "FJAC"],
  starts: ["X0"],
  help: `Solve the system of equations FUN (X) = 0, starting from X0. With the option Jacobian, FUN returns that as its second output. ${EXIT_HELP}`,
  run: (search, [start]) => runMethod(search, start, "Jacobian", solveSystem),
});

export const fminunc = solver({
  name: "fminunc",
  results: ["X", "FVAL", "INFO", "OUTPUT", "GRAD", "HESS"],
  starts: ["X0"],
  help: `Find a local minimum of a smooth function, starting from X0. With the option GradObj, FUN returns the gradient as its second output. ${EXIT_HELP}`,
  run(search, [start]) {
    let hessian = Matrix.zeros(0, 0);
    const results = runMethod(search, start, "GradObj", (problem, x) => {
      const value = (at: Matrix): Matrix => {
        const y = problem.value(at);
        if (y.rows !== 1) throw search.call.error("the function must return a scalar");
        return y.realPart();
      };
      return minimise({ ...problem, value }, x.realPart(), (hessian = Matrix.identity(x.rows)));
    });
    return [...results, copyAsValue(hessian)];
  },
});
