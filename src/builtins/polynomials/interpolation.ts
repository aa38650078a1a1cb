/** Interpolation along one dimension. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { Complex } from "../../numeric/complex.js";
import { Matrix, positions } from "../../numeric/linear/matrix.js";
import { type Piecewise, interpolant, monotoneSlopes } from "../../numeric/piecewise.js";
import { toMatrix } from "../../operations/matrix-values.js";
import {
  NA,
  type NumArray,
  type Value,
  countOf,
  floatClassOf,
  isText,
  isVector,
  realParts,
} from "../../values/index.js";
import { type Curves, arranged, ascending, curvesStruct, splineThrough, valuesAt } from "./piecewise.js";

const METHODS = ["nearest", "previous", "next", "linear", "pchip", "cubic", "spline"];

function jumpsIn(x: Float64Array): number[] {
  const jumps = [];
  for (let i = 1; i < x.length; i++) if (x[i - 1] === x[i]) jumps.push(i - 1);
  return jumps;
}

/** Lines between the points. Two points at one x make a jump, which takes its value from the side that is asked for. */
function lines(x: Float64Array, y: Matrix, fromLeft: boolean): Piecewise {
  const { coefficients } = fromLeft
    ? interpolant(x.toReversed(), y.pickColumns(positions(x.length).reverse()), null)
    : interpolant(x, y, null);
  const breaks = fromLeft ? x.toReversed() : x;
  if (jumpsIn(x).length === 0) return { breaks, coefficients };
  const isWide = (piece: number): boolean => breaks[piece] !== breaks[piece + 1];
  const rows = positions(coefficients.rows).filter((row) => isWide(Math.floor(row / y.rows)));
  return { breaks: breaks.filter((_, piece) => isWide(piece)), coefficients: coefficients.pickRows(rows) };
}

function steps(breaks: readonly number[], y: Matrix, descending: boolean): Piecewise {
  const { re, im } = descending ? y.pickColumns(positions(y.columns).reverse()) : y;
  return { breaks: Float64Array.from(descending ? breaks.toReversed() : breaks), coefficients: Matrix.column(re, im) };
}

function build(method: string, x: Float64Array, y: Matrix, fromLeft: boolean, call: Call): Piecewise {
  const last = x.length - 1;
  const jumps = jumpsIn(x);
  if (jumps.length > 0 && method !== "linear" && method !== "nearest")
    throw call.error(`discontinuities not supported for METHOD '${method}'`);
  if (jumps.some((i, k) => jumps[k + 1] === i + 1))
    call.runtime.warn("", "interp1: multiple discontinuities at the same X value");
  if (x[0] === x[last]) throw call.error("X must have at least 2 different values");
  switch (method) {
    case "nearest":
      return steps([x[0], ...positions(last).map((i) => (x[i] + x[i + 1]) / 2), x[last]], y, fromLeft);
    case "previous":
      return steps([...x, 2 * x[last] - x[last - 1]], y, false);
    case "next":
      return steps([2 * x[0] - x[1], ...x], y, true);
    case "linear":
      return lines(x, y, fromLeft);
    default:
      return method === "spline" ? splineThrough(x, y) : interpolant(x, y, monotoneSlopes);
  }
}

export const interp1 = builtin({
  name: "interp1",
  usage: [
    "YI = interp1 (X, Y, XI)",
    "YI = interp1 (Y, XI)",
    "YI = interp1 (..., METHOD, EXTRAP)",
    'PP = interp1 (X, Y, METHOD, "pp")',
  ],
  help: `Interpolate each column of Y over X at the points XI. METHOD is one of ${METHODS.join(", ")}, by default linear. Outside X the result is NA, the number EXTRAP, or with "extrap" what the outer pieces give. "left" or "right" chooses the value at a jump.`,
  params: [p.numeric("X"), p.anyValue("Y"), p.rest(p.anyValue("XI"))],
  run(_, call) {
    const words = call.args.filter(isText).map(({ text }) => text.toLowerCase().replace(/^\*/, ""));
    const unknown = words.find(
      (word) => ![...METHODS, "extrap", "pp", "left", "right", "-left", "-right"].includes(word),
    );
    if (unknown !== undefined) throw call.error(`invalid METHOD '${unknown}'`);
    const numbers = call.args.filter((arg) => !isText(arg)).map((arg) => p.numeric("X, Y and XI").check(arg, call));
    const firstWord = call.args.findIndex(isText);
    const asStruct = words.includes("pp");
    const data: (NumArray | undefined)[] = numbers.splice(0, Math.min(firstWord < 0 ? 3 : firstWord, 3));
    if (data.length < (asStruct ? 2 : 3)) data.unshift(undefined);
    const [xs, ys, points] = data;
    if (ys === undefined || (points === undefined && !asStruct) || numbers.length > 1) throw call.usageError();
    const [shape, count] = isVector(ys) ? [[1], ys.numel] : [ys.dims.slice(1), ys.rows];
    const given = xs ? realParts(xs) : Float64Array.from(positions(count), (k) => k + 1);
    if (given.length < 2 || count < 2) throw call.error("minimum of 2 points required in each dimension");
    if (given.length !== count) throw call.error("X and Y must have the same number of rows");
    const { re, im } = toMatrix(ys);
    const descends = given[count - 1] < given[0];
    const table = new Matrix(count, countOf(shape), re, im).transpose();
    const [x, y] = descends
      ? ascending(given.toReversed(), table.pickColumns(positions(count).reverse()))
      : ascending(given, table);
    const method = words.findLast((word) => METHODS.includes(word)) ?? "linear";
    const fromLeft =
      words.some((word) => word.endsWith("left")) || (descends && !words.some((word) => word.endsWith("right")));
    const hasJump = jumpsIn(x).length > 0;
    const pp: Curves = {
      ...build(method, x, y, fromLeft && hasJump, call),
      shape,
      cls: floatClassOf(xs, ys),
      pointsFirst: true,
    };
    if (asStruct || points === undefined) return curvesStruct(pp);
    const values = valuesAt(pp, points);
    if (!words.includes("extrap"))
      fillOutside(
        values,
        realParts(points),
        x,
        numbers[0] ?? (ys.isComplex ? call.runtime.call("complex", NA, NA) : NA),
      );
    return arranged(pp, values, points);
  },
});

function fillOutside(values: Matrix, points: Float64Array, x: Float64Array, filler: Value): void {
  const { re, im } = toMatrix(filler);
  const [least, most] = [x[0], x[x.length - 1]];
  for (let j = 0; j < points.length; j++) {
    if (points[j] >= least && points[j] <= most) continue;
    for (let i = 0; i < values.rows; i++) values.set(i, j, new Complex(re[0], im?.[0] ?? 0));
  }
}
