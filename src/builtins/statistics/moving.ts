/** Statistics over a window that slides along a dimension. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { ONE, ZERO, add, mul, real } from "../../numeric/complex-arithmetic.js";
import type { Complex } from "../../numeric/complex.js";
import { type Matrix, positions } from "../../numeric/linear/matrix.js";
import { Lanes, permute, reshape, transpose } from "../../operations/index.js";
import { fromMatrix, mapLanes, toMatrix } from "../../operations/matrix-values.js";
import {
  EMPTY,
  type NumArray,
  type Value,
  dimsOf,
  floatClassOf,
  isText,
  numelOf,
  sizeAlong,
} from "../../values/index.js";
import { asVector, newMatrix, tabulatedValue } from "../linear-algebra/operands.js";
import { deviationOf, zeroOrOne } from "./averages.js";
import { meanOf, medianOf, sample, sorted, varianceOf, withoutNaN } from "./samples.js";
import { type Sliding, Windows, reachOf, readSliding, windowLengths } from "./sliding.js";

type Statistic = (window: Matrix) => Complex;

/** `results` gives `count` numbers for a window. In a lane of the result, all windows' first numbers come first. */
function slide(
  x: NumArray,
  lengths: number[],
  sliding: Sliding,
  count: number,
  results: (window: Matrix) => Complex[],
  call: Call,
): Value {
  const lanes = new Lanes(x.dims, sliding.dim);
  const windows = new Windows(lengths, lanes.length, sliding, call);
  const n = windows.centres.length;
  const resultsOf = (window: Matrix): Complex[] => {
    if (sliding.omitsNaN === undefined) return results(window);
    const known = withoutNaN(window);
    if (sliding.omitsNaN ? known.rows > 0 : known === window) return results(known);
    return positions(count).map(() => real(sliding.omitsNaN ? (sliding.nanValue ?? NaN) : NaN));
  };
  return mapLanes(x, lanes, n * count, (lane) => {
    const column = newMatrix(n * count, 1);
    windows.centres.forEach((centre, i) => {
      if (i % 256 === 0) call.runtime.poll();
      resultsOf(windows.around(lane, centre)).forEach((z, k) => column.put(i + k * n, z));
    });
    return column;
  });
}

const WINDOW_HELP =
  'The window has WLEN elements, or reaches [BEFORE, AFTER]. "omitnan" leaves NaN out. The property "Endpoints" is ' +
  '"shrink", "discard", "fill", "periodic", "same" or a number, and "SamplePoints" gives the positions that WLEN measures.';

interface Variant {
  /** Takes the options that only this function has out of the list. */
  readonly statistic: (options: Value[], call: Call) => Statistic;
  readonly usage?: string;
  /** The result for no elements, where that is not NaN. */
  readonly neutral?: number;
}

function moving(name: string, what: string, { statistic, usage = "", neutral }: Variant): Builtin {
  return builtin({
    name,
    usage: [`Y = ${name} (X, WLEN${usage})`, `Y = ${name} (..., DIM)`, `Y = ${name} (..., PROPERTY, VALUE)`],
    help: `Compute the ${what} over a sliding window. ${WINDOW_HELP}`,
    params: [sample, windowLengths, p.rest(p.anyValue("PROPERTY"))],
    run([x, lengths, options], call) {
      const measure = statistic(options, call);
      return slide(
        x,
        lengths,
        { nanValue: neutral, ...readSliding(options, call) },
        1,
        (window) => [measure(window)],
        call,
      );
    },
  });
}

function dispersion(finish: (variance: number) => number): Variant {
  return {
    usage: ", OPT",
    statistic(options, call) {
      const given = isText(options[0]) ? EMPTY : (options.shift() ?? EMPTY);
      const biased = numelOf(given) === 0 ? 0 : zeroOrOne("OPT").check(given, call);
      return (window) => real(finish(varianceOf(window, 1 - biased)));
    },
  };
}

function deviation(options: Value[], call: Call): Statistic {
  let middle = meanOf;
  const isMethod = (option: Value): boolean => isText(option) && option.text.toLowerCase() === "method";
  while (options.some(isMethod)) {
    const [, method = EMPTY] = options.splice(options.findIndex(isMethod), 2);
    middle = p.oneOf("method", ["mean", "median"]).check(method, call) === "mean" ? meanOf : medianOf;
  }
  return (window) => deviationOf(window, middle);
}

