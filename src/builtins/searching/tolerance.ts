/** Sets and spacings, where close numbers count as equal. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { abs, sub } from "../../numeric/complex-arithmetic.js";
import { positions } from "../../numeric/linear/matrix.js";
import { identityOrder, sortedOrder } from "../../numeric/sorting.js";
import { concatenate, toIndices } from "../../operations/index.js";
import { epsilonOf, toMatrix } from "../../operations/matrix-values.js";
import {
  Cell,
  EMPTY,
  type NumArray,
  type Value,
  allocate,
  cellColumn,
  cellRow,
  checkedContainerCount,
  columnVector,
  floatClassOf,
  isChar,
  isComplex,
  isEmpty,
  isFloat,
  isRow,
  isVector,
  logicalArray,
  matrix,
  realParts,
  rowVector,
  scalarOf,
  toArray,
  toNumber,
} from "../../values/index.js";
import { numbersOnly } from "../arrays/arguments.js";
import { asVector } from "../linear-algebra/operands.js";
import { optionPairs } from "../options.js";
import { membersAt } from "./distinct.js";

interface Tolerance {
  byRows: boolean;
  allIndices: boolean;
  /** The largest difference within a group: one number, or one per column. */
  limits: Float64Array;
}

/** The tolerance is relative to the largest magnitude in `array`. */
function readTolerance(
  array: NumArray,
  columns: number,
  fallback: number,
  args: readonly Value[],
  call: Call,
): Tolerance {
  const hasTolerance = args.length > 0 && !isChar(args[0]);
  if (hasTolerance && !isFloat(args[0]))
    throw call.error("TOL must be a double or single precision non-complex scalar");
  const relative = hasTolerance ? p.realScalar("TOL").check(args[0], call) : fallback;
  const property = p.oneOf("PROPERTY", ["ByRows", "OutputAllIndices", "DataScale"]);
  const pairs = optionPairs(
    args.slice(Number(hasTolerance)),
    property,
    call,
    "PROPERTY/VALUE arguments must be passed in pairs",
  );
  const largest = realParts(array).reduce((most, x) => (Number.isFinite(x) ? Math.max(most, Math.abs(x)) : most), 0);
  const options = { byRows: false, allIndices: false, limits: Float64Array.of(relative * largest) };
  for (const [name, value] of pairs) {
    if (name !== "DataScale") {
      options[name === "ByRows" ? "byRows" : "allIndices"] = p.flag(name).check(value, call);
      continue;
    }
    const scales = realParts(p.floatArray(name).check(value, call));
    if (isComplex(value) || !scales.every((x) => x >= 0)) throw call.error("DataScale must be non-negative");
    if (scales.length !== 1 && scales.length !== columns) throw call.error("invalid DataScale size");
    options.limits = scales.map((scale) => relative * scale);
  }
  if (options.byRows && array.dims.length > 2) throw call.error('A must be a 2-D array when "ByRows" is true');
  return options;
}

/** Each member joins the earliest group whose first member is close. Elements are taken in rising order, rows as they come. */
function closeGroups(array: NumArray, { byRows, limits }: Tolerance, call: Call): number[][] {
  const data = realParts(array);
  const count = byRows ? array.rows : array.numel;
  const close = (i: number, j: number): boolean => {
    for (let start = 0, column = 0; start < data.length; start += count, column++) {
      const [x, y] = [data[start + i], data[start + j]];
      if (x !== y && !(Math.abs(x - y) <= limits[column % limits.length])) return false;
    }
    return true;
  };
  const groups: number[][] = [];
  for (const at of byRows ? identityOrder(count) : sortedOrder(data)) {
    const group = (byRows ? groups : groups.slice(-1)).find(([first]) => close(first, at));
    if (group) group.push(at);
    else groups.push([at]);
    if (byRows && at % 256 === 255) call.runtime.poll();
  }
  return groups;
}

