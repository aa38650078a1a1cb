/** Making sparse matrices, and asking what they store. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { fromTriplets } from "../../numeric/sparse/assemble.js";
import { SparseMatrix } from "../../numeric/sparse/matrix.js";
import { joined } from "../../numeric/sparse/rearrange.js";
import { asList } from "../../numeric/sparse/select.js";
import { type Subscript, toSubscript } from "../../operations/index.js";
import { toMatrix } from "../../operations/matrix-values.js";
import { mapStored } from "../../operations/sparse/elementwise.js";
import { checkSparseSize, sparseClassOf, sparseValue, toSparse, transposed } from "../../operations/sparse/values.js";
import {
  type Dims,
  Sparse,
  type Value,
  fullOf,
  isArrayValue,
  isChar,
  isInteger,
  matrix,
  numelOf,
  realParts,
  typeName,
  unwrap,
} from "../../values/index.js";
import { requestedDims } from "../arrays/arguments.js";
import { anyMatrix, formsOfFirst, sparseForms, throughFull } from "./forms.js";

function checkedNumbers(value: Value, call: Call): Value {
  if (!isArrayValue(value) || isChar(value)) throw call.error(`wrong type argument '${typeName(value)}'`);
  return value;
}

function matrixSize(sizes: readonly Value[], call: Call): Dims {
  const dims = requestedDims(sizes, call);
  if (dims.length > 2) throw call.error("a sparse matrix has two dimensions");
  checkSparseSize(dims);
  return dims;
}

/** V(k) at (I(k), J(k)), where a scalar among the three stands for all. Without `size`, the matrix just holds them. */
export function fromSubscripts(
  [i, j, values]: readonly Value[],
  size: Dims | null,
  repeats: "sum" | "last",
  call: Call,
): Sparse {
  const [rowAt, columnAt] = [toSubscript(i, 0, 0, 2), toSubscript(j, 0, 1, 2)];
  const counts = [rowAt.count, columnAt.count, numelOf(checkedNumbers(values, call))];
  const count = counts.find((length) => length !== 1) ?? 1;
  if (counts.some((length) => length !== 1 && length !== count)) throw call.error("dimension mismatch");
  const [rows, columns] = size ?? [rowAt.extent, columnAt.extent];
  if (rowAt.extent > rows) throw call.error(`row index ${rowAt.extent} out of bound ${rows}`);
  if (columnAt.extent > columns) throw call.error(`column index ${columnAt.extent} out of bound ${columns}`);
  checkSparseSize([rows, columns]);
  const list = (at: Subscript): Int32Array => (at.count === count ? asList(at) : new Int32Array(count).fill(at.at(0)));
  const a = fromTriplets(rows, columns, list(rowAt), list(columnAt), toMatrix(values), repeats);
  const cls = sparseClassOf(values);
  return sparseValue(cls === "logical" ? a.pattern() : a, cls);
}

function withRoom(value: Sparse, room: Value | undefined, call: Call): Sparse {
  if (room !== undefined) value.reserved = Math.max(p.integer("NZMAX").check(room, call), 0);
  return value;
}

export const sparse = builtin({
  name: "sparse",
  usage: [
    "S = sparse (A)",
    "S = sparse (M, N)",
    "S = sparse (I, J, V)",
    "S = sparse (I, J, V, M, N)",
    "S = sparse (I, J, V, M, N, NZMAX)",
    'S = sparse (..., "unique")',
  ],
  help: 'Make a sparse matrix: from a full one, of zeros, or with V(k) at (I(k), J(k)). Repeated places add up, or with "unique" keep the last.',
  params: [p.anyValue("A"), p.rest(p.anyValue("ARGUMENT"))],
  run([first, others], call) {
    const last = others.at(-1);
    const option = others.length > 2 && isChar(last) ? last.text : null;
    if (option !== null && !["unique", "sum", "summation"].includes(option))
      throw call.error(`invalid option: ${option}`);
    const args = call.args.slice(0, option === null ? undefined : -1);
    if (args.length === 4 || args.length > 6) throw call.usageError();
    if (args.length === 1 && isInteger(first)) throw call.error(`wrong type argument '${typeName(first)}'`);
    if (args.length === 1) return toSparse(checkedNumbers(first, call));
    if (args.length === 2) return sparseValue(SparseMatrix.zeros(...(matrixSize(args, call) as [number, number])));
    const size = args.length > 3 ? matrixSize(args.slice(3, 5), call) : null;
    return withRoom(fromSubscripts(args, size, option === "unique" ? "last" : "sum", call), args[5], call);
  },
});

