/** Plots of functions, which choose their own points. */
import { curvesAt } from "../../graphics/contours.js";
import { handleColumn } from "../../graphics/model/access.js";
import { isData } from "../../graphics/model/properties.js";
import type { Builtin, Call, Result } from "../../interpreter/declare.js";
import {
  OctaveError,
  type Value,
  checkedCount,
  columnVector,
  dimsOf,
  imaginaryParts,
  isText,
  makeText,
  matrix,
  numelOf,
  realParts,
  rowVector,
  toArray,
  toNumber,
} from "../../values/index.js";
import { BOXED, addSeries, coordinateSettings } from "./lines.js";
import { type Request, plotter } from "./request.js";
import { columnsOf, joinColumns, lineSpec, spaced, specSettings } from "./series.js";
import { isHeld } from "./state.js";

/** Enough for a curve to look smooth. */
const CURVE_POINTS = 500;
const MOST_POINTS = 2 ** 18;
const SURFACE_POINTS = 60;
const IMPLICIT_POINTS = 200;
const TURN = 2 * Math.PI;

interface Formula {
  readonly fn: Value;
  readonly text: string;
  readonly variables: readonly string[];
}

function formulaOf(given: Value, call: Call): Formula {
  const { runtime } = call;
  const textOf = (name: string, value: Value): string => toArray(runtime.call(name, value)).text;
  if (isText(given) && given.numel > 1 && /^\w+$/.test(given.text) && runtime.hasFunction(given.text))
    return { fn: given, text: given.text, variables: ["x"] };
  if (isText(given) || (typeof given === "object" && given.kind === "object")) {
    const inline = isText(given) ? runtime.call("inline", given) : given;
    const names = runtime.call("argnames", inline);
    const variables =
      typeof names === "object" && names.kind === "cell" ? names.items.map((name) => toArray(name).text) : [];
    return { fn: runtime.call("vectorize", inline), text: textOf("formula", inline), variables };
  }
  if (typeof given !== "object" || given.kind !== "handle")
    throw call.error("FN must be a function handle, inline function, or string");
  const text = textOf("func2str", given);
  return { fn: given, text, variables: /^@\(([^)]*)\)/.exec(text)?.[1].split(", ") ?? ["x"] };
}

/** As one would write it by hand. */
function captionOf({ text }: Formula): string {
  return text
    .replace(/^@\([^)]*\) */, "")
    .replace(/ *\.?\^ */g, "^")
    .replace(/ *\.?\* */g, " ")
    .replace(/\.\//g, "/");
}

/** One column for each value that the function gives. It is called point by point if it cannot take arrays. */
function sampleFormula({ fn }: Formula, inputs: readonly Float64Array[], call: Call): Float64Array[] {
  const count = inputs[0].length;
  const real = (value: Value): Float64Array => {
    const imaginary = imaginaryParts(value);
    return imaginary ? realParts(value).map((part, i) => (imaginary[i] === 0 ? part : NaN)) : realParts(value);
  };
  try {
    const whole = call.runtime.call(fn, ...inputs.map((input) => columnVector(input)));
    if (dimsOf(whole)[0] === count && dimsOf(whole)[1] < count) return columnsOf(matrix(dimsOf(whole), real(whole)));
  } catch (error) {
    if (!(error instanceof OctaveError)) throw error;
  }
  const rows = Array.from({ length: count }, (_, i) => real(call.runtime.call(fn, ...inputs.map((input) => input[i]))));
  if (rows[0].length === 0) throw call.error("the function must return a value");
  return Array.from(rows[0], (_, k) => Float64Array.from(rows, (row) => row[k]));
}

/** Halves the step until straight lines between the old points come close to the new ones, or come no closer. */
function refined(
  formula: Formula,
  [low, high]: Float64Array,
  least: number,
  tolerance: number,
  call: Call,
): [Float64Array, Float64Array[]] {
  let coarse = sampleFormula(formula, [spaced(low, high, Math.floor(least / 2) + 1)], call);
  for (let count = least, lastError = Infinity; ; count = 2 * count - 1) {
    const x = spaced(low, high, count);
    const fine = sampleFormula(formula, [x], call);
    let error = 0;
    fine.forEach((column, k) => {
      const old = coarse[k] ?? column;
      column.forEach((y, i) => {
        const at = (i * (old.length - 1)) / (count - 1);
        const guess = old[Math.floor(at)] + (at % 1) * (old[Math.ceil(at)] - old[Math.floor(at)]);
        error = Math.max(error, Math.abs(y - guess) / (Math.abs(y) + Math.abs(guess)) / 2 || 0);
      });
    });
    if (error < tolerance || Math.abs(error - lastError) < tolerance / 4 || count > MOST_POINTS) return [x, fine];
    [coarse, lastError] = [fine, error];
  }
}

