/** Factors of a matrix after a small change. Each rebuilds the matrix and factors it anew, which takes cubic time. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { conj, div, isZero, mul, sub } from "../../numeric/complex-arithmetic.js";
import { cholesky, lu } from "../../numeric/linear/lu.js";
import { Matrix, positions } from "../../numeric/linear/matrix.js";
import { multiply } from "../../numeric/linear/product.js";
import { combine } from "../../numeric/linear/vectors.js";
import { permutationMatrix } from "../../operations/index.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import { type NumArray, type Value, floatClassOf, isVector, realParts } from "../../values/index.js";
import { explicitQR, splitLU } from "./factorisations.js";
import { computing, matrix2d, square, vector } from "./operands.js";

function product(a: Matrix, b: Matrix, call: Call): Matrix {
  if (a.columns !== b.rows) throw call.error("dimension mismatch");
  return computing(call, (poll) => multiply(a, b, poll));
}

/** a + sign * x * y.', where vectors may lie either way. */
function withOuterProduct(a: Matrix, sign: number, x: NumArray, y: Matrix, call: Call): Matrix {
  const upright = (m: Matrix, rows: number): Matrix => (m.rows === 1 && rows !== 1 ? m.transpose() : m);
  const change = product(upright(toMatrix(x), a.rows), upright(y, a.columns).transpose(), call);
  if (change.rows !== a.rows || change.columns !== a.columns) throw call.error("dimension mismatch");
  return combine(1, a, sign, change);
}

function positionOf(subscript: number, count: number, call: Call): number {
  if (!Number.isInteger(subscript) || subscript < 1 || subscript > count) throw call.error("index out of range");
  return subscript - 1;
}

/** The order of `count` things after the one at `from` has moved to `to`. Both count from 1. */
function moved(count: number, from: number, to: number, call: Call): number[] {
  const order = positions(count);
  order.splice(positionOf(to, count, call), 0, ...order.splice(positionOf(from, count, call), 1));
  return order;
}

function gram(root: NumArray, call: Call): Matrix {
  const r = toMatrix(root).band(0, root.columns);
  return product(r.adjoint(), r, call);
}

/** The new factor, and Octave's code for a failure: 1 if the matrix is not definite, 2 if the old one was singular. */
function refactored(a: Matrix, old: NumArray, call: Call, mustSucceed: boolean): Value[] {
  const root = computing(call, (poll) => cholesky(a, poll));
  const cls = floatClassOf(...call.args);
  if (root.rows === a.rows) return [fromMatrix(cls, root), 0];
  const singular = toMatrix(old).diagonal().some(isZero);
  if (mustSucceed) throw call.error(singular ? "singular matrix" : "the change violates positiveness");
  return [old, singular ? 2 : 1];
}

const reordered = (root: NumArray, order: number[], call: Call): Value =>
  refactored(gram(root, call).pickRows(order).pickColumns(order), root, call, true)[0];

export const choleskyUpdates = [
  builtin({
    name: "cholupdate",
    usage: ["[R1, INFO] = cholupdate (R, U, OP)"],
    help: "Give the Cholesky factor of R'*R + U*U', or with OP \"-\", of R'*R - U*U'. INFO is 0, or 1 if that is not definite, or 2 if R is singular.",
    params: [square("R"), vector("U"), p.optional(p.oneOf("OP", ["+", "-"]))],
    outputs: 2,
    run: ([r, u, sign], call) =>
      refactored(
        withOuterProduct(gram(r, call), sign === "-" ? -1 : 1, u, toMatrix(u).adjoint(), call),
        r,
        call,
        call.nargout < 2,
      ),
  }),
  builtin({
    name: "cholinsert",
    usage: ["[R1, INFO] = cholinsert (R, J, U)"],
    help: "Give the Cholesky factor of R'*R with U inserted as row and column J. INFO is as for cholupdate, or 3 if U(J) is not real.",
    params: [square("R"), p.integer("J"), vector("U")],
    outputs: 2,
    run([r, subscript, u], call) {
      if (u.numel !== r.rows + 1) throw call.error("dimension mismatch between R and X");
      const [old, added, at] = [gram(r, call), toMatrix(u), positionOf(subscript, u.numel, call)];
      if (added.at(at).im !== 0 && call.nargout < 2) throw call.error("diagonal element must be real");
      if (added.at(at).im !== 0) return [r, 3];
      const a = Matrix.from(u.numel, u.numel, (i, j) =>
        j === at ? added.at(i) : i === at ? conj(added.at(j)) : old.get(i - Number(i > at), j - Number(j > at)),
      );
      return refactored(a, r, call, call.nargout < 2);
    },
  }),
  builtin({
    name: "choldelete",
    usage: ["R1 = choldelete (R, J)"],
    help: "Give the Cholesky factor of R'*R without its row and column J.",
    params: [square("R"), p.integer("J")],
    run: ([r, subscript], call) => reordered(r, moved(r.rows, subscript, 1, call).slice(1), call),
  }),
  builtin({
    name: "cholshift",
    usage: ["R1 = cholshift (R, I, J)"],
    help: "Give the Cholesky factor of R'*R with its row and column I moved to place J.",
    params: [square("R"), p.integer("I"), p.integer("J")],
    run: ([r, from, to], call) => reordered(r, moved(r.rows, from, to, call), call),
  }),
];

