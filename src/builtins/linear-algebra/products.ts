/** Products of vectors, and the trace. */
import { builtin, p } from "../../interpreter/declare.js";
import { LONG_ARRAY } from "../../numeric/blocks/kernel.js";
import { ZERO, add, mul, sub } from "../../numeric/complex-arithmetic.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { multiply } from "../../numeric/linear/product.js";
import { dot as innerProduct } from "../../numeric/linear/vectors.js";
import { Lanes, binaryOperation, diagonalOf } from "../../operations/index.js";
import { fromMatrix, mapLanes, toMatrix } from "../../operations/matrix-values.js";
import {
  checkedCount,
  convertClass,
  countOf,
  floatClassOf,
  isInteger,
  isNumeric,
  isVector,
  type NumArray,
  sameDims,
  toArray,
  type Value,
} from "../../values/index.js";
import { plainVector } from "../arrays/arguments.js";
import { leading, orCodes } from "../lenient.js";
import { asVector } from "./operands.js";

/** For two stored real vectors of one length. */
function plainDot(first: Value, second: Value): number | undefined {
  const x = plainVector(first);
  const y = plainVector(second);
  if (x === null || y?.length !== x.length) return undefined;
  return innerProduct(x.length, Matrix.column(x), 0, Matrix.column(y), 0).re;
}

export const dot = builtin({
  name: "dot",
  usage: ["Z = dot (X, Y)", "Z = dot (X, Y, DIM)"],
  help: "Compute the inner product of two vectors, or of each pair of vectors along a dimension. X is conjugated.",
  params: [p.anyValue("X"), p.anyValue("Y"), p.optional(leading(p.dimension("DIM")))],
  pair: plainDot,
  run([first, second, dim], call) {
    if (!isNumeric(first) || !isNumeric(second)) throw call.error("X and Y must be numeric");
    let [x, y] = [toArray(first), toArray(second)];
    if (dim === undefined && isVector(x) && isVector(y)) {
      const product = plainDot(x, y);
      if (product !== undefined) return product;
      [x, y] = [asVector(x), asVector(y)];
    }
    if (!sameDims(x.dims, y.dims)) throw call.error("sizes of X and Y must match");
    const { runtime } = call;
    const products = binaryOperation(".*", x.isComplex ? runtime.call("conj", x) : x, y, runtime);
    return runtime.call("sum", products, new Lanes(x.dims, dim).dim + 1);
  },
});

export const cross = builtin({
  name: "cross",
  usage: ["Z = cross (X, Y)", "Z = cross (X, Y, DIM)"],
  help: "Compute the vector product of two vectors of length 3, or of each pair along a dimension of that length.",
  params: [orCodes(p.numeric("X")), orCodes(p.numeric("Y")), p.optional(p.dimension("DIM"))],
  run([first, second, given], call) {
    let [x, y] = [first, second];
    if (given === undefined && isVector(x) && isVector(y) && x.numel === y.numel && x.rows !== y.rows) {
      call.runtime.warn("", "cross: taking cross product of column by row");
      [x, y] = [asVector(x), asVector(y)];
    }
    const dim = given ?? x.dims.indexOf(3);
    if (dim < 0) throw call.error("must have at least one dimension with 3 elements");
    if (x.dims[dim] !== 3) throw call.error("dimension DIM must have 3 elements");
    if (!sameDims(x.dims, y.dims)) throw call.error("X and Y must have the same dimensions");
    if (x.numel >= LONG_ARRAY && !isInteger(x) && !isInteger(y)) {
      const turned = (v: NumArray, by: number): Value => call.runtime.call("circshift", v, by, dim + 1);
      const [plus, minus] = [-1, 1].map((by) => binaryOperation(".*", turned(x, by), turned(y, -by), call.runtime));
      return binaryOperation("-", plus, minus, call.runtime);
    }
    const [lanes, other] = [new Lanes(x.dims, dim), toMatrix(y)];
    const product = (a: Matrix, lane: number): Matrix =>
      Matrix.from(3, 1, (k) => {
        const [i, j, start] = [(k + 1) % 3, (k + 2) % 3, lanes.start(lane)];
        return sub(mul(a.at(i), other.at(start + j * lanes.stride)), mul(a.at(j), other.at(start + i * lanes.stride)));
      });
    const result = mapLanes(x, lanes, 3, product, floatClassOf(x, y));
    const whole = [x, y].find(isInteger);
    return whole ? convertClass(result, whole.cls) : result;
  },
});

export const trace = builtin({
  name: "trace",
  usage: ["T = trace (A)"],
  help: "Add up the diagonal of a matrix.",
  params: [orCodes(p.numeric("A"))],
  run([a], call) {
    if (a.dims.length > 2) throw call.error("only valid on 2-D objects");
    if (isInteger(a)) return call.runtime.call("sum", diagonalOf(a));
    return fromMatrix(floatClassOf(a), Matrix.of([toMatrix(a).diagonal().reduce(add, ZERO)]));
  },
});

export const blkmm = builtin({
  name: "blkmm",
  usage: ["C = blkmm (A, B)"],
  help: "Multiply each page of A by the same page of B.",
  params: [p.numeric("A"), p.numeric("B")],
  run([first, second], call) {
    const pages = first.dims.slice(2);
    if (first.columns !== second.rows || !sameDims(pages, second.dims.slice(2)))
      throw call.error("A and B dimensions don't match");
    const [a, b] = [toMatrix(first), toMatrix(second)];
    const [m, k, n] = [first.rows, first.columns, second.columns];
    checkedCount(m * n * countOf(pages));
    const result = Matrix.zeros(m, n * countOf(pages));
    for (let page = 0; m * n * page < result.re.length; page++) {
      result.setBlock(0, page * n, multiply(a.view(0, page * k, m, k), b.view(0, page * n, k, n)));
    }
    return fromMatrix(floatClassOf(first, second), result, [m, n, ...pages]);
  },
});
