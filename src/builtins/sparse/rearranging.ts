/** Finding and rearranging the elements of sparse matrices. */
import { type Call, SPARSE_FORM, builtin, p } from "../../interpreter/declare.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { naturalOrder } from "../../numeric/sparse/assemble.js";
import type { SparseMatrix } from "../../numeric/sparse/matrix.js";
import { kronecker } from "../../numeric/sparse/product.js";
import { reshaped, resized } from "../../numeric/sparse/rearrange.js";
import { listed, run, select, storedPositions } from "../../numeric/sparse/select.js";
import { reshape } from "../../operations/index.js";
import { checkSparseSize, columnArray, sparseValue, storedValues, transposed } from "../../operations/sparse/values.js";
import {
  Cell,
  type Dims,
  EMPTY_DIMS,
  Sparse,
  type Value,
  dimsText,
  firstNonSingleton,
  foldDims,
  isEmpty,
  isScalar,
  isZeroByZero,
  matrix,
  realParts,
  share,
} from "../../values/index.js";
import { requestedDims } from "../arrays/arguments.js";
import { anyMatrix, formsOfFirst, inFull, sparseForms, throughFull } from "./forms.js";

function findIn(a: Sparse, limit: Value | undefined, side: Value | undefined, call: Call): Value | Value[] {
  const all = a.matrix;
  const count = Math.min(
    limit === undefined ? Infinity : p.positiveInteger("N", "an integer").check(limit, call),
    all.count,
  );
  const isLast = side !== undefined && p.oneOf("DIRECTION", ["first", "last"]).check(side, call) === "last";
  const [from, to] = isLast ? [all.count - count, all.count] : [0, count];
  const isNothing = count === 0 && (a.numel === 1 || isZeroByZero(a.dims));
  const dims = isNothing ? EMPTY_DIMS : all.rows === 1 ? [1, count] : [count, 1];
  const fromOne = (places: Int32Array | Float64Array): Value => {
    const numbers = new Float64Array(count);
    for (let k = 0; k < count; k++) numbers[k] = places[from + k] + 1;
    return matrix(dims, numbers);
  };
  if (call.nargout < 2) return fromOne(storedPositions(all));
  const values = columnArray(Matrix.column(all.re.slice(from, to), all.im && all.im.slice(from, to)), a.cls);
  return [fromOne(all.index), fromOne(all.columnIndex()), reshape(values, dims), ...a.dims];
}

export const find = builtin({
  name: "find",
  methodOf: SPARSE_FORM,
  usage: ["[I, J, V, ROWS, COLUMNS] = find (S, N, DIRECTION)"],
  help: "List the stored elements, and the size of the matrix.",
  params: [p.anyValue("S"), p.optional(p.anyValue("N")), p.optional(p.anyValue("DIRECTION"))],
  outputs: 5,
  run: ([a, limit, side], call) => (a instanceof Sparse ? findIn(a, limit, side, call) : inFull(call)),
});

export const nonzeros = formsOfFirst("nonzeros", (a) => storedValues(a));

/** The sizes that `reshape` is given, of which one may be `[]`. */
function reshapedDims(a: Sparse, sizes: readonly Value[], call: Call): Dims {
  if (sizes.length === 1 && isScalar(sizes[0])) throw call.error("SIZE must have 2 or more dimensions");
  if (sizes.some((size) => realParts(size).some((x) => x < 0))) throw call.error("SIZE must be non-negative");
  const unknown = sizes.length > 1 ? sizes.findIndex(isEmpty) : -1;
  if (unknown < 0) return requestedDims(sizes, call);
  if (unknown !== sizes.findLastIndex(isEmpty)) throw call.error("only a single dimension can be unknown");
  const dims = requestedDims(sizes.with(unknown, 1), call);
  const [known] = foldDims(dims, 1);
  if (known > 0 && a.numel % known !== 0)
    throw call.error(`SIZE is not divisible by the product of known dimensions (= ${known})`);
  return dims.with(unknown, known === 0 ? 0 : a.numel / known);
}

export const reshapeForm = formsOfFirst("reshape", (a, sizes, call) => {
  const dims = reshapedDims(a, sizes, call);
  const [rows, columns] = foldDims(dims, 2);
  if (dims.slice(2).some((size) => size !== 1))
    call.runtime.warn("Octave:reshape-smashes-dims", "reshape: sparse reshape to N-D array smashes dims");
  if (rows * columns !== a.numel)
    throw call.error(`can't reshape ${dimsText(a.dims)} array to ${dimsText(dims)} array`);
  checkSparseSize([rows, columns]);
  return sparseValue(reshaped(a.matrix, rows, columns), a.cls);
});

export const vec = formsOfFirst("vec", (a, rest, call) =>
  rest.length > 0 ? throughFull(call) : call.runtime.call("reshape", a, a.numel, 1),
);

