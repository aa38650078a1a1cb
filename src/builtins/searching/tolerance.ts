/** Distinct elements or rows, where close ones count as equal. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { identityOrder, sortedOrder } from "../../numeric/sorting.js";
import { toIndices } from "../../operations/index.js";
import {
  EMPTY,
  type NumArray,
  type Value,
  allocate,
  cellColumn,
  cellRow,
  isChar,
  isComplex,
  isEmpty,
  isFloat,
  isRow,
  realParts,
  toArray,
} from "../../values/index.js";
import { optionPairs } from "../options.js";
import { membersAt } from "./distinct.js";

interface Tolerance {
  byRows: boolean;
  allIndices: boolean;
  /** The largest difference within a group: one number, or one per column. */
  limits: Float64Array;
}

function readTolerance(array: NumArray, args: readonly Value[], call: Call): Tolerance {
  const hasTolerance = args.length > 0 && !isChar(args[0]);
  if (hasTolerance && !isFloat(args[0]))
    throw call.error("TOL must be a double or single precision non-complex scalar");
  const relative = hasTolerance ? p.realScalar("TOL").check(args[0], call) : array.cls === "single" ? 1e-6 : 1e-12;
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
    if (scales.length !== 1 && scales.length !== array.columns) throw call.error("invalid DataScale size");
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
    const options = readTolerance(array, args, call);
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
