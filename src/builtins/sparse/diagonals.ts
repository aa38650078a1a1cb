/** The diagonals and triangles of sparse matrices. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { ColumnBuilder } from "../../numeric/sparse/assemble.js";
import { SparseMatrix } from "../../numeric/sparse/matrix.js";
import { joined } from "../../numeric/sparse/rearrange.js";
import { binaryOperation } from "../../operations/index.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import { checkSparseSize, sparseValue, toSparseMatrix, withoutSparse } from "../../operations/sparse/values.js";
import {
  checkedCount,
  columnVector,
  convertClass,
  isInteger,
  isLogical,
  isVectorDims,
  realParts,
  Sparse,
  type Value,
} from "../../values/index.js";
import { anyMatrix, formsOfFirst, sparseForms, throughFull } from "./forms.js";

/** Column k of `lists` goes on diagonal `offsets[k]`. It is indexed by the rows or by the columns of the result. */
function fromDiagonals(
  lists: Matrix,
  offsets: readonly number[],
  rows: number,
  columns: number,
  by: "row" | "column",
): SparseMatrix {
  checkSparseSize([rows, columns]);
  const downwards = offsets.map((_, k) => k).sort((k, l) => offsets[l] - offsets[k]);
  const builder = new ColumnBuilder(rows, columns, lists.isComplex, lists.re.length);
  for (let j = 0; j < columns; j++, builder.endColumn()) {
    for (let d = 0, re = 0, im = 0; d < downwards.length; d++) {
      const k = downwards[d];
      const i = j - offsets[k];
      const at = by === "row" ? i : j;
      if (i < 0 || i >= rows || at >= lists.rows) continue;
      re += lists.re[at + k * lists.rows];
      if (lists.im) im += lists.im[at + k * lists.rows];
      // The lists of one diagonal add up.
      if (d + 1 < downwards.length && offsets[downwards[d + 1]] === offsets[k]) continue;
      builder.add(i, re, im);
      re = im = 0;
    }
  }
  return builder.finish();
}

function occupiedDiagonals(a: SparseMatrix): number[] {
  const offsets = a.columnIndex().map((column, at) => column - a.index[at]);
  return [...new Set(offsets)].sort((d, e) => d - e);
}

function extractDiagonals(a: SparseMatrix, offsets: readonly number[]): Value {
  const length = Math.min(a.rows, a.columns);
  checkedCount(length * offsets.length);
  const lists = Matrix.zeros(length, offsets.length);
  offsets.forEach((offset, k) =>
    lists.setBlock(Math.max(a.rows >= a.columns ? offset : -offset, 0), k, a.diagonal(offset)),
  );
  return fromMatrix("double", lists);
}

function offsetsOf(given: Value, call: Call): number[] {
  return Array.from(realParts(p.realArray("D").check(given, call)), (d) => p.integer("D").check(d, call));
}

export const spdiags = builtin({
  name: "spdiags",
  usage: ["A = spdiags (V, D, M, N)", "A = spdiags (V, D, B)", "V = spdiags (A, D)", "[V, D] = spdiags (A)"],
  help: "Make an M by N sparse matrix whose diagonals D are the columns of V, replace those of B, or extract those of A. An element stands in the row of V that is its column, or its row if the matrix is wide. Where V is too short, a diagonal has zeros.",
  params: [
    p.anyValue("V"),
    p.optional(p.anyValue("D")),
    p.optional(p.anyValue("M")),
    p.optional(p.nonNegativeInteger("N")),
  ],
  outputs: 2,
  run([first, chosen, third, width], call) {
    if (chosen === undefined || third === undefined) {
      const a = anyMatrix("A").check(isInteger(first) ? convertClass(first, "double") : first, call).matrix;
      const offsets = chosen === undefined ? occupiedDiagonals(a) : offsetsOf(chosen, call);
      return [extractDiagonals(a, offsets), chosen ?? columnVector(offsets)];
    }
    const [lists, offsets] = [toMatrix(p.numeric("V").check(first, call)), offsetsOf(chosen, call)];
    if (lists.columns > offsets.length) throw call.error("D must name a diagonal for each column of V");
    const old = width === undefined ? anyMatrix("B").check(third, call) : null;
    const [rows, columns] = old?.dims ?? [p.nonNegativeInteger("M").check(third, call), width as number];
    const by = rows >= columns ? "column" : "row";
    const made = sparseValue(fromDiagonals(lists, offsets.slice(0, lists.columns), rows, columns, by));
    if (old === null) return made;
    const others = sparseValue(old.matrix.filter((i, j) => !offsets.includes(j - i)));
    const sum = binaryOperation("+", others, made, call.runtime);
    return third instanceof Sparse ? sum : withoutSparse(sum);
  },
});

export const diag = formsOfFirst("diag", ({ matrix: a, cls, dims, numel }, rest, call) => {
  if (rest.length > 1 || numel === 0) return throughFull(call);
  const offset = p.integer("K", "a scalar integer").check(rest[0] ?? 0, call);
  if (!isVectorDims(dims)) return sparseValue(SparseMatrix.fromDense(a.diagonal(offset)), cls);
  const [size, { re, im }] = [checkedCount(numel + Math.abs(offset)), a.toDense()];
  return sparseValue(fromDiagonals(Matrix.column(re, im), [offset], size, size, offset > 0 ? "row" : "column"), cls);
});

export const triangles = formsOfFirst("tril triu", ({ matrix: a, cls }, [given = 0, ...others], call) => {
  if (others.length > 0) throw call.error('"pack" not implemented for sparse matrices');
  const offset = p.integer("K").check(given, call);
  return sparseValue(a.filter(call.name === "tril" ? (i, j) => j - i <= offset : (i, j) => j - i >= offset), cls);
});

export const trace = formsOfFirst("trace", (a, _, call) => {
  if (a.dims[0] !== a.dims[1]) return throughFull(call);
  return call.runtime.call("sum", sparseValue(SparseMatrix.fromDense(a.matrix.diagonal())));
});

export const blkdiag = sparseForms("blkdiag", (args, call) => {
  if (args.some(isLogical)) throw call.error("all arguments must be numeric");
  const parts = args.map((arg) => toSparseMatrix(anyMatrix("each argument").check(arg, call)));
  const [rows, columns] = (["rows", "columns"] as const).map((side) =>
    parts.reduce((sum, part) => sum + part[side], 0),
  );
  checkSparseSize([rows, columns]);
  return sparseValue(joined(parts, "diagonal", rows, columns));
});