export const uniquetol = builtin({
  name: "uniquetol",
  usage: [
    "C = uniquetol (A)",
    "C = uniquetol (A, TOL)",
    "C = uniquetol (..., PROPERTY, VALUE)",
    "[C, IA, IC] = uniquetol (...)",
  ],
  help: 'List the distinct elements of A, taking two as equal if they differ by at most TOL times the largest magnitude. The properties are "ByRows", "OutputAllIndices" and "DataScale".',
  params: [p.anyValue("A"), p.rest(p.anyValue("OPTION"))],
  outputs: 3,
  run([value, args], call) {
    if (isEmpty(value)) return [value, EMPTY, EMPTY];
    if (!isFloat(value) || isComplex(value)) {
      throw call.error("A must be a double or single precision non-complex array", "Octave:uniquetol:unsupported-type");
    }
    const array = toArray(value);
    const options = readTolerance(array, array.columns, array.cls === "single" ? 1e-6 : 1e-12, args, call);
    const groups = closeGroups(array, options, call);
    const firsts = Int32Array.from(groups, ([first]) => first);
    const memberships = allocate("int32", options.byRows ? array.rows : array.numel);
    groups.forEach((group, number) => group.forEach((at) => (memberships[at] = number)));
    const members = membersAt(array, firsts, options.byRows, isRow(array));
    const lists = (): Value[] => groups.map((group) => toIndices(Int32Array.from(group)));
    const sources = options.allIndices
      ? (options.byRows || !isRow(array) ? cellColumn : cellRow)(lists())
      : toIndices(firsts);
    return [members, sources, toIndices(memberships)];
  },
});

export const ismembertol = builtin({
  name: "ismembertol",
  usage: [
    "TF = ismembertol (A, S)",
    "TF = ismembertol (A, S, TOL)",
    "[TF, S_IDX] = ismembertol (..., PROPERTY, VALUE)",
  ],
  help: 'Tell which elements of A differ from one of S by at most TOL, by default 1e-6, times the largest magnitude. S_IDX says from which. The properties are "ByRows", "OutputAllIndices" and "DataScale".',
  params: [numbersOnly("A"), numbersOnly("S"), p.rest(p.anyValue("OPTION"))],
  outputs: 2,
  run([a, s, args], call) {
    const both = toArray(call.runtime.call("abs", concatenate([asVector(a), asVector(s)], 0, "cat", call.runtime)));
    const { byRows, allIndices, limits } = readTolerance(both, a.columns, 1e-6, args, call);
    if (byRows && (a.dims.length > 2 || s.dims.length > 2 || a.columns !== s.columns))
      throw call.error("number of columns in A and S must match for 'ByRows'");
    const [wanted, members] = [a, s].map((each) => toMatrix(byRows ? each : asVector(each)));
    const [columns, candidates] = [positions(wanted.columns), positions(members.rows)];
    const matches = positions(checkedContainerCount(wanted.rows)).map((i) => {
      call.runtime.poll();
      const isClose = (k: number): boolean =>
        columns.every((j) => abs(sub(wanted.get(i, j), members.get(k, j))) <= limits[j % limits.length]);
      return allIndices ? candidates.filter(isClose) : [candidates.findIndex(isClose)].filter((k) => k >= 0);
    });
    const dims = byRows ? [a.rows, 1] : a.dims;
    const listOf = (found: number[]): Value =>
      found.length === 0 ? EMPTY : (byRows ? columnVector : rowVector)(found.map((k) => k + 1));
    return [
      logicalArray(
        dims,
        matches.map((found) => found.length > 0),
      ),
      allIndices
        ? new Cell(dims, matches.map(listOf))
        : matrix(
            dims,
            matches.map(([k = -1]) => k + 1),
          ),
    ];
  },
});

export const isuniform = builtin({
  name: "isuniform",
  usage: ["TF = isuniform (V)", "[TF, DELTA] = isuniform (V)"],
  help: "Tell whether the elements of a vector are evenly spaced, but for rounding. DELTA is the spacing, or else NaN.",
  params: [p.realArray("V", "a real vector")],
  outputs: 2,
  run([v], call) {
    if (!isVector(v)) throw call.error("V must be a real vector");
    const [x, cls] = [realParts(v), floatClassOf(v)];
    const step = (x[x.length - 1] - x[0]) / (x.length - 1);
    const largest = x.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
    const rounding = isFloat(v) ? 4 * toNumber(call.runtime.call("eps", scalarOf(cls, largest))) : 0;
    const tolerance = Math.abs(step) < rounding ? epsilonOf(cls) : rounding;
    const uniform = x.length > 1 && x.every((each, i) => i === 0 || Math.abs(each - x[i - 1] - step) <= tolerance);
    return [uniform, scalarOf(cls, uniform ? step : NaN)];
  },
});
