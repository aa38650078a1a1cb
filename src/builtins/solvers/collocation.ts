/** Weights for orthogonal collocation on [0, 1]. */
import { builtin, p } from "../../interpreter/declare.js";
import { gaussLegendre } from "../../numeric/gauss-legendre.js";
import type { Matrix } from "../../numeric/linear/matrix.js";
import { multiply } from "../../numeric/linear/product.js";
import { fromMatrix } from "../../operations/matrix-values.js";
import { checkedCount, columnVector } from "../../values/index.js";
import { computing, tabulate } from "../linear-algebra/operands.js";

/** The matrix that takes the values of a polynomial at the points to those of its derivative. */
function differentiation(points: readonly number[]): Matrix {
  const others = (i: number): number[] => points.toSpliced(i, 1);
  // The factor 4 keeps the products of many short distances from underflowing.
  const products = points.map((x, i) => others(i).reduce((product, y) => product * 4 * (x - y), 1));
  const diagonal = points.map((x, i) => others(i).reduce((sum, y) => sum + 1 / (x - y), 0));
  return tabulate(points.length, points.length, (i, j) =>
    i === j ? diagonal[i - 1] : products[i - 1] / products[j - 1] / (points[i - 1] - points[j - 1]),
  );
}

export const colloc = builtin({
  name: "colloc",
  usage: ["[R, A, B, Q] = colloc (N)", '[R, A, B, Q] = colloc (N, "left", "right")'],
  help: "Find the N Gauss-Legendre points R on [0, 1], with the ends that are named. For values at them, A and B give the first and second derivatives, and Q the integral.",
  params: [
    p.nonNegativeInteger("N"),
    p.optional(p.oneOf("END", ["left", "right", "l", "r"])),
    p.optional(p.oneOf("END", ["left", "right", "l", "r"])),
  ],
  outputs: 4,
  run([n, ...ends], call) {
    const [left, right] = ["l", "r"].map((side) =>
      ends.some((end) => end?.startsWith(side)) ? [Number(side === "r")] : [],
    );
    const count = n + left.length + right.length;
    if (count === 0) throw call.error('total number of roots (N + "l" + "r") must be >= 1');
    checkedCount(count * count);
    const { nodes, weights } = gaussLegendre(n);
    const points = [...left, ...nodes.map((x) => (x + 1) / 2), ...right];
    const endWeight = (): number => (n === 0 ? 1 / count : 0);
    const first = differentiation(points);
    const second = computing(call, (poll) => multiply(first, first, poll));
    const integral = [...left.map(endWeight), ...weights.map((weight) => weight / 2), ...right.map(endWeight)];
    return [columnVector(points), fromMatrix("double", first), fromMatrix("double", second), columnVector(integral)];
  },
});
