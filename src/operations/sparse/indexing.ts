/** Reading, writing and deleting the elements of a sparse matrix by subscripts. */
import { Matrix } from "../../numeric/linear/matrix.js";
import { ColumnBuilder } from "../../numeric/sparse/assemble.js";
import { SparseMatrix } from "../../numeric/sparse/matrix.js";
import { reshaped } from "../../numeric/sparse/rearrange.js";
import {
  FEW_ELEMENTS,
  assignBlock,
  assignElementwise,
  gather,
  run,
  scatter,
  select,
  storedPositions,
} from "../../numeric/sparse/select.js";
import {
  type Dims,
  LIMITS,
  type Owner,
  Sparse,
  type Value,
  allocate,
  checkedCount,
  columnVector,
  convertClass,
  dimsOf,
  fail,
  foldDims,
  isArrayValue,
  isComplex,
  isInteger,
  isLogical,
  isScalar,
  numelOf,
  realParts,
  rowVector,
  share,
  typeName,
} from "../../values/index.js";
import { nonconformant } from "../broadcast.js";
import { toMatrix } from "../matrix-values.js";
import { place } from "../placement.js";
import {
  Subscript,
  complement,
  isColon,
  linearResultDims,
  outOfBound,
  toSubscript,
  toSubscripts,
} from "../subscripts.js";
import { mapStored } from "./elementwise.js";
import { checkSparseSize, sparseValue, toSparseMatrix } from "./values.js";

function checkSubscriptCount(args: readonly Value[]): void {
  if (args.length > 2) fail("sparse indexing needs 1 or 2 indices");
}

/** A lone sparse mask turns into the positions that it selects, since in full it might not fit into memory. */
function unmasked(arg: Value): Value {
  if (!(arg instanceof Sparse && arg.cls === "logical") || arg.numel === 1) return arg;
  const positions = storedPositions(arg.matrix).map((position) => position + 1);
  return arg.dims[0] === 1 ? rowVector(positions) : columnVector(positions);
}

/** The positions of a lone subscript. In a sparse matrix they may be beyond what the list of a `Subscript` holds. */
function positionsOf(subscript: Subscript, arg: Value): Float64Array {
  if (subscript.list && subscript.extent > LIMITS.arrayElements) return realParts(arg).map((position) => position - 1);
  const positions = allocate("double", subscript.count);
  for (let k = 0; k < positions.length; k++) positions[k] = subscript.at(k);
  return positions;
}

function linearIndex(source: Sparse, arg: Value): SparseMatrix {
  const { dims, numel } = source;
  if (isColon(arg)) {
    checkSparseSize([numel, 1]);
    return reshaped(source.matrix, numel, 1);
  }
  const subscript = toSubscript(arg, numel);
  if (subscript.extent > numel) outOfBound(subscript.extent, numel, dims, 0, 1);
  const shape = arg === false && numel > 1 ? (dims[0] === 1 ? [1, 0] : [0, 1]) : linearResultDims(dims, subscript);
  const [rows, columns] = foldDims(shape, 2);
  if (dims[1] === 1 && columns === 1) return select(source.stored, subscript, run(0, 1));
  const { re, im } = gather(source.stored, positionsOf(subscript, arg));
  return SparseMatrix.fromDense(new Matrix(rows, columns, re, im));
}

export function indexSparse(source: Sparse, args: readonly Value[]): Value {
  checkSubscriptCount(args);
  if (args.length === 1) return sparseValue(linearIndex(source, unmasked(args[0])), source.cls);
  const { dims } = source;
  const [rows, columns] = toSubscripts(args, dims);
  [rows, columns].forEach(({ extent }, d) => extent > dims[d] && outOfBound(extent, dims[d], dims, d, 2));
  return sparseValue(select(source.stored, rows, columns), source.cls);
}

/** What an assignment of `like` to an undefined variable starts from. */
export function emptySparse(like: Sparse): Sparse {
  return sparseValue(SparseMatrix.zeros(0, 0), like.cls);
}

