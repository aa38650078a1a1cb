/** Sums and other reductions of sparse matrices, in time that goes with the stored elements. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { mul } from "../../numeric/complex-arithmetic.js";
import { Complex } from "../../numeric/complex.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { SparseMatrix } from "../../numeric/sparse/matrix.js";
import { denseTimes, timesDense } from "../../numeric/sparse/product.js";
import { reshaped } from "../../numeric/sparse/rearrange.js";
import { run, select } from "../../numeric/sparse/select.js";
import { binaryOperation } from "../../operations/index.js";
import { sparseValue, toSparse, transposed } from "../../operations/sparse/values.js";
import {
  type Sparse,
  type SparseClass,
  type Value,
  allocate,
  firstNonSingleton,
  isChar,
  isEmpty,
  isLogical,
  isScalar,
  isSparse,
  isZeroByZero,
  matrix,
} from "../../values/index.js";
import { pairwise } from "./elementwise.js";
import { anyMatrix, formsOfFirst, inFull, sparseForms, throughFull } from "./forms.js";

/** Counts from 0. */
function dimensionFor(a: Sparse, given: Value | undefined, call: Call): number {
  return given === undefined ? firstNonSingleton(a.dims) : p.dimension("DIM").check(given, call);
}

/** A matrix whose columns are the lanes along `dim`. Beyond the second dimension, each element is a lane. */
function lanesOf(a: SparseMatrix, dim: number): SparseMatrix {
  return dim === 0 ? a : dim === 1 ? transposed(a) : reshaped(a, 1, a.rows * a.columns);
}

/** The result of a reduction, from one element for each lane. */
function fromLanes({ re, im }: Matrix, [rows, columns]: readonly number[], dim: number, cls?: SparseClass): Sparse {
  return sparseValue(SparseMatrix.fromDense(new Matrix(dim === 0 ? 1 : rows, dim === 1 ? 1 : columns, re, im)), cls);
}

function sums(a: SparseMatrix, dim: number): SparseMatrix {
  if (dim > 1) return a;
  const ones = allocate("double", dim === 0 ? a.rows : a.columns).fill(1);
  return SparseMatrix.fromDense(
    dim === 0 ? denseTimes(new Matrix(1, a.rows, ones), a) : timesDense(a, Matrix.column(ones)),
  );
}

/** Declares reductions that take a dimension and words such as "native". */
function reductions(names: string, reduce: (a: Sparse, dim: number, words: string[], call: Call) => Value): Builtin[] {
  return formsOfFirst(names, (a, rest, call) => {
    const words = rest.filter(isChar).map(({ text }) => text);
    const numbers = rest.filter((arg) => !isChar(arg));
    // Octave reduces a 0x0 sparse matrix to a scalar along any dimension.
    if (isZeroByZero(a.dims)) return toSparse(inFull(call, [a, ...rest.filter(isChar)])[0]);
    if (numbers.length > 1 || words.some((word) => !["native", "double", "extra"].includes(word)))
      return throughFull(call);
    return reduce(a, dimensionFor(a, numbers[0], call), words, call);
  });
}

export const sum = reductions("sum", (a, dim, words) => {
  const total = sums(a.matrix, dim);
  return a.cls === "logical" && words.includes("native") ? sparseValue(total.pattern(), "logical") : sparseValue(total);
});

function squares(a: SparseMatrix): SparseMatrix {
  return a.withValues(a.re.map((x, at) => x * x + (a.im ? a.im[at] ** 2 : 0)));
}

export const sumsq = reductions("sumsq", (a, dim) => sparseValue(sums(squares(a.matrix), dim)));

export const means = reductions("mean meansq", (a, dim, _, call) => {
  const total = sums(call.name === "mean" ? a.matrix : squares(a.matrix), dim);
  return binaryOperation("/", sparseValue(total), a.dims[dim] ?? 1, call.runtime);
});

export const anyAndAll = reductions("any all", (a, dim, _, call) => {
  const counts = sums(a.matrix.pattern(), dim);
  return binaryOperation(">=", sparseValue(counts), call.name === "any" ? 1 : (a.dims[dim] ?? 1), call.runtime);
});

export const prod = reductions("prod", (a, dim, words) => {
  const { rows, columns, starts, values } = lanesOf(a.matrix, dim);
  const products = Matrix.zeros(columns, 1);
  for (let j = 0; j < columns; j++) {
    let product = new Complex(starts[j + 1] - starts[j] < rows ? 0 : 1, 0);
    for (let at = starts[j]; at < starts[j + 1]; at++)
      product = values.im ? mul(product, values.at(at)) : new Complex(product.re * values.re[at], 0);
    products.put(j, product);
  }
  return fromLanes(products, a.dims, dim, words.includes("native") ? a.cls : "double");
});