export const squeeze = formsOfFirst("squeeze", (a) => share(a));

export const resize = formsOfFirst("resize", (a, sizes, call) => {
  const dims = requestedDims(sizes, call);
  if (dims.length > 2) throw call.error("sparse array must be 2-D");
  checkSparseSize(dims);
  return sparseValue(resized(a.matrix, dims[0], dims[1]), a.cls);
});

export const permute = formsOfFirst("permute ipermute", (a, [given], call) => {
  const order = realParts(p.numeric("PERM").check(given, call));
  if (order[0] * order[1] !== 2 || order[0] + order[1] !== 3 || order.some((d, k) => k > 1 && d !== k + 1))
    throw call.error("a sparse matrix can only swap its two dimensions");
  return sparseValue(order[0] === 1 ? a.matrix : transposed(a.matrix), a.cls);
});

/** Moves the rows and the columns as `move` moves a column of their numbers, from 1, along dimension 0 or 1. */
function moved(a: Sparse, move: (numbers: Value, dim: number) => Value): Sparse {
  const [rows, columns] = a.dims.map((size, dim) => {
    const numbers = Float64Array.from(naturalOrder(size), (k) => k + 1);
    return new Int32Array(realParts(move(matrix(dim === 0 ? [size, 1] : [1, size], numbers), dim))).map((k) => k - 1);
  });
  checkSparseSize([rows.length, columns.length]);
  return sparseValue(select(a.matrix, listed(rows), listed(columns)), a.cls);
}

export const mirrors = formsOfFirst("fliplr flipud", (a, _, call) =>
  moved(a, (numbers) => inFull(call, [numbers], 1)[0]),
);

/** The dimension is spelled out, since the default would differ between the rows and the columns. */
export const shifts = formsOfFirst("flip circshift shift fftshift ifftshift", (a, rest, call) => {
  const needed = call.name === "circshift" || call.name === "shift" ? 1 : 0;
  const hasDefault = rest.length === needed && rest.every(isScalar) && !call.name.endsWith("fftshift");
  const args = hasDefault ? [...rest, firstNonSingleton(a.dims) + 1] : rest;
  return a.numel === 0 ? share(a) : moved(a, (numbers) => inFull(call, [numbers, ...args], 1)[0]);
});

export const turns = formsOfFirst("rot90 rotdim", (a, [given = 1, plane], call) => {
  if (plane !== undefined) return throughFull(call);
  let turned: Value = share(a);
  for (let k = ((p.integer("K").check(given, call) % 4) + 4) % 4; k > 0; k--)
    turned = call.runtime.call("flipud", call.runtime.call("transpose", turned));
  return turned;
});

export const repmat = formsOfFirst("repmat", (a, counts, call) => {
  const dims = counts.length === 1 ? requestedDims(counts, call) : counts.flatMap((count) => [...realParts(count)]);
  if (dims.length !== 2) return throughFull(call);
  const [down, across] = requestedDims(dims, call);
  checkSparseSize([down * a.dims[0], across * a.dims[1]], down * across * a.matrix.count);
  return moved(a, (numbers, dim) => inFull(call, dim === 0 ? [numbers, down, 1] : [numbers, 1, across], 1)[0]);
});

export const repelem = formsOfFirst("repelem", (a, counts, call) =>
  counts.length !== 2
    ? throughFull(call)
    : moved(a, (numbers, dim) => inFull(call, dim === 0 ? [numbers, counts[0], 1] : [numbers, 1, counts[1]], 1)[0]),
);

export const kron = sparseForms("kron", (args, call) => {
  const times = (a: SparseMatrix, b: SparseMatrix): SparseMatrix => {
    checkSparseSize([a.rows * b.rows, a.columns * b.columns], a.count * b.count);
    return kronecker(a, b);
  };
  return sparseValue(args.map((arg) => anyMatrix("each argument").check(arg, call).matrix).reduce(times));
});

export const mat2cell = formsOfFirst("mat2cell", (a, [heights, widths = a.dims[1], ...others], call) => {
  if (others.length > 0) throw call.error("sparse arguments only support 2-D indexing");
  const [down, across] = [heights, widths].map((given, d) => {
    let start = 0;
    const lengths = Array.from(realParts(given), (length) => p.nonNegativeInteger("each length").check(length, call));
    const runs = lengths.map((length) => run((start += length) - length, length));
    if (start !== a.dims[d]) throw call.error(`mismatch on dimension ${d + 1} (${a.dims[d]} != ${start})`);
    return runs;
  });
  const blocks = across.flatMap((columns) => down.map((rows) => sparseValue(select(a.matrix, rows, columns), a.cls)));
  return new Cell([down.length, across.length], blocks);
});
