/** Bases that two matrices share, or that the powers of one span. */
import { builtin, p } from "../../interpreter/declare.js";
import { generalisedSvd } from "../../numeric/linear/generalised-svd.js";
import { type Reflector, accumulate, clearColumn, reflectRows } from "../../numeric/linear/householder.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { multiply } from "../../numeric/linear/product.js";
import { length } from "../../numeric/linear/vectors.js";
import { epsilonOf, fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import { checkedCount, floatClassOf } from "../../values/index.js";
import { computing, matrix2d, square, tabulate } from "./operands.js";

export const gsvd = builtin({
  name: "gsvd",
  usage: ["S = gsvd (A, B)", "[U, V, X, C, S] = gsvd (A, B)"],
  help: "Find the generalised singular values of two matrices with as many columns, in ascending order, or factor them as A = U*C*X' and B = V*S*X', with U and V unitary and C'*C + S'*S the identity.",
  params: [matrix2d("A"), matrix2d("B")],
  outputs: 5,
  run([first, second], call) {
    if (first.numel === 0 || second.numel === 0) throw call.error("A and B cannot be empty matrices");
    if (first.columns !== second.columns) throw call.error("A and B must have the same number of columns");
    const [a, b, cls] = [toMatrix(first), toMatrix(second), floatClassOf(first, second)];
    if (!a.isFinite() || !b.isFinite()) throw call.error("A and B cannot have Inf or NaN values");
    checkedCount(Math.max(a.rows, b.rows) ** 2);
    const { u, v, x, cosines, sines, offset } = computing(call, (poll) => generalisedSvd(a, b, epsilonOf(cls), poll));
    if (call.nargout < 2)
      return fromMatrix(cls, Matrix.column(Float64Array.from(cosines, (c, k) => c / sines[k]).sort()));
    const c = tabulate(a.rows, cosines.length, (i, j) => (i === j ? cosines[j - 1] : 0));
    const s = tabulate(b.rows, sines.length, (i, j) => (i + offset === j ? sines[j - 1] : 0));
    return [u, v, x, c, s].map((factor) => fromMatrix(cls, factor));
  },
});

export const krylov = builtin({
  name: "krylov",
  usage: ["[U, H, NU] = krylov (A, V, K)", "[U, H, NU] = krylov (A, V, K, TOL)"],
  help: "Find an orthonormal basis U of the span of V, A*V, ..., A^(K-1)*V, which has NU dimensions. H is U'*A*U. A direction that adds less than TOL, by default 1e-12, is left out.",
  params: [square("A"), matrix2d("V"), p.positiveInteger("K"), p.optionalOrEmpty(p.realScalar("TOL"))],
  outputs: 3,
  run([given, start, steps, tolerance = 1e-12], call) {
    const [a, n] = [toMatrix(given), given.rows];
    if (start.rows !== n) throw call.error("V must have as many rows as A");
    const reflectors: Reflector[] = [];
    let [block, basis] = [toMatrix(start), Matrix.zeros(n, 0)];
    for (let step = 0; step < steps && block.columns > 0; step++) {
      const known = reflectors.length;
      for (let j = 0; j < block.columns && reflectors.length < n; j++) {
        call.runtime.poll();
        const column = block.pickColumns([j]).widened(a.isComplex || start.isComplex);
        for (const earlier of reflectors) reflectRows(column, earlier, true);
        if (length(n - reflectors.length, column, reflectors.length) > tolerance)
          reflectors.push(clearColumn(column, reflectors.length, 0));
      }
      basis = accumulate(reflectors, n, reflectors.length);
      block = multiply(a, basis.block(0, known, n, reflectors.length - known));
    }
    const cls = floatClassOf(given, start);
    const projected = fromMatrix(cls, multiply(basis.adjoint(), multiply(a, basis)));
    return [fromMatrix(cls, basis), projected, basis.columns];
  },
});