/** For each column, the first of its greatest elements times `sign`, and its row from 1. A NaN counts only where all are. */
function extremesOf(a: SparseMatrix, sign: number): [values: Matrix, rows: Float64Array] {
  const { columns, starts, index, values } = a;
  const [best, places] = [Matrix.zeros(columns, 1, a.isComplex), new Float64Array(columns)];
  for (let j = 0; j < columns; j++) {
    let firstZero = 0;
    while (starts[j] + firstZero < starts[j + 1] && index[starts[j] + firstZero] === firstZero) firstZero++;
    let [merit, chosen] = [firstZero < a.rows ? 0 : NaN, firstZero < a.rows ? -1 : starts[j]];
    for (let at = starts[j]; at < starts[j + 1]; at++) {
      const x = sign * (a.im ? a.magnitude(at) : a.re[at]);
      if (x > merit || (Number.isNaN(merit) && !Number.isNaN(x))) [merit, chosen] = [x, at];
    }
    places[j] = 1 + (chosen < 0 ? firstZero : index[chosen]);
    if (chosen >= 0) best.put(j, values.at(chosen));
  }
  return [best, places];
}

export const extremes = sparseForms("max min", (args, call) => {
  const [a, other, given] = args;
  // Beside a full matrix, the greater of each pair is mostly no zero.
  if (args.length === 2 && call.nargout < 2)
    return args.every(isLogical) || !args.every((arg) => isSparse(arg) || isScalar(arg))
      ? undefined
      : pairwise(args, call);
  if (!isSparse(a)) return undefined;
  if (a.numel === 0 || (other !== undefined && (given === undefined || !isEmpty(other)))) return throughFull(call);
  const dim = dimensionFor(a, given, call);
  const [values, places] = extremesOf(lanesOf(a.matrix, dim), call.name === "max" ? 1 : -1);
  const result = fromLanes(values, a.dims, dim, a.cls);
  return [result, matrix(result.dims, places)];
});

/** Sorts each column of a real matrix. The zeros stand between the elements of the two signs. */
function sortedColumns({ rows, columns, starts, re }: SparseMatrix, isFalling: boolean): SparseMatrix {
  const [index, values] = [new Int32Array(re.length), re.slice()];
  for (let j = 0; j < columns; j++) {
    const column = values.subarray(starts[j], starts[j + 1]).sort();
    if (isFalling) column.reverse();
    column.forEach((x, k) => (index[starts[j] + k] = x < 0 === isFalling ? rows - column.length + k : k));
  }
  return new SparseMatrix(rows, columns, starts, index, values);
}

/** The second output is a full matrix, so nothing is lost by finding it from one. */
export const sort = formsOfFirst("sort", (a, rest, call) => {
  const [words, numbers] = [rest.filter(isChar), rest.filter((arg) => !isChar(arg))];
  const dim = dimensionFor(a, numbers[0], call);
  const mode = words.map(({ text }) => text.toLowerCase()).join() || "ascend";
  if (call.nargout > 1 || a.isComplex || dim > 1 || numbers.length > 1 || !["ascend", "descend"].includes(mode))
    return throughFull(call);
  return sparseValue(lanesOf(sortedColumns(lanesOf(a.matrix, dim), mode === "descend"), dim), a.cls);
});

export const diff = formsOfFirst("diff", (a, [order = 1, given], call) => {
  const dim = dimensionFor(a, given, call);
  const times = isEmpty(order) ? 1 : p.nonNegativeInteger("order K").check(order, call);
  if (dim > 1 || times >= a.dims[dim]) return throughFull(call);
  let result = a;
  for (let k = 0; k < times; k++) {
    const { matrix: before, dims } = result;
    const shifted = (by: number): Sparse => {
      const [rows, columns] = dims.map((size, d) => (d === dim ? run(by, size - 1) : run(0, size)));
      return sparseValue(select(before, rows, columns));
    };
    result = binaryOperation("-", shifted(1), shifted(0), call.runtime) as Sparse;
  }
  return result;
});

export const spstats = builtin({
  name: "spstats",
  usage: ["[COUNT, MEAN, VAR] = spstats (S)"],
  help: "For each column, count the elements that are not zero, and give their mean and their variance.",
  params: [anyMatrix("S")],
  outputs: 3,
  run([{ matrix: a }], { runtime }) {
    const counts = sparseValue(sums(a.pattern(), 0));
    const mean = binaryOperation("./", sparseValue(sums(a, 0)), counts, runtime) as Sparse;
    const [centres, columnAt] = [mean.matrix.toDense(), a.columnIndex()];
    const deviations = a.re.map(
      (x, at) => (x - centres.re[columnAt[at]]) ** 2 + ((a.im?.[at] ?? 0) - (centres.im?.[columnAt[at]] ?? 0)) ** 2,
    );
    const spread = sparseValue(sums(a.withValues(deviations), 0));
    return [counts, mean, binaryOperation("./", spread, binaryOperation("-", counts, 1, runtime), runtime)];
  },
});
