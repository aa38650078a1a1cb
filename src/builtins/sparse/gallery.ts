/** The test matrices of `gallery` that are sparse. */
import { type Call, p } from "../../interpreter/declare.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { ColumnBuilder, fromTriplets } from "../../numeric/sparse/assemble.js";
import { binaryOperation } from "../../operations/index.js";
import { checkSparseSize, sparseValue } from "../../operations/sparse/values.js";
import { type Value, realParts } from "../../values/index.js";

/** `entry` gets subscripts from 0, within `reach` of the diagonal. */
function banded(order: number, reach: number, entry: (i: number, j: number) => number): Value {
  checkSparseSize([order, order], order * (2 * reach + 1));
  const builder = new ColumnBuilder(order, order, false);
  for (let j = 0; j < order; j++, builder.endColumn()) {
    for (let i = Math.max(j - reach, 0); i <= Math.min(j + reach, order - 1); i++) builder.add(i, entry(i, j));
  }
  return sparseValue(builder.finish());
}

/** The operator on a grid, from those along its two sides. */
function onGrid(inner: Value, outer: Value, { runtime }: Call): Value {
  const identity = (like: Value): Value => runtime.call("speye", runtime.call("rows", like));
  return binaryOperation(
    "+",
    runtime.call("kron", identity(outer), inner),
    runtime.call("kron", outer, identity(inner)),
    runtime,
  );
}

function orderOf(x: number | undefined, call: Call): number {
  return Math.max(p.integer("N").check(x ?? NaN, call), 0);
}

function tridiagonal(args: readonly Float64Array[], call: Call): Value {
  const order = args.length === 3 ? args[1].length : orderOf(args[0][0], call);
  const bands = args.length === 1 ? [[-1], [2], [-1]] : args.slice(-3);
  const fits =
    args.length === 3
      ? bands[0].length === order - 1 && bands[2].length === order - 1
      : args.length === 1 || args.length === 4;
  if (!fits) throw call.error("tridiag needs an order, three diagonals, or an order and three scalars");
  return banded(order, 1, (i, j) => bands[j - i + 1][Math.min(i, j) % bands[j - i + 1].length]);
}

/** 45 times the mass matrix of a square element with nodes at its corners and the middles of its sides, row by row. */
const ELEMENT_MASS = [
  [6, -6, 2, -6, -8, 2, -8, 3],
  [-6, 32, -6, 20, 20, -8, 16, -8],
  [2, -6, 6, -8, -6, 3, -8, 2],
  [-6, 20, -8, 32, 16, -6, 20, -8],
  [-8, 20, -6, 16, 32, -8, 20, -6],
  [2, -8, 3, -6, -8, 6, -6, 2],
  [-8, 16, -8, 20, 20, -6, 32, -6],
  [3, -8, 2, -8, -6, 2, -6, 6],
].flat();

/** The mass matrix of a grid of such elements, each with a random density below 100. */
function wathen(args: readonly Float64Array[], call: Call): Value {
  const { runtime } = call;
  const [across, down] = [0, 1].map((k) => orderOf(args[k]?.[0], call));
  const [step, count] = [3 * across + 2, 64 * across * down];
  const order = step * down + 2 * across + 1;
  checkSparseSize([order, order], count);
  const densities = realParts(runtime.call("rand", across * down, 1));
  const [rowAt, columnAt, values] = [new Int32Array(count), new Int32Array(count), new Float64Array(count)];
  densities.forEach((density, element) => {
    const [i, start] = [element % across, step * Math.floor(element / across)];
    const [first, middle] = [start + 2 * i, start + 2 * across + 1 + i];
    const nodes = [first, first + 1, first + 2, middle, middle + 1, first + step, first + step + 1, first + step + 2];
    ELEMENT_MASS.forEach((mass, k) => {
      const at = 64 * element + k;
      [rowAt[at], columnAt[at], values[at]] = [nodes[k % 8], nodes[k >> 3], (100 * density * mass) / 45];
    });
  });
  const a = sparseValue(fromTriplets(order, order, rowAt, columnAt, Matrix.column(values)));
  if (!args[2]?.[0]) return a;
  return binaryOperation("\\", runtime.call("diag", runtime.call("diag", a)), a, runtime);
}

export const SPARSE_GALLERY: Readonly<Record<string, (args: readonly Float64Array[], call: Call) => Value>> = {
  tridiag: tridiagonal,
  poisson(args, call) {
    if (args.length > 1 || args[0].length !== 1) throw call.error("poisson needs the side of its grid");
    const side = tridiagonal(args, call);
    return onGrid(side, side, call);
  },
  neumann([given, ...others], call) {
    const sides = given.length === 1 ? [Math.sqrt(given[0]), Math.sqrt(given[0])] : [...given];
    if (others.length > 0 || sides.length !== 2 || !sides.every((side) => Number.isInteger(side) && side > 1))
      throw call.error("neumann needs a perfect square, or the two sides of its grid");
    const [inner, outer] = sides.map((n) => banded(n, 1, (i, j) => (i === j ? 2 : i === 0 || i === n - 1 ? -2 : -1)));
    return onGrid(inner, outer, call);
  },
  dorr([[order], given], call) {
    const n = orderOf(order, call);
    const [h, diffusion] = [1 / (n + 1), (given?.[0] ?? 0.01) * (n + 1) ** 2];
    const beside = (i: number, side: number): number => -diffusion - Math.max((side * (0.5 - (i + 1) * h)) / h, 0);
    return banded(n, 1, (i, j) => (i === j ? -beside(i, -1) - beside(i, 1) : beside(i, j - i)));
  },
  wathen,
  toeppen([[order], ...others], call) {
    const bands = [1, -10, 0, 10, 1].map((fallback, k) => others[k]?.[0] ?? fallback);
    return banded(orderOf(order, call), 2, (i, j) => bands[j - i + 2]);
  },
};