export const fplot = plotter({
  name: "fplot",
  usage: ["fplot (FN, [XMIN XMAX])", "fplot (FN, LIMITS, TOL, N, STYLE)", "[X, Y] = fplot (...)"],
  help: "Plot a function between two limits, at N points or more. With two outputs, return the points instead.",
  outputs: 2,
  run(request, call) {
    if (request.args.length === 0) throw call.usageError();
    const formula = formulaOf(request.args.shift() as Value, call);
    const limits = isData(request.args[0]) ? realParts(request.args.shift() as Value) : Float64Array.of(-5, 5);
    if ((limits.length !== 2 && limits.length !== 4) || !limits.every(Number.isFinite))
      throw call.error("LIMITS must be a real vector with 2 or 4 elements");
    const [before, spec, after] = [request.takeData(0, 2), request.takeText(lineSpec), request.takeData(0, 2)];
    const numbers = [...before, ...after].map(toNumber);
    const [least = 0, tolerance = 2e-3] = [numbers.find(Number.isInteger), numbers.find((x) => !Number.isInteger(x))];
    const wanted = Math.max(least, call.nargout === 2 ? 8 : spec?.marker ? 29 : CURVE_POINTS + 1);
    const [x, columns] = refined(formula, limits, wanted, call.nargout === 2 ? tolerance : Infinity, call);
    if (call.nargout === 2) return [columnVector(x), joinColumns(x.length, columns)];
    const pairs = request.takePairs();
    const axes = request.newPlot({
      ...BOXED,
      xlim: [...limits.subarray(0, 2).toSorted()],
      ylim: limits.length === 4 ? [...limits.subarray(2)] : undefined,
    });
    const lines = columns.map((y, k) => {
      const displayname = columns.length > 1 ? `${formula.text}(:,${k + 1})` : formula.text;
      return addSeries(axes, "line", { ...coordinateSettings([x, y]), displayname, ...specSettings(spec) }, pairs);
    });
    if (!axes.attached.has("legend"))
      call.runtime.callable("legend")([axes.handle, handleColumn(lines), makeText("interpreter"), makeText("none")], 0);
    return handleColumn(lines);
  },
});

interface Easy {
  readonly formulas: Formula[];
  /** The limits of the first variable, and then of the second. */
  readonly domain: readonly number[];
  readonly count: number | undefined;
}

function takeEasy(request: Request, usual: readonly number[]): Easy {
  const { args, call } = request;
  const formulas: Formula[] = [];
  while (args.length > 0 && !isData(args[0]) && formulas.length < 3)
    formulas.push(formulaOf(args.shift() as Value, call));
  const numbers = request.takeData(0, 2);
  if (formulas.length === 0) throw call.usageError();
  if (numbers.length === 2 && numbers.every((value) => numelOf(value) === 1))
    numbers.push(rowVector(numbers.splice(0).map(toNumber)));
  const [count, limits] = [numbers.find((value) => numelOf(value) === 1), numbers.find((value) => numelOf(value) > 1)];
  const domain = limits === undefined ? usual : [...realParts(limits)];
  if (domain.length !== 2 && domain.length !== 4) throw call.error("DOM must be a 2 or 4 element vector");
  if (count !== undefined && !(Number.isInteger(toNumber(count)) && toNumber(count) > 1))
    throw call.error("N must be an integer greater than 1");
  return { formulas, domain: [...domain, ...domain], count: count === undefined ? undefined : toNumber(count) };
}

function sampleGrid(
  { formulas, domain, count }: Easy,
  usual: number,
  call: Call,
): { size: number; planes: Float64Array[] } {
  const size = count ?? usual;
  const [across, down] = [spaced(domain[0], domain[1], size), spaced(domain[2], domain[3], size)];
  const x = new Float64Array(checkedCount(size * size)).map((_, i) => across[Math.floor(i / size)]);
  const y = x.map((_, i) => down[i % size]);
  const values = formulas.map(
    (formula) =>
      sampleFormula(formula, formula.variables.length > 1 ? [x, y] : [formula.variables[0] === "y" ? y : x], call)[0],
  );
  return { size, planes: values.length === 3 ? values : [x, y, values[0]] };
}

