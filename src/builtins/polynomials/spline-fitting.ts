/** Splines that are fitted to data by least squares. */
import { builtin, p } from "../../interpreter/declare.js";
import { Matrix, positions } from "../../numeric/linear/matrix.js";
import { leastSquares } from "../../numeric/linear/solve.js";
import {
  type Value,
  allocate,
  isText,
  isTrue,
  matrix,
  notImplemented,
  realParts,
  rowVector,
} from "../../values/index.js";

/** The B-splines that are not zero on a piece, as coefficients of rising powers of the distance from its start. */
function basisOn(piece: number, breaks: Float64Array, degree: number): number[][] {
  const knot = (k: number): number => breaks[Math.min(Math.max(k, 0), breaks.length - 1)] - breaks[piece];
  let splines = [[1]];
  for (let d = 1; d <= degree; d++) {
    const raised = positions(d + 1).map(() => new Array<number>(d + 1).fill(0));
    splines.forEach((spline, k) => {
      const [from, to] = [knot(piece + k + 1 - d), knot(piece + k + 1)];
      spline.forEach((coefficient, power) => {
        const share = coefficient / (to - from);
        raised[k][power] += share * to;
        raised[k][power + 1] -= share;
        raised[k + 1][power] -= share * from;
        raised[k + 1][power + 1] += share;
      });
    });
    splines = raised;
  }
  return splines;
}

const HIGHEST_ORDER = 50;

export const splinefit = builtin({
  name: "splinefit",
  usage: ["PP = splinefit (X, Y, BREAKS)", 'PP = splinefit (X, Y, PIECES, "order", N)'],
  help: "Fit a spline, by default a cubic one, to the vectors X and Y by least squares. It has the given breaks, or a number of pieces that share the points evenly.",
  params: [p.realArray("X"), p.realArray("Y"), p.realArray("BREAKS"), p.rest(p.anyValue("OPTION"))],
  run([xs, ys, given, rest], call) {
    const options = new Map<string, Value>();
    for (let i = 0; i < rest.length; i += 2) {
      if (!isText(rest[i]) || i + 1 === rest.length) throw call.usageError();
      options.set(
        p.oneOf("OPTION", ["order", "periodic", "robust", "beta", "constraints"]).check(rest[i], call),
        rest[i + 1],
      );
    }
    if (["periodic", "robust", "beta"].some((name) => isTrue(options.get(name) ?? false)) || options.has("constraints"))
      notImplemented("a periodic, robust or constrained splinefit");
    const degree = p.nonNegativeInteger("order").check(options.get("order") ?? 3, call);
    const [x, y] = [realParts(xs), realParts(ys)];
    if (degree > HIGHEST_ORDER) throw call.error(`order must be at most ${HIGHEST_ORDER}`);
    if (x.length !== y.length || x.length < 2 || ![x, y].every((each) => each.every(Number.isFinite)))
      throw call.error("X and Y must be finite vectors of one length");
    const spread = (count: number): Value =>
      call.runtime.call("interp1", rowVector(x.toSorted()), call.runtime.call("linspace", 1, x.length, count + 1));
    const breaks = realParts(
      call.runtime.call("unique", given.numel === 1 ? spread(p.positiveInteger("PIECES").check(given, call)) : given),
    );
    const pieces = breaks.length - 1;
    if (pieces < 1 || !breaks.every(Number.isFinite)) throw call.error("at least two different breaks are needed");
    const bases = positions(pieces).map((piece) => basisOn(piece, breaks, degree));
    const design = new Matrix(x.length, pieces + degree, allocate("double", x.length * (pieces + degree)));
    x.forEach((at, i) => {
      const piece = Math.min(
        Math.max(
          breaks.findLastIndex((edge) => edge <= at),
          0,
        ),
        pieces - 1,
      );
      bases[piece].forEach(
        (spline, k) =>
          (design.re[i + (piece + k) * x.length] = spline.reduceRight((sum, c) => sum * (at - breaks[piece]) + c, 0)),
      );
    });
    const weights = leastSquares(design, Matrix.column(y.slice()), () => call.runtime.poll()).re;
    const coefficients = positions(degree + 1).flatMap((j) =>
      bases.map((basis, piece) => basis.reduce((sum, spline, k) => sum + weights[piece + k] * spline[degree - j], 0)),
    );
    return call.runtime.call("mkpp", rowVector(breaks), matrix([pieces, degree + 1], coefficients));
  },
});
