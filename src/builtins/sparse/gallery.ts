/** The test matrices of `gallery` that are sparse. */
import { type Call, p } from "../../interpreter/declare.js";
import { ColumnBuilder } from "../../numeric/sparse/assemble.js";
import { binaryOperation } from "../../operations/index.js";
import { checkSparseSize, sparseValue } from "../../operations/sparse/values.js";
import type { Value } from "../../values/index.js";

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
  toeppen([[order], ...others], call) {
    const bands = [1, -10, 0, 10, 1].map((fallback, k) => others[k]?.[0] ?? fallback);
    return banded(orderOf(order, call), 2, (i, j) => bands[j - i + 2]);
  },
};