/** Draws with another builtin, and adds the formula as the title. */
function present(request: Request, painter: string, data: Value[], title: string, labels: readonly string[]): Result {
  const { axes, call } = request;
  const handle = call.runtime
    .callable(painter)([axes.handle, ...data], painter.startsWith("contour") ? 2 : 1)
    .at(-1);
  axes.label("title").set({ string: title });
  labels.forEach((label, k) => axes.label(`${"xyz"[k]}label`).set({ string: label }));
  return handle;
}

/** Where poles would flatten the rest, limits that show most of the values. */
function typicalRange(y: Float64Array): number[] | undefined {
  const sorted = y.filter(Number.isFinite).sort();
  const [low, high] = [0.1, 0.9].map((share) => sorted[Math.floor(share * sorted.length)]);
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  const margin = high - low;
  return most - least > 10 * margin && margin > 0
    ? [Math.max(low - margin, least), Math.min(high + margin, most)]
    : undefined;
}

/** A step from above the limits to below them, or back, crosses a pole and is no part of the curve. */
function brokenAtPoles(y: Float64Array, [low, high]: readonly number[]): Float64Array {
  return y.map((value, i) => (Math.min(value, y[i - 1]) < low && Math.max(value, y[i - 1]) > high ? NaN : value));
}

function easyCurve(name: string, usage: string, help: string): Builtin {
  return plotter({
    name,
    usage: [`${name} (${usage})`, `${name} (..., DOMAIN, N)`, `H = ${name} (...)`],
    help,
    run(request, call) {
      const easy = takeEasy(request, name === "ezplot" ? [-TURN, TURN] : [0, TURN]);
      const { formulas, domain, count } = easy;
      const [formula] = formulas;
      if ((formulas.length === 3) !== (name === "ezplot3")) throw call.usageError();
      if (name === "ezplot" && formulas.length === 1 && formula.variables.length === 2) {
        const {
          size,
          planes: [x, y, z],
        } = sampleGrid(easy, IMPLICIT_POINTS, call);
        const curves = curvesAt({ rows: size, columns: size, x, y, z }, 0);
        const data = (["x", "y"] as const).map((k) => rowVector(curves.flatMap((curve) => [...curve[k], NaN])));
        const handle = present(request, "plot", data, `${captionOf(formula)} = 0`, formula.variables);
        if (!isHeld(request.axes)) request.axes.set({ xlim: domain.slice(0, 2), ylim: domain.slice(2, 4) });
        return handle;
      }
      const t = spaced(domain[0], domain[1], count ?? CURVE_POINTS);
      const values = formulas.map((one) => sampleFormula(one, [t], call)[0]);
      if (formulas.length > 1) {
        const title = formulas.map((one, k) => `${"xyz"[k]} = ${captionOf(one)}`).join(", ");
        return present(
          request,
          name.slice(2),
          values.map((plane) => rowVector(plane)),
          title,
          [..."xyz".slice(0, values.length)],
        );
      }
      const ylim = name === "ezplot" ? typicalRange(values[0]) : undefined;
      const y = ylim ? brokenAtPoles(values[0], ylim) : values[0];
      const handle = present(
        request,
        name.slice(2),
        [rowVector(t), rowVector(y)],
        captionOf(formula),
        name === "ezplot" ? formula.variables : [],
      );
      if (name === "ezplot" && !isHeld(request.axes)) request.axes.set({ xlim: domain.slice(0, 2), ylim });
      return handle;
    },
  });
}

export const easyCurves = [
  easyCurve(
    "ezplot",
    "F",
    "Plot a function of one variable, the zeros of one of two, or the curve of two functions. The domain is -2 pi to 2 pi unless given.",
  ),
  easyCurve("ezplot3", "FX, FY, FZ", "Plot a curve in space from three functions of one variable."),
  easyCurve("ezpolar", "F", "Plot a radius as a function of the angle."),
];

export const easyFields = ["mesh", "meshc", "surf", "surfc", "contour", "contourf"].map((painter) =>
  plotter({
    name: `ez${painter}`,
    usage: [`ez${painter} (F)`, `ez${painter} (F, DOMAIN, N)`, `H = ez${painter} (...)`],
    help: `Plot a function of two variables with ${painter}, on N by N points.`,
    run(request, call) {
      const easy = takeEasy(request, [-TURN, TURN]);
      const { size, planes } = sampleGrid(easy, SURFACE_POINTS, call);
      const labels =
        easy.formulas.length === 1 && easy.formulas[0].variables.length === 2 ? easy.formulas[0].variables : ["x", "y"];
      return present(
        request,
        painter,
        planes.map((plane) => matrix([size, size], plane)),
        easy.formulas.map(captionOf).join(", "),
        labels,
      );
    },
  }),
);