function asLogical(value: Value): Value {
  if (isLogical(value)) return value;
  return value instanceof Sparse ? mapStored(value, (x) => convertClass(x, "logical")) : convertClass(value, "logical");
}

/** `target` itself if `owner` owns it, and otherwise a copy that it owns, large enough for `dims`. */
function writable(target: Sparse, cls: Sparse["cls"], dims: Dims, owner: Owner): Sparse {
  checkSparseSize(dims);
  let owned = target;
  if (target.owner !== owner || target.cls !== cls) {
    owned = new Sparse(cls, share(target).matrix);
    [owned.owner, owned.reserved] = [owner, target.reserved];
  }
  owned.edit().grow(dims[0], dims[1]);
  return owned;
}

/** A block of `rows` by `columns` from a value with as many elements, or with one for all. */
function blockOf(value: Value, rows: number, columns: number): SparseMatrix {
  const given = toSparseMatrix(value);
  if (numelOf(value) === rows * columns) return reshaped(given, rows, columns);
  if (given.count === 0) return SparseMatrix.zeros(rows, columns);
  const builder = new ColumnBuilder(rows, columns, given.isComplex, checkedCount(rows * columns));
  for (let j = 0; j < columns; j++, builder.endColumn()) for (let i = 0; i < rows; i++) builder.addFrom(i, given, 0);
  return builder.finish();
}

/** Returns the changed target, which is written in place if `owner` owns it. An error leaves it as it was. */
export function assignSparse(target: Sparse, given: readonly Value[], source: Value, owner: Owner): Value {
  checkSubscriptCount(given);
  if (!isArrayValue(source) || isInteger(source))
    fail(`operator =: no conversion for assignment of '${typeName(source)}' to indexed '${typeName(target)}'`);
  const cls = isComplex(source) ? "double" : target.cls;
  const value = cls === "logical" ? asLogical(source) : source;
  if (given.length === 1 && isColon(given[0])) {
    if (!isScalar(value) && numelOf(value) !== target.numel) nonconformant("=", [target.numel, 1], dimsOf(value));
    return sparseValue(blockOf(value, target.dims[0], target.dims[1]), cls);
  }
  const args = given.length === 1 ? [unmasked(given[0])] : given;
  const { subscripts, dims } = place(target.dims, args, dimsOf(value));
  const [rows, columns] = subscripts;
  if (args.length === 1) {
    const [positions, values] = [positionsOf(rows, args[0]), toMatrix(value)];
    const result = writable(target, cls, dims, owner);
    scatter(result.edit(), positions, values);
    return result;
  }
  const isShort = rows.count <= FEW_ELEMENTS;
  const block = isShort ? toMatrix(value) : blockOf(value, rows.count, columns.count);
  const result = writable(target, cls, dims, owner);
  if (block instanceof Matrix) assignElementwise(result.edit(), rows, columns, block);
  else assignBlock(result.edit(), rows, columns, block);
  return result;
}

export function deleteSparse(target: Sparse, args: readonly Value[]): Value {
  checkSubscriptCount(args);
  const { matrix, cls, dims, numel } = target;
  if (args.every(isColon)) return emptySparse(target);
  const sizes = args.length === 1 ? [numel] : dims;
  const removed = args.map((arg, d) => toSubscript(arg, sizes[d], d, 0));
  if (args.length === 1) {
    if (removed[0].count === 0) return target;
    const kept = complement(removed[0], numel, "A(I)");
    const column = select(reshaped(matrix, numel, 1), kept, run(0, 1));
    return sparseValue(dims[1] === 1 && dims[0] !== 1 ? column : column.transpose(), cls);
  }
  const whole = removed.findIndex(({ isColon }) => isColon);
  if (whole < 0 && removed.some(({ count }) => count === 0)) return target;
  if (whole < 0) fail("a null assignment can only have one non-colon index");
  const [rows, columns] = dims.map((size, d) =>
    d === whole ? Subscript.all(size) : complement(removed[d], size, "A(..,I,..)"),
  );
  return sparseValue(select(matrix, rows, columns), cls);
}
