/** Counting values in bins, and drawing the counts. */
import { spanOf } from "../../graphics/measures.js";
import { generated } from "../../graphics/model/series-marks.js";
import type { Call } from "../../interpreter/declare.js";
import { sumOf } from "../../numeric/sums.js";
import {
  type Value,
  checkedCount,
  columnVector,
  isComplex,
  isVector,
  numelOf,
  realParts,
  rowVector,
  toNumber,
} from "../../values/index.js";
import { addGroup, takeBarOptions } from "./bars.js";
import { addSeries, coordinateSettings, makePolar } from "./lines.js";
import { plotter } from "./request.js";
import { joinColumns, seriesIn } from "./series.js";

function binCentres(values: Float64Array, bins: Value, call: Call): Float64Array {
  if (numelOf(bins) !== 1) {
    if (!isVector(bins) || numelOf(bins) === 0) throw call.error("bin specification must be a scalar or vector");
    return realParts(bins).toSorted();
  }
  const count = Math.floor(toNumber(bins));
  if (!(count >= 1)) throw call.error("number of bins NBINS must be positive");
  const [low, high] = spanOf(values);
  const centres = new Float64Array(checkedCount(count));
  if (low < high) return centres.map((_, k) => ((high - low) * (2 * k + 1) + 2 * count * low) / (2 * count));
  return centres.map((_, k) => k - Math.floor((count - 1) / 2) + (low === high ? low : 0));
}

/** A value midway between two centres belongs to the lower. */
function countsIn(values: Float64Array, centres: Float64Array): Float64Array {
  const counts = centres.map(() => 0);
  const borders = centres.subarray(1).map((centre, k) => (centres[k] + centre) / 2);
  for (const value of values) {
    let [low, high] = [0, borders.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (value <= borders[middle]) high = middle;
      else low = middle + 1;
    }
    if (!Number.isNaN(value)) counts[low]++;
  }
  return counts;
}

/** From this many equal bins on, Octave finds a value's bin by division, which rounds differently at the borders. */
const MANY_BINS = 11;

function countsInEqualBins(values: Float64Array, centres: Float64Array): Float64Array {
  const counts = centres.map(() => 0);
  const last = centres.length - 1;
  const [border, width] = [(centres[0] + centres[1]) / 2, (centres[last] - centres[0]) / last];
  for (const value of values)
    if (!Number.isNaN(value)) counts[Math.min(Math.max(Math.ceil((value - border) / width), 0), last)]++;
  return counts;
}

export const hist = plotter({
  name: "hist",
  usage: ["hist (Y)", "hist (Y, NBINS)", "hist (Y, CENTRES, TOTAL)", "[N, X] = hist (...)"],
  help: "Count the values of each column in bins, ten unless given, and draw the counts. With outputs, return the counts and the bins' centres instead. TOTAL scales the counts to that sum.",
  outputs: 2,
  run(request, call) {
    const [values, bins = 10, total] = request.takeData(1, 3);
    if (isComplex(values)) throw call.error("Y must be real-valued");
    const x = binCentres(realParts(values), bins, call);
    const series = (numelOf(values) === 0 ? [realParts(values)] : seriesIn(values)).map((column, k) => {
      const counts = (numelOf(bins) === 1 && x.length >= MANY_BINS ? countsInEqualBins : countsIn)(column, x);
      if (total === undefined) return counts;
      const [sum, totals] = [sumOf(counts), realParts(total)];
      return counts.map((count) => (count * totals[k % totals.length]) / sum);
    });
    if (call.nargout > 0)
      return series.length === 1
        ? [rowVector(series[0]), rowVector(x)]
        : [joinColumns(x.length, series), columnVector(x)];
    addGroup(request, "bar", { x, series }, { barwidth: 1, facecolor: "flat", ...takeBarOptions(request) });
    return undefined;
  },
});

export const rose = plotter({
  name: "rose",
  usage: ["rose (THETA)", "rose (THETA, NBINS)", "[T, R] = rose (...)"],
  help: "Draw a histogram of angles, in twenty bins unless given. With two outputs, return its outline instead.",
  outputs: 2,
  run(request, call) {
    const [angles, bins = 20] = request.takeData(1, 2);
    const turn = 2 * Math.PI;
    const centres = binCentres(Float64Array.of(0, turn), bins, call);
    const counts = countsIn(
      realParts(angles).map((angle) => angle - turn * Math.floor(angle / turn)),
      centres,
    );
    const border = (k: number): number =>
      k === 0 ? 0 : k === centres.length ? turn : (centres[k - 1] + centres[k]) / 2;
    const { x: theta, y: rho } = generated(centres.length, 4, (k) => [
      [0, border(k), border(k + 1), 0],
      [0, counts[k], counts[k], 0],
    ]);
    if (call.nargout === 2) return [columnVector(theta), columnVector(rho)];
    const outline = addSeries(
      request.newPlot(),
      "line",
      coordinateSettings([Math.cos, Math.sin].map((wave) => theta.map((angle, i) => rho[i] * wave(angle)))),
    );
    makePolar(request.axes);
    return outline.handle;
  },
});
