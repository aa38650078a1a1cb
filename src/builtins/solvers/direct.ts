/** Roots and minima from function values alone. */
import { builtin, p } from "../../interpreter/declare.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { LineSearch, Simplex } from "../../numeric/solvers/minima.js";
import {
  Bracket,
  type Point,
  type RealFunction,
  changesSign,
  pointOf,
  searchBracket,
} from "../../numeric/solvers/roots.js";
import { binaryOperation } from "../../operations/index.js";
import { epsilonOf } from "../../operations/matrix-values.js";
import { formatText } from "../../text/index.js";
import {
  type FloatClass,
  type Value,
  checkedCount,
  dimsOf,
  floatClassOf,
  makeText,
  realParts,
  rowVector,
  scalarOf,
  scalarStruct,
  toNumber,
} from "../../values/index.js";
import { copyAsValue } from "./callbacks.js";
import { type Search, solver } from "./search.js";

const RESULTS = ["X", "FVAL", "INFO", "OUTPUT"];

function realFunction(search: Search, cls: FloatClass): RealFunction {
  return (x) => search.number(scalarOf(cls, x));
}

function isExhausted({ options, evaluations }: Search, iterations: number): boolean {
  return iterations >= options.number("MaxIter") || evaluations >= options.number("MaxFunEvals");
}

/** `f`, which prints a row of the search for a bracket at each call if iterations are shown. */
function reporting(f: RealFunction, start: Point, search: Search): RealFunction {
  if (!search.shows("iteration")) return f;
  const show = (x: number, y: number, how: string): void =>
    search.print("%5d   %13.6g %13.6g %13.6g %13.6g   %s\n", search.evaluations, start.x, start.y, x, y, how);
  search.print("\nSearch for an interval around %g containing a sign change:\n", start.x);
  search.print(" Func-count    a          f(a)             b          f(b)        Procedure\n");
  show(start.x, start.y, "initial interval");
  return (x) => {
    const y = f(x);
    show(x, y, "search");
    return y;
  };
}

const ZERO_MESSAGES = new Map([
  [1, "Algorithm converged.\n"],
  [0, "Maximum number of iterations or function evaluations reached.\n"],
  [-1, "Algorithm has been terminated by user.\n"],
  [-5, "Algorithm seemingly converged to a singular point.\n"],
]);

export const fzero = solver({
  name: "fzero",
  results: RESULTS,
  starts: ["X0"],
  help: "Find a zero of a function of one variable. X0 is an interval with a change of sign, or a point near which to look for one. INFO is 1 on success, 0 at a limit, -1 if the output function stopped it, and -5 at a pole.",
  run(search, [start]) {
    const cls = floatClassOf(start);
    const f = realFunction(search, cls);
    const ends = realParts(start);
    const noBracket = (message: string): Error => search.call.error(message, "Octave:fzero:bracket");
    if (ends.length === 0 || !ends.every(Number.isFinite)) throw noBracket("not a valid initial bracketing");
    const first = pointOf(f, ends[0]);
    const second = ends.length > 1 ? pointOf(f, ends[1]) : searchBracket(reporting(f, first, search), first);
    if (!changesSign(first, second)) throw noBracket("not a valid initial bracketing");
    let [low, high] = first.x <= second.x ? [first, second] : [second, first];
    if (low.y === 0) high = low;
    else if (high.y === 0) low = high;
    const bracket = new Bracket(f, low, high, search.options.number("TolX", epsilonOf(cls)));
    const firstSlope = bracket.slope;
    const show = ({ x, y }: Point, how: string): void => {
      if (search.shows("iteration")) search.print("%5d   %13.6g %13.6g        %s\n", search.evaluations, x, y, how);
    };
    if (search.shows("iteration")) {
      search.print("\nSearch for a zero in the interval [%g, %g]:\n", low.x, high.x);
      search.print(" Func-count    x          f(x)             Procedure\n");
    }
    let [last, iterations, info] = [low, 0, 1];
    show(Math.abs(low.y) < Math.abs(high.y) ? low : high, "initial");
    while (info === 1 && !bracket.isClosed) {
      if (isExhausted(search, iterations)) info = 0;
      else {
        last = bracket.step();
        if (Number.isNaN(last.y)) throw noBracket("zero point is not bracketed");
        show(last, "interpolation");
        if (search.observe(last.x, "iter", { fval: last.y, iteration: ++iterations })) info = -1;
      }
    }
    if (
      info === 1 &&
      bracket.slope > firstSlope * Math.max(1e6, 0.5 / (epsilonOf(cls) + search.options.number("TolX")))
    )
      info = -5;
    if (search.shows(info === 1 ? "success" : "failure")) search.print(`\n${ZERO_MESSAGES.get(info)}\n`);
    const output = scalarStruct({
      iterations,
      funcCount: search.evaluations,
      algorithm: makeText("bisection, interpolation"),
      bracketx: rowVector([bracket.low.x, bracket.high.x]),
      brackety: rowVector([bracket.low.y, bracket.high.y]),
    });
    return [scalarOf(cls, last.x), scalarOf(cls, last.y), info, output];
  },
});

function reportLineSearch(search: Search, info: number, value: number): void {
  if (!search.shows(info === 1 ? "success" : "failure")) return;
  if (info === 1) {
    if (search.shows("iteration")) search.print("\n");
    const template =
      "Optimization terminated:\n the current x satisfies the termination criteria using OPTIONS.TolX of %e\n\n";
    return search.print(template, search.options.number("TolX"));
  }
  if (info < 0) return search.print("\nOptimization was stopped by the output function.\n");
  search.print("\nExiting: Maximum number of iterations has been exceeded\n         - increase MaxIter option.\n");
  search.print("         Current function value: %.6f\n", value);
}