/** Changes Q*R, or by rows its transpose, and factors it in the same full or economic form. */
function changedQR(q: NumArray, r: NumArray, byRows: boolean, call: Call, change: (a: Matrix) => Matrix): Value[] {
  const turned = (m: Matrix): Matrix => (byRows ? m.transpose() : m);
  const a = turned(change(turned(product(toMatrix(q), toMatrix(r), call))));
  const [newQ, newR] = explicitQR(a, q.rows === q.columns ? a.rows : Math.min(a.rows, a.columns), false, call);
  return [newQ, newR].map((factor) => fromMatrix(floatClassOf(...call.args), factor));
}

const orientation = p.optional(p.oneOf("ORIENT", ["col", "row"]));

export const qrUpdates = [
  builtin({
    name: "qrupdate",
    usage: ["[Q1, R1] = qrupdate (Q, R, U, V)"],
    help: "Give the QR factors of Q*R + U*V'.",
    params: [matrix2d("Q"), matrix2d("R"), matrix2d("U"), matrix2d("V")],
    outputs: 2,
    run: ([q, r, u, v], call) =>
      changedQR(q, r, false, call, (a) => withOuterProduct(a, 1, u, toMatrix(v).adjoint().transpose(), call)),
  }),
  builtin({
    name: "qrinsert",
    usage: ["[Q1, R1] = qrinsert (Q, R, J, X, ORIENT)"],
    help: 'Give the QR factors of Q*R with X inserted as the columns J, or with ORIENT "row", as row J.',
    params: [matrix2d("Q"), matrix2d("R"), vector("J"), matrix2d("X"), orientation],
    outputs: 2,
    run: ([q, r, subscripts, x, orient], call) =>
      changedQR(q, r, orient === "row", call, (a) => {
        const count = a.columns + subscripts.numel;
        const places = Array.from(realParts(subscripts), (subscript) => positionOf(subscript, count, call));
        if (new Set(places).size < places.length) throw call.error("duplicate index detected");
        if (x.numel !== a.rows * places.length || !(isVector(x) || x.rows === a.rows))
          throw call.error("dimension mismatch");
        const added = toMatrix(x);
        return Matrix.from(a.rows, count, (i, j) =>
          places.includes(j)
            ? added.at(i + places.indexOf(j) * a.rows)
            : a.get(i, j - places.filter((k) => k < j).length),
        );
      }),
  }),
  builtin({
    name: "qrdelete",
    usage: ["[Q1, R1] = qrdelete (Q, R, J, ORIENT)"],
    help: 'Give the QR factors of Q*R without its columns J, or with ORIENT "row", without its row J.',
    params: [matrix2d("Q"), matrix2d("R"), vector("J"), orientation],
    outputs: 2,
    run: ([q, r, subscripts, orient], call) =>
      changedQR(q, r, orient === "row", call, (a) => {
        const places = realParts(subscripts).map((subscript) => positionOf(subscript, a.columns, call));
        return a.pickColumns(positions(a.columns).filter((j) => !places.includes(j)));
      }),
  }),
  builtin({
    name: "qrshift",
    usage: ["[Q1, R1] = qrshift (Q, R, I, J)"],
    help: "Give the QR factors of Q*R with its column I moved to place J.",
    params: [matrix2d("Q"), matrix2d("R"), p.integer("I"), p.integer("J")],
    outputs: 2,
    run: ([q, r, from, to], call) =>
      changedQR(q, r, false, call, (a) => a.pickColumns(moved(a.columns, from, to, call))),
  }),
];

function eliminateWithoutPivoting(a: Matrix): Matrix {
  for (let k = 0; k < Math.min(a.rows, a.columns); k++) {
    for (let i = k + 1; i < a.rows; i++) {
      a.set(i, k, div(a.get(i, k), a.get(k, k)));
      for (let j = k + 1; j < a.columns; j++) a.set(i, j, sub(a.get(i, j), mul(a.get(i, k), a.get(k, j))));
    }
  }
  return a;
}

export const luupdate = builtin({
  name: "luupdate",
  usage: ["[L, U] = luupdate (L, U, X, Y)", "[L, U, P] = luupdate (L, U, P, X, Y)"],
  help: "Give the LU factors of L*U + X*Y.' without pivoting, or those of P'*L*U + X*Y.' with it.",
  params: [matrix2d("L"), matrix2d("U"), matrix2d("P"), matrix2d("X"), p.optional(matrix2d("Y"))],
  outputs: 3,
  run([l, u, third, fourth, fifth], call) {
    const old = product(toMatrix(l), toMatrix(u), call);
    const values = (factors: Matrix): Value[] =>
      splitLU(factors).map((factor) => fromMatrix(floatClassOf(...call.args), factor));
    if (!fifth) return values(eliminateWithoutPivoting(withOuterProduct(old, 1, third, toMatrix(fourth), call)));
    const a = withOuterProduct(product(toMatrix(third).transpose(), old, call), 1, fourth, toMatrix(fifth), call);
    const { factors, order } = computing(call, (poll) => lu(a, poll));
    return [...values(factors), permutationMatrix(order)];
  },
});
