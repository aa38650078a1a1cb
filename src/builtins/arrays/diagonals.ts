/** Diagonals, triangles and block matrices. */
import { type Builtin, builtin, p } from "../../interpreter/declare.js";
import { identityOrder } from "../../numeric/sorting.js";
import {
  type Entries,
  arithmetic,
  copyRun,
  finish,
  gather,
  mapPlanes,
  positionsFrom,
  reshape,
} from "../../operations/index.js";
import {
  type ArrayValue,
  type Collection,
  type Dims,
  type NumArray,
  type Value,
  allocate,
  convertClass,
  countOf,
  fail,
  floatClassOf,
  foldDims,
  fromDoubles,
  imaginaryParts,
  isChar,
  isComplex,
  isFloat,
  isVector,
  isZeroByZero,
  realParts,
  toArray,
  withForm,
} from "../../values/index.js";
import { leading, truncated } from "../lenient.js";
import { collection, numbersOnly } from "./arguments.js";

/** A matrix of `dims` with `entries` on diagonal `k`, as far as they fit. */
function withDiagonal(entries: Collection, k: number, dims: Dims): Value {
  const [row, column] = [Math.max(-k, 0), Math.max(k, 0)];
  const count = Math.min(entries.numel, dims[0] - row, dims[1] - column);
  const result = finish(
    mapPlanes(entries, dims, countOf(dims), (to, from) => {
      for (let i = 0; i < count; i++) (to as Entries)[row + i + (column + i) * dims[0]] = from[i];
    }),
  );
  return k === 0 && isFloat(result) ? withForm(result as ArrayValue, "diagonal") : result;
}

export const diag = builtin({
  name: "diag",
  usage: ["M = diag (V)", "M = diag (V, K)", "M = diag (V, ROWS, COLUMNS)", "V = diag (M)", "V = diag (M, K)"],
  help: "Make a matrix with the vector V on its diagonal, or return the diagonal of a matrix. K counts diagonals above the main one.",
  params: [
    collection("V"),
    p.optional(leading(truncated(p.integer("K", "a scalar integer"))), 0),
    p.optional(p.nonNegativeInteger("N")),
  ],
  run([value, k, width], call) {
    if (value.dims.length > 2) fail("Matrix must be 2-dimensional");
    if (width !== undefined) {
      if (!isVector(value)) throw call.error("V must be a vector");
      if (k < 0) throw call.error("M must be a non-negative integer");
      return withDiagonal(value, 0, [k, width]);
    }
    if (isZeroByZero(value.dims)) return value;
    if (isVector(value)) return withDiagonal(value, k, [value.numel + Math.abs(k), value.numel + Math.abs(k)]);
    const [rows, columns] = value.dims;
    const count = Math.max(0, k < 0 ? Math.min(rows + k, columns) : Math.min(rows, columns - k));
    const start = k < 0 ? -k : k * rows;
    const positions = positionsFrom(count, (i) => start + i * (rows + 1));
    return gather(value, [count, 1], positions);
  },
});

function triangle(name: string, upper: boolean): Builtin {
  return builtin({
    name,
    usage: [`T = ${name} (A)`, `T = ${name} (A, K)`, `V = ${name} (..., "pack")`],
    help: `Keep the elements of A on and ${upper ? "above" : "below"} diagonal K, and set the others to zero. With "pack", list the kept ones in a column.`,
    params: [collection("A"), p.optional(p.anyValue("K")), p.optional(p.oneOf("OPTION", ["pack"]))],
    run([value, second, option], call) {
      const packs = option !== undefined || (isChar(second) && second.text === "pack");
      const k = second === undefined || (packs && !option) ? 0 : leading(p.integer("K")).check(second, call);
      if (value.dims.length > 2) throw call.error("need a 2-D matrix");
      const [rows, columns] = value.dims;
      let packed = 0;
      const kept = mapPlanes(value, value.dims, value.numel, (to, from) => {
        packed = 0;
        for (let column = 0; column < columns && rows > 0; column++) {
          const edge = Math.min(Math.max(column - k + Number(upper), 0), rows);
          const [start, count] = upper ? [column * rows, edge] : [column * rows + edge, rows - edge];
          copyRun(to, packs ? packed : start, from, start, count);
          packed += count;
        }
      });
      return packs ? gather(kept, [packed, 1], identityOrder(packed)) : finish(kept);
    },
  });
}

export const triangles = [triangle("triu", true), triangle("tril", false)];

export const blkdiag = builtin({
  name: "blkdiag",
  usage: ["M = blkdiag (A, B, ...)"],
  help: "Place the matrices along the diagonal of a larger one, with zeros elsewhere.",
  params: [numbersOnly("all arguments"), p.rest(numbersOnly("all arguments"))],
  run([first, others], call) {
    const blocks = [first, ...others];
    if (blocks.some(({ dims }) => dims.length > 2)) throw call.error("all arguments must be 2-D matrices");
    const dims = [0, 1].map((d) => blocks.reduce((total, part) => total + part.dims[d], 0));
    const assemble = (partsOf: (part: NumArray) => Float64Array | null): Float64Array => {
      const to = allocate("double", countOf(dims));
      let corner = 0;
      for (const part of blocks) {
        const from = partsOf(part);
        for (let column = 0; from !== null && column * part.rows < part.numel; column++) {
          copyRun(to, corner + column * dims[0], from, column * part.rows, part.rows);
        }
        corner += part.rows + part.columns * dims[0];
      }
      return to;
    };
    return fromDoubles("double", dims, assemble(realParts), blocks.some(isComplex) ? assemble(imaginaryParts) : null);
  },
});

function kronecker(a: NumArray, b: NumArray): ArrayValue {
  const cls = floatClassOf(a, b);
  const [[aRows, aColumns], [bRows, bColumns]] = [foldDims(a.dims, 2), foldDims(b.dims, 2)];
  // With its dimensions interleaved, the product is a broadcast one.
  const spread = (factor: NumArray, dims: Dims): NumArray => toArray(reshape(convertClass(factor, cls), dims));
  const product = arithmetic(".*", cls, spread(a, [1, aRows, 1, aColumns]), spread(b, [bRows, 1, bColumns, 1]));
  const result = reshape(product, [aRows * bRows, aColumns * bColumns]) as ArrayValue;
  const keepsForm = a.form === b.form && aRows === aColumns && bRows === bColumns;
  return keepsForm ? withForm(result, a.form) : result;
}

export const kron = builtin({
  name: "kron",
  usage: ["K = kron (A, B, ...)"],
  help: "Form the Kronecker product, in which each element of A is replaced by its product with all of B.",
  params: [p.numeric("A"), p.numeric("B"), p.rest(p.numeric("C"))],
  run: ([a, b, others]) => others.reduce<ArrayValue>((product, c) => kronecker(toArray(product), c), kronecker(a, b)),
});