export const fminbnd = solver({
  name: "fminbnd",
  results: RESULTS,
  starts: ["X1", "X2"],
  help: "Find a local minimum of a function of one variable between X1 and X2. INFO is 1 on success, 0 at a limit, and -1 if the output function stopped it.",
  run(search, ends) {
    const cls = floatClassOf(...ends);
    const [low, high] = ends.map(toNumber);
    if (low > high)
      throw search.call.error("the lower bound cannot be greater than the upper one", "Octave:invalid-input-arg");
    const line = new LineSearch(realFunction(search, cls), low, high, search.options.number("TolX"), epsilonOf(cls));
    if (search.shows("iteration")) search.print("\n Func-count     x          f(x)         Procedure\n");
    let [iterations, info] = [0, 1];
    while (info === 1 && !line.isClosed) {
      if (isExhausted(search, iterations)) info = 0;
      else {
        const [{ x, y }, kind] = line.step();
        iterations++;
        if (search.shows("iteration"))
          search.print(
            "%5d        %7.7s    %8.8s\t%s\n",
            iterations,
            x.toFixed(5),
            y.toFixed(6),
            iterations === 1 ? "initial" : kind,
          );
        if (search.observe(line.best.x, "iter", { fval: line.best.y, iteration: iterations })) info = -1;
      }
    }
    reportLineSearch(search, info, line.best.y);
    const algorithm = makeText("golden section search, parabolic interpolation");
    const output = scalarStruct({
      iterations,
      funcCount: search.evaluations,
      algorithm,
      bracket: rowVector([line.low, line.high]),
    });
    return [scalarOf(cls, line.best.x), scalarOf(cls, line.best.y), info, output];
  },
});

export const fminsearch = solver({
  name: "fminsearch",
  results: RESULTS,
  starts: ["X0"],
  help: "Find a local minimum of a function of several variables by the simplex method of Nelder and Mead, which needs no derivatives. Arguments after OPTIONS are passed on to FUN.",
  run(search, [start]) {
    const { options } = search;
    const x0 = realParts(start);
    if (checkedCount(x0.length ** 2) === 0) throw search.call.error("X0 must not be empty");
    const shaped = (x: Float64Array): Value => copyAsValue(Matrix.column(x), dimsOf(start), floatClassOf(start));
    const f = (x: Float64Array): number => search.number(shaped(x));
    const [tolX, tolFun] = [options.number("TolX"), options.number("TolFun")];
    let [previous, iterations, move] = [f(x0), 0, "initial  "];
    if (search.shows("iteration")) search.print("f(x0) = %9.4e\n", previous);
    const simplex = new Simplex(f, x0, previous);
    const observe = (state: string): boolean =>
      search.observe(shaped(simplex.best.x), state, {
        iteration: iterations,
        fval: simplex.best.y,
        procedure: makeText(move.replace(/\W/g, "")),
      });
    const iterate = (): [info: number, message: string] => {
      for (let stopped = observe("init"); !stopped; stopped = observe("iter")) {
        if (++iterations > options.number("MaxIter", 200 * x0.length)) return [0, "Exceeded maximum iterations\n"];
        const { best, size, spread } = simplex;
        if (search.shows("iteration")) {
          const gain = (100 * (previous - best.y)) / (Math.abs(previous) + Number.EPSILON);
          search.print(
            "Iter. %2d,  how = %-11snf = %3d,  f = %9.4e  (%2.1f%%)\n",
            iterations,
            iterations === 1 ? `${move},` : move,
            search.evaluations,
            best.y,
            gain,
          );
        }
        previous = best.y;
        if (search.evaluations >= options.number("MaxFunEvals", 200 * x0.length))
          return [0, "Exceeded maximum number of function evaluations\n"];
        if (size <= tolX && spread <= tolFun) {
          const template =
            "Algorithm converged.  Simplex size %9.4e <= %9.4e and step in function value %9.4e <= %9.4e\n";
          return [1, formatText(template, [size, tolX, spread, tolFun])];
        }
        move = `${simplex.step()},`;
      }
      return [-1, "Stopped by OutputFcn\n"];
    };
    const [info, message] = iterate();
    if (search.shows(info === 1 ? "success" : "failure")) search.print("%s", message);
    observe("done");
    const algorithm = makeText("Nelder-Mead simplex direct search");
    const output = scalarStruct({ iterations, funcCount: search.evaluations, algorithm, message: makeText(message) });
    return [shaped(simplex.best.x), simplex.best.y, info, output];
  },
});

export const humps = builtin({
  name: "humps",
  usage: ["Y = humps (X)", "[X, Y] = humps (X)"],
  help: "Evaluate a test function with peaks near 0.3 and 0.9. X defaults to 0:0.05:1.",
  params: [p.optional(p.anyValue("X"))],
  outputs: 2,
  run([given], { runtime, nargout }) {
    const x = given ?? rowVector(Array.from({ length: 21 }, (_, i) => i * 0.05));
    const apply = (left: Value, operator: "+" | "-" | "./" | ".^", right: Value): Value =>
      binaryOperation(operator, left, right, runtime);
    const peak = (at: number, width: number): Value =>
      apply(1, "./", apply(apply(apply(x, "-", at), ".^", 2), "+", width));
    const y = apply(apply(peak(0.3, 0.01), "+", peak(0.9, 0.04)), "-", 6);
    return nargout > 1 ? [x, y] : y;
  },
});