function extreme(window: Matrix, greatest: boolean): Complex {
  const known = sorted(window)
    .entries()
    .filter(({ re }) => !Number.isNaN(re));
  return known.at(greatest ? -1 : 0) ?? real(NaN);
}

export const movingStatistics = [
  moving("movmean", "mean", { statistic: () => meanOf }),
  moving("movmedian", "median", { statistic: () => medianOf }),
  moving("movsum", "sum", { statistic: () => (window) => window.entries().reduce(add, ZERO), neutral: 0 }),
  moving("movprod", "product", { statistic: () => (window) => window.entries().reduce(mul, ONE), neutral: 1 }),
  moving("movmin", "minimum", { statistic: () => (window) => extreme(window, false) }),
  moving("movmax", "maximum", { statistic: () => (window) => extreme(window, true) }),
  moving("movmad", 'absolute deviation from the "mean" or the "median"', {
    statistic: deviation,
    usage: ', "method", METHOD',
  }),
  moving(
    "movvar",
    "variance",
    dispersion((variance) => variance),
  ),
  moving("movstd", "standard deviation", dispersion(Math.sqrt)),
];

export const movfun = builtin({
  name: "movfun",
  usage: ["Y = movfun (FCN, X, WLEN)", "Y = movfun (..., PROPERTY, VALUE)"],
  help: `Apply FCN, which takes a column, over a sliding window. ${WINDOW_HELP} "dim" chooses the dimension. Several results per window lie along a further one, and "outdim" picks from them.`,
  params: [p.callable("FCN"), sample, windowLengths, p.rest(p.anyValue("PROPERTY"))],
  run([fn, x, lengths, options], call) {
    const sliding = readSliding(options, call);
    if (x.numel === 0) return x;
    const apply = (window: Matrix): Matrix => toMatrix(fn([fromMatrix(floatClassOf(x), window.copy())], 1)[0] ?? EMPTY);
    const { dim, length } = new Lanes(x.dims, sliding.dim);
    const [before, after] = reachOf(lengths);
    const count = apply(toMatrix(asVector(x)).block(0, 0, Math.min(before + after + 1, length), 1)).re.length;
    const wanted = sliding.outputs ?? positions(count);
    if (wanted.some((k) => k >= count)) throw call.error(`outdim is larger than the number of results (${count})`);
    const results = (window: Matrix): Complex[] => {
      const all = apply(window);
      if (all.re.length !== count) throw call.error("FCN must return as many results for each window");
      return wanted.map((k) => all.at(k));
    };
    const joined = slide(x, lengths, sliding, wanted.length, results, call);
    if (wanted.length === 1) return joined;
    const sizes = positions(Math.max(x.dims.length, dim + 1)).map((d) => sizeAlong(dimsOf(joined), d));
    const apart = reshape(joined, sizes.toSpliced(dim, 1, sizes[dim] / wanted.length, wanted.length));
    return call.runtime.call(
      "squeeze",
      permute(apart, [...positions(sizes.length + 1).toSpliced(dim + 1, 1), dim + 1]),
    );
  },
});

export const movslice = builtin({
  name: "movslice",
  usage: ["[SLCIDX, C, CPRE, CPOST, WIN] = movslice (N, WLEN)"],
  help: "List, one per column, the windows that fit into N elements. C has their centres, CPRE and CPOST the positions before and after those, and WIN the offsets within a window.",
  params: [p.positiveInteger("N"), windowLengths],
  outputs: 5,
  run([n, lengths]) {
    const [before, after] = reachOf(lengths);
    const run = (first: number, last: number): Value =>
      tabulatedValue(1, Math.max(last - first + 1, 0), (_, j) => first + j - 1);
    const width = before + after + 1;
    return [
      tabulatedValue(width, Math.max(n - width + 1, 0), (i, j) => i + j - 1),
      run(before + 1, n - after),
      run(1, Math.min(before, n)),
      run(Math.max(n - after + 1, 1), n),
      transpose(run(-before, after)),
    ];
  },
});