export const spalloc = builtin({
  name: "spalloc",
  usage: ["S = spalloc (M, N, NZ)"],
  help: "Make a sparse matrix of zeros. NZ is what nzmax will report: filling a matrix is as fast without it.",
  params: [p.nonNegativeInteger("M"), p.optional(p.nonNegativeInteger("N")), p.optional(p.nonNegativeInteger("NZ"))],
  run([rows, columns = rows, room], call) {
    checkSparseSize([rows, columns]);
    return withRoom(sparseValue(SparseMatrix.zeros(rows, columns)), room, call);
  },
});

export const speye = builtin({
  name: "speye",
  usage: ["S = speye (N)", "S = speye (M, N)", "S = speye (SIZE)"],
  help: "Make a sparse identity matrix.",
  params: [p.anyValue("M"), p.optional(p.anyValue("N"))],
  run(_, call) {
    const [rows, columns] = matrixSize(call.args, call);
    return sparseValue(SparseMatrix.identity(rows, columns));
  },
});

export const spones = builtin({
  name: "spones",
  usage: ["R = spones (S)"],
  help: "Make a sparse matrix with 1 wherever S is not zero.",
  params: [anyMatrix("S")],
  run: ([a]) => sparseValue(a.matrix.pattern()),
});

export const spfun = builtin({
  name: "spfun",
  usage: ["R = spfun (F, S)"],
  help: "Call F once on a column of the elements that are not zero, and put its results in their places.",
  params: [p.callable("F"), anyMatrix("S")],
  run([f, a], call) {
    if (a.cls === "logical") throw call.error("S must be numeric");
    return mapStored(a, (values) => {
      const [result] = f([unwrap(values)], 1);
      if (result === undefined || (numelOf(checkedNumbers(result, call)) !== values.numel && numelOf(result) !== 1))
        throw call.error("F must return one number for each that it is given");
      return numelOf(result) === values.numel ? result : call.runtime.call("repmat", result, values.numel, 1);
    });
  },
});

export const spconvert = builtin({
  name: "spconvert",
  usage: ["S = spconvert (TABLE)"],
  help: "Make a sparse matrix from rows that hold a row, a column, a value and perhaps its imaginary part.",
  params: [p.anyValue("M")],
  run([given], call) {
    if (given instanceof Sparse) return given;
    const what = "sparse or real matrix with 3 or 4 columns";
    const table = p.realArray("argument", what).check(given, call);
    const { rows, dims } = table;
    if (dims.length > 2 || dims[1] < 3 || dims[1] > 4) throw call.error(`argument must be ${what}`);
    const [i, j, re, im] = [0, 1, 2, 3].map((k) => matrix([rows, 1], realParts(table).slice(k * rows, (k + 1) * rows)));
    return fromSubscripts([i, j, dims[1] === 4 ? call.runtime.call("complex", re, im) : re], null, "sum", call);
  },
});

export const spaugment = builtin({
  name: "spaugment",
  usage: ["S = spaugment (A)", "S = spaugment (A, C)"],
  help: "Make [C*I, A; A', 0], the square system of a least-squares problem. C is by default a thousandth of the largest magnitude in A.",
  params: [anyMatrix("A"), p.optional(p.realScalar("C"))],
  run([{ matrix: a }, weight]) {
    const largest = a.re.reduce((most, _, at) => Math.max(most, a.magnitude(at)), 0);
    const size = a.rows + a.columns;
    const scaled = SparseMatrix.diagonal(Matrix.column(new Float64Array(a.rows).fill(weight ?? largest / 1000)));
    const halves = [
      joined([scaled, a], "beside", a.rows, size),
      joined([transposed(a, true)], "beside", a.columns, size),
    ];
    return sparseValue(joined(halves, "below", size, size));
  },
});

export const full = formsOfFirst("full", (a) => unwrap(fullOf(a)));
export const nnz = formsOfFirst("nnz", (a) => a.matrix.count);
export const nzmax = formsOfFirst("nzmax", (a) => a.capacity);

export const constantsLike = sparseForms("zeros ones true false Inf NaN NA", (args, call) => {
  const word = args.at(-2);
  if (!(isChar(word) && word.text === "like" && args.at(-1) instanceof Sparse)) return undefined;
  const [rows, columns] = matrixSize(args.slice(0, -2), call);
  if (call.name !== "zeros") return throughFull(call);
  return sparseValue(SparseMatrix.zeros(rows, columns), sparseClassOf(args[args.length - 1]));
});
