/** octavo has no sparse storage. These make the same matrices in full, and say so, since the numbers come out the same. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { toSubscript } from "../../operations/index.js";
import {
  type ArrayValue,
  type NumArray,
  type Value,
  allocate,
  convertClass,
  countOf,
  fromDoubles,
  imaginaryParts,
  isChar,
  matrix,
  realParts,
  toArray,
  zeroArray,
} from "../../values/index.js";
import { requestedDims } from "./arguments.js";

const AS_FULL = "octavo has no sparse storage, so the result is a full matrix, with a warning.";

function asFull(value: Value, call: Call): Value {
  call.runtime.warn(
    "octavo:sparse-as-full",
    `${call.name}: octavo has no sparse matrices, so the result is a full one\n`,
  );
  return value;
}

function fromTriplets(
  [i, j, values]: readonly NumArray[],
  size: readonly number[],
  adds: boolean,
  call: Call,
): ArrayValue {
  const [rowsAt, columnsAt] = [toSubscript(i, 0, 0, 2), toSubscript(j, 0, 1, 2)];
  const counts = [i.numel, j.numel, values.numel];
  const count = counts.find((length) => length !== 1) ?? 1;
  if (counts.some((length) => length !== 1 && length !== count)) throw call.error("dimension mismatch");
  const [rows = rowsAt.extent, columns = columnsAt.extent] = size;
  if (rowsAt.extent > rows) throw call.error(`row index ${rowsAt.extent} out of bound ${rows}`);
  if (columnsAt.extent > columns) throw call.error(`column index ${columnsAt.extent} out of bound ${columns}`);
  const place = (from: Float64Array): Float64Array => {
    const to = allocate("double", rows * columns);
    for (let k = 0; k < count; k++) {
      const at = rowsAt.at(k % rowsAt.count) + rows * columnsAt.at(k % columnsAt.count);
      to[at] = (adds ? to[at] : 0) + from[k % from.length];
    }
    return to;
  };
  const im = imaginaryParts(values);
  return fromDoubles(
    values.cls === "logical" ? "logical" : "double",
    [rows, columns],
    place(realParts(values)),
    im && place(im),
  );
}

export const sparse = builtin({
  name: "sparse",
  usage: [
    "S = sparse (A)",
    "S = sparse (M, N)",
    "S = sparse (I, J, V)",
    "S = sparse (I, J, V, M, N)",
    'S = sparse (..., "unique")',
  ],
  help: `Make an M by N matrix with V(k) at (I(k), J(k)). Repeated places add up, or with "unique" keep the last. ${AS_FULL}`,
  params: [p.numeric("A"), p.rest(p.anyValue("ARGUMENT"))],
  run([first, others], call) {
    const last = others.at(-1);
    const option = isChar(last) ? p.oneOf("OPTION", ["unique", "sum", "summation"]).check(last, call) : null;
    const args = call.args.slice(0, option === null ? undefined : -1);
    if (args.length === 4 || args.length > 6) throw call.usageError();
    if (args.length === 1 && first.dims.length > 2) throw call.error("A must be a 2-D matrix");
    if (args.length === 1) return asFull(first.cls === "logical" ? first : convertClass(first, "double"), call);
    const size = args
      .slice(args.length === 2 ? 0 : 3, 5)
      .map((arg) => p.nonNegativeInteger("each dimension").check(arg, call));
    if (args.length === 2) return asFull(zeroArray("double", size), call);
    const triplets = args.slice(0, 3).map((arg) => p.numeric("each of I, J and V").check(arg, call));
    return asFull(fromTriplets(triplets, size, option !== "unique", call), call);
  },
});

export const speye = builtin({
  name: "speye",
  usage: ["S = speye (N)", "S = speye (M, N)", "S = speye (SIZE)"],
  help: `Make an identity matrix. ${AS_FULL}`,
  params: [p.anyValue("M"), p.optional(p.anyValue("N"))],
  run: (_, call) => asFull(call.runtime.call("full", call.runtime.call("eye", ...call.args)), call),
});

export const spalloc = builtin({
  name: "spalloc",
  usage: ["S = spalloc (M, N)", "S = spalloc (M, N, NZ)"],
  help: `Make a matrix of zeros. ${AS_FULL}`,
  params: [p.nonNegativeInteger("M"), p.optional(p.nonNegativeInteger("N")), p.optional(p.nonNegativeInteger("NZ"))],
  run: (_, call) => asFull(zeroArray("double", requestedDims(call.args.slice(0, 2), call)), call),
});

export const spones = builtin({
  name: "spones",
  usage: ["R = spones (S)"],
  help: `Replace each element that is not zero with 1. ${AS_FULL}`,
  params: [p.numeric("S")],
  run: ([array], call) => asFull(convertClass(toArray(call.runtime.call("ne", array, 0)), "double"), call),
});

export const spfun = builtin({
  name: "spfun",
  usage: ["R = spfun (F, S)"],
  help: `Apply a function to the elements that are not zero. ${AS_FULL}`,
  params: [p.anyValue("F"), p.numeric("S")],
  run([f, array], call) {
    const [i, j, values] = call.runtime.callable("find")([array], 3);
    const triplets = [i, j, p.numeric("the result of F").check(call.runtime.call(f, values), call)].map(toArray);
    return asFull(fromTriplets(triplets, array.dims, true, call), call);
  },
});

export const randomSparse = ["rand", "randn"].map((source) =>
  builtin({
    name: `sp${source}`,
    usage: [`S = sp${source} (M, N, DENSITY)`, `S = sp${source} (PATTERN)`],
    help: `Put numbers from ${source} at random places, or where PATTERN is not zero. ${AS_FULL}`,
    params: [p.numeric("M"), p.optional(p.nonNegativeInteger("N")), p.optional(p.realScalar("D"))],
    run([first, columns, density], call) {
      const { runtime } = call;
      if (columns !== undefined && !(density !== undefined && density >= 0 && density <= 1))
        throw call.error("density D must be between 0 and 1");
      const dims = columns === undefined ? first.dims : [p.nonNegativeInteger("M").check(first, call), columns];
      const all = allocate("double", countOf(dims));
      const places = realParts(
        density === undefined
          ? runtime.call("find", first)
          : runtime.call("randperm", all.length, Math.round(density * all.length)),
      );
      realParts(runtime.call(source, places.length, 1)).forEach((value, k) => (all[places[k] - 1] = value));
      return asFull(matrix(dims, all), call);
    },
  }),
);

export const spdiags = builtin({
  name: "spdiags",
  usage: ["A = spdiags (V, D, M, N)", "A = spdiags (V, D, B)", "V = spdiags (A, D)", "[V, D] = spdiags (A)"],
  help: `Make an M by N matrix whose diagonals D are the columns of V, replace those of B, or extract those of A. ${AS_FULL}`,
  params: [
    p.realArray("V"),
    p.optional(p.realArray("D")),
    p.optional(p.realArray("M")),
    p.optional(p.nonNegativeInteger("N")),
  ],
  outputs: 2,
  run([first, chosen, third, width], call) {
    const size = third && width !== undefined && [p.nonNegativeInteger("M").check(third, call), width];
    const whole = size ? zeroArray("double", size) : (third ?? first);
    const [rows, columns] = whole.dims;
    const elements = realParts(whole).slice();
    const length = Math.min(rows, columns);
    // A list is indexed by the column of its elements, unless the matrix is wide.
    const forEachOn = (diagonal: number, visit: (at: number, k: number) => void): void => {
      for (let i = Math.max(0, -diagonal); i < rows && i + diagonal < columns; i++)
        visit(i + rows * (i + diagonal), rows >= columns ? i + diagonal : i);
    };
    const occupied = (): number[] => {
      const found = new Set<number>();
      elements.forEach((x, at) => x !== 0 && found.add(Math.floor(at / rows) - (at % rows)));
      return [...found].sort((a, b) => a - b);
    };
    const diagonals = chosen ? Array.from(realParts(chosen), (d) => p.integer("D").check(d, call)) : occupied();
    if (third === undefined) {
      const lists = allocate("double", length * diagonals.length);
      diagonals.forEach((diagonal, d) => forEachOn(diagonal, (at, k) => (lists[k + d * length] = elements[at])));
      return [matrix([length, diagonals.length], lists), matrix([diagonals.length, 1], diagonals)];
    }
    if (first.columns !== diagonals.length || first.rows < length)
      throw call.error("V must have a column for each diagonal, as long as the longest");
    const lists = realParts(first);
    diagonals.forEach((diagonal, d) => forEachOn(diagonal, (at, k) => (elements[at] = lists[k + d * first.rows])));
    return asFull(matrix([rows, columns], elements), call);
  },
});

export const spconvert = builtin({
  name: "spconvert",
  usage: ["S = spconvert (TABLE)"],
  help: `Make a matrix from rows that hold a row, a column, a value and perhaps its imaginary part. ${AS_FULL}`,
  params: [p.realArray("M")],
  run([table], call) {
    const { rows, dims } = table;
    if (dims.length > 2 || dims[1] < 3 || dims[1] > 4)
      throw call.error("argument must be sparse or real matrix with 3 or 4 columns");
    const [i, j, re, im] = [0, 1, 2, 3].map((k) => realParts(table).slice(k * rows, (k + 1) * rows));
    const values = fromDoubles("double", [rows, 1], re, dims[1] === 4 ? im : null);
    return asFull(
      fromTriplets([matrix([rows, 1], i), matrix([rows, 1], j), values].map(toArray), [], true, call),
      call,
    );
  },
});
