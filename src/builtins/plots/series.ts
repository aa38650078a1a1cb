/** Reads the data and the styles of line plots. */
import { namedColor } from "../../graphics/color-names.js";
import type { Settings } from "../../graphics/model/objects.js";
import { isData } from "../../graphics/model/properties.js";
import type { Call } from "../../interpreter/declare.js";
import {
  type Value,
  allocate,
  dimsOf,
  fail,
  imaginaryParts,
  isVector,
  matrix,
  numelOf,
  realParts,
  rowVector,
} from "../../values/index.js";
import { linearSpace } from "../arrays/grids.js";
import type { Pair } from "../options.js";
import type { Request } from "./request.js";

export interface LineSpec {
  color?: readonly number[];
  linestyle?: string;
  marker?: string;
  displayname?: string;
}

const SPEC_PART =
  /;([^;]*);|(--|-\.|-|:)|(square|diamond|pentagram|hexagram|[+o*.xsd^v><ph_|@])|(black|red|green|blue|yellow|magenta|cyan|white|[krgbymcw0-6])| /y;

/** Such as "r--o" or "b;name;". Null for any other text. */
export function lineSpec(text: string): LineSpec | null {
  const spec: LineSpec = {};
  const parts = new RegExp(SPEC_PART);
  while (parts.lastIndex < text.length) {
    const match = parts.exec(text);
    if (match === null) return null;
    const [, name, style, marker, color] = match;
    if (name !== undefined) spec.displayname = name;
    if (style) spec.linestyle = style;
    if (marker) spec.marker = marker === "@" ? "+" : marker;
    if (color) spec.color = namedColor("krgbmcw"[Number(color)] ?? color) ?? undefined;
  }
  return spec;
}

/** A marker alone means that there is no line. */
export function specSettings(spec: LineSpec = {}): Settings {
  return { ...spec, linestyle: spec.linestyle ?? (spec.marker && "none") };
}

export function counting(count: number): Float64Array {
  return new Float64Array(count).map((_, i) => i + 1);
}

/** As `linspace`. */
export function spaced(from: number, to: number, count: number): Float64Array {
  return realParts(linearSpace(from, to, Math.max(Math.trunc(count), 0) || 0));
}

export function columnsOf(value: Value): Float64Array[] {
  const [numbers, [rows]] = [realParts(value), dimsOf(value)];
  return Array.from({ length: numbers.length / rows || 0 }, (_, c) => numbers.subarray(c * rows, (c + 1) * rows));
}

/** The inverse of `columnsOf`. */
export function joinColumns(rows: number, columns: readonly ArrayLike<number>[]): Value {
  const numbers = allocate("double", rows * columns.length);
  columns.forEach((column, k) => numbers.set(column, k * rows));
  return matrix([rows, columns.length], numbers);
}

function rowsOf(value: Value): Float64Array[] {
  const [numbers, [rows]] = [realParts(value), dimsOf(value)];
  return Array.from({ length: rows }, (_, r) =>
    new Float64Array(numbers.length / rows).map((_, c) => numbers[r + c * rows]),
  );
}

/** A vector is one series, and a matrix has one in each column. */
export function seriesIn(value: Value): Float64Array[] {
  return isLine(value) && numelOf(value) > 0 ? [realParts(value)] : columnsOf(value);
}

const isLine = (value: Value): boolean => isVector(value) || numelOf(value) === 1;

/** Pairs the coordinates up. A vector serves for every column, or else every row, of a matrix. Null if they do not fit. */
export function aligned(coordinates: readonly Value[]): Float64Array[][] | null {
  if (coordinates.some((value) => numelOf(value) === 0))
    return coordinates.every((value) => numelOf(value) <= 1) ? [] : null;
  const lengths = coordinates.filter(isLine).map(numelOf);
  const table = coordinates.find((value) => !isLine(value));
  const isByRows = table !== undefined && lengths.length > 0 && lengths[0] !== dimsOf(table)[0];
  const lists = coordinates.map((value) =>
    isLine(value) ? [realParts(value)] : isByRows ? rowsOf(value) : columnsOf(value),
  );
  const count = lists.reduce((most, list) => Math.max(most, list.length), 0);
  if (lists.some((list) => list[0].length !== lists[0][0].length || (list.length !== 1 && list.length !== count)))
    return null;
  return Array.from({ length: count }, (_, k) => lists.map((list) => list[k % list.length]));
}

/** Y alone is plotted against its index, or against its imaginary part if it has one. */
export function flatSeries(data: readonly Value[], call: Call): Float64Array[][] {
  if (data.some((value) => dimsOf(value).filter((length) => length !== 1).length > 2))
    throw call.error("X and Y must not have more than two dimensions");
  const [x, y] = data.map((value) =>
    dimsOf(value).length > 2 && dimsOf(value).includes(numelOf(value)) ? rowVector(realParts(value)) : value,
  );
  if (y === undefined) {
    const imaginary = imaginaryParts(x);
    return seriesIn(x).map((part, k) =>
      imaginary ? [part, imaginary.subarray(k * part.length, (k + 1) * part.length)] : [counting(part.length), part],
    );
  }
  if (numelOf(x) === 0 || numelOf(y) === 0) return [];
  if ((numelOf(x) === 1 && isLine(y)) || (numelOf(y) === 1 && isLine(x))) {
    const [xs, ys] = [realParts(x), realParts(y)];
    return Array.from({ length: xs.length * ys.length }, (_, k) =>
      [xs, ys].map((all) => Float64Array.of(all[k % all.length])),
    );
  }
  const shapes = `${isLine(x) ? "v" : "m"}${isLine(y) ? "v" : "m"}`;
  return (
    aligned([x, y]) ?? fail(`__plt2${shapes}__: ${shapes === "vv" ? "vector lengths" : "matrix dimensions"} must match`)
  );
}

export interface Group {
  readonly data: Value[];
  spec?: LineSpec;
  readonly pairs: Pair[];
}

/** Splits `X, Y, STYLE, "name", VALUE, X2, Y2, ...` into groups of at most `size` arrays. */
export function takeGroups(request: Request, size: number): Group[] {
  const { args, call } = request;
  if (args.length === 0) throw call.usageError();
  const groups: Group[] = [];
  while (args.length > 0) {
    const group = groups.at(-1);
    const isOpen = group !== undefined && group.spec === undefined && group.pairs.length === 0;
    if (isData(args[0])) {
      if (isOpen && group.data.length < size) group.data.push(args.shift() as Value);
      else groups.push({ data: args.splice(0, 1), pairs: [] });
      continue;
    }
    const spec = request.takeText(lineSpec);
    const name = spec ? "" : request.takeText((text) => text);
    if (name === undefined) throw call.error("data must be numeric");
    if (group === undefined) throw call.error("no data to plot");
    if (spec) group.spec = { ...group.spec, ...spec };
    else if (args.length === 0) throw call.error("properties must appear followed by a value");
    else group.pairs.push([name, args.shift() as Value]);
  }
  return groups;
}
