/** The LU, Cholesky, QR and singular value factorisations. */
import { type Call, builtin, p, setting, stored } from "../../interpreter/declare.js";
import { ONE, abs, conj, div, neg, real } from "../../numeric/complex-arithmetic.js";
import { accumulate, qr as factorQR } from "../../numeric/linear/householder.js";
import { cholesky, lu as factorLU } from "../../numeric/linear/lu.js";
import { Matrix, inversePermutation } from "../../numeric/linear/matrix.js";
import { multiply } from "../../numeric/linear/product.js";
import { singularValues, svd as factorSVD } from "../../numeric/linear/svd.js";
import { solveTriangular } from "../../numeric/linear/triangular.js";
import { addMultiple, dot, length, rotation, times } from "../../numeric/linear/vectors.js";
import { permutationMatrix, toIndices } from "../../operations/index.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import {
  EMPTY,
  type FloatClass,
  type Value,
  checkedCount,
  floatClassOf,
  isText,
  withForm,
} from "../../values/index.js";
import { computing, diagonalValue, finiteForSvd, matrix2d, square, subscriptRow, vector } from "./operands.js";

/** L and U out of the matrix that holds both. */
export function splitLU(factors: Matrix): [Matrix, Matrix] {
  const size = Math.min(factors.rows, factors.columns);
  const lower = factors.block(0, 0, factors.rows, size).band(factors.rows, 0);
  for (let i = 0; i < size; i++) lower.set(i, i, ONE);
  return [lower, factors.block(0, 0, size, factors.columns).band(0, factors.columns)];
}

export const lu = builtin({
  name: "lu",
  usage: ["[L, U] = lu (A)", "[L, U, P] = lu (A)", '[L, U, P] = lu (A, "vector")', "Y = lu (A)"],
  help: "Factor P*A = L*U with partial pivoting. Without P, the rows of L are permuted instead. A single output holds U and, below its diagonal, L.",
  params: [matrix2d("A"), p.optional(p.oneOf("OPT", ["vector"]))],
  outputs: 3,
  run([a, asVector], call) {
    if (a.numel === 0) return [EMPTY, EMPTY, EMPTY];
    const cls = floatClassOf(a);
    const { factors, order } = computing(call, (poll) => factorLU(toMatrix(a), poll));
    if (call.nargout < 2) return fromMatrix(cls, factors);
    const [lower, upper] = splitLU(factors);
    if (call.nargout === 2) return [fromMatrix(cls, lower.pickRows(inversePermutation(order))), fromMatrix(cls, upper)];
    const rows = asVector ? toIndices(Int32Array.from(order)) : permutationMatrix(order);
    return [fromMatrix(cls, lower), fromMatrix(cls, upper), rows];
  },
});

export const chol = builtin({
  name: "chol",
  usage: ["R = chol (A)", "[R, P] = chol (A)", 'L = chol (A, "lower")'],
  help: "Factor a positive definite matrix as R'*R, reading one triangle of it. With P there is no error: P is 0, or the order of the first leading block that is not definite.",
  params: [matrix2d("A"), p.rest(p.oneOf("OPT", ["upper", "lower"]))],
  outputs: 2,
  run([array, options], call) {
    if (array.numel === 0) return [EMPTY, 0];
    if (array.rows !== array.columns) throw call.error("requires square matrix");
    const turned = (a: Matrix): Matrix => (options.at(-1) === "lower" ? a.adjoint() : a);
    const root = computing(call, (poll) => cholesky(turned(toMatrix(array)), poll));
    const complete = root.rows === array.rows;
    if (!complete && call.nargout < 2) throw call.error("input matrix must be positive definite");
    const form = array.form === "diagonal" ? "diagonal" : "full";
    return [withForm(fromMatrix(floatClassOf(array), turned(root)), form), complete ? 0 : root.rows + 1];
  },
});

function inverseFromRoot(cls: FloatClass, root: Matrix, call: Call): Value {
  const inverse = Matrix.identity(root.rows, root.rows, root.isComplex);
  return computing(call, (poll) => {
    solveTriangular(root, "upper", inverse, poll);
    return fromMatrix(cls, multiply(inverse, inverse.adjoint(), poll));
  });
}

export const cholinv = builtin({
  name: "cholinv",
  usage: ["X = cholinv (A)"],
  help: "Invert a positive definite matrix through its Cholesky factor.",
  params: [square("A")],
  run([a], call) {
    const root = computing(call, (poll) => cholesky(toMatrix(a), poll));
    if (root.rows < a.rows) throw call.error("A must be positive definite");
    return inverseFromRoot(floatClassOf(a), root, call);
  },
});

export const chol2inv = builtin({
  name: "chol2inv",
  usage: ["X = chol2inv (R)"],
  help: "Invert R'*R, given its Cholesky factor R.",
  params: [square("R")],
  run: ([root], call) => inverseFromRoot(floatClassOf(root), toMatrix(root), call),
});

/** Q with `size` columns, R with as many rows, and the order of the columns. */
export function explicitQR(a: Matrix, size: number, pivoting: boolean, call: Call): [Matrix, Matrix, number[]] {
  checkedCount(a.rows * size);
  return computing(call, (poll) => {
    const { reflectors, r, order } = factorQR(a, pivoting, poll);
    return [accumulate(reflectors, a.rows, size, poll), r.block(0, 0, size, a.columns), order];
  });
}

/** R, with each reflector below the diagonal as a multiple of its vector: what a single output of `qr` holds. */
function packedQR(a: Matrix, call: Call): Matrix {
  const { reflectors, r } = computing(call, (poll) => factorQR(a, false, poll));
  for (const { first, v, tau } of reflectors) r.setBlock(first + 1, first, times(v, tau).view(1, 0, v.rows - 1, 1));
  return r;
}

export const qr = builtin({
  name: "qr",
  usage: [
    "[Q, R] = qr (A)",
    "[Q, R, P] = qr (A)",
    "[Q, R, P] = qr (A, 0)",
    '[Q, R, P] = qr (A, "econ")',
    '[Q, R, P] = qr (A, "vector")',
    "[C, R] = qr (A, B)",
    "X = qr (A)",
  ],
  help: `Factor A = Q*R with Q unitary and R upper triangular, or with P, A*P = Q*R with a decreasing diagonal. A last argument 0 or "econ" leaves out the zero rows of R. With B, C is Q'*B. The upper triangle of X is R.`,
  params: [matrix2d("A"), p.optional(p.array("B")), p.optional(p.array("OPT"))],
  outputs: 3,
  run([array, second, third], call) {
    const last = third ?? second;
    const word = isText(last) ? last.text.toLowerCase() : last?.numel === 1 && last.re[0] === 0 ? "0" : undefined;
    if (word === undefined ? third !== undefined : !["0", "econ", "vector", "matrix"].includes(word)) {
      throw call.error(`type for P must be 'matrix' or 'vector', not ${word ?? "a number"}`);
    }
    const given = third !== undefined || word === undefined ? second : undefined;
    const [a, b, cls] = [toMatrix(array), given && toMatrix(given), floatClassOf(array, given)];
    if (b && call.nargout > 2) throw call.error("too many output arguments for dense A with B");
    if (b && b.rows !== a.rows) throw call.error("A and B must have the same number of rows");
    if (call.nargout < 2) return fromMatrix(cls, packedQR(a, call));
    const [q, r, order] = explicitQR(
      a,
      word === "0" || word === "econ" ? Math.min(a.rows, a.columns) : a.rows,
      call.nargout > 2,
      call,
    );
    const factors = [fromMatrix(cls, b ? multiply(q.adjoint(), b) : q), fromMatrix(cls, r)];
    if (call.nargout === 2) return factors;
    return [
      ...factors,
      word === "0" || word === "vector" ? subscriptRow(order) : permutationMatrix(inversePermutation(order)),
    ];
  },
});

export const svd = builtin({
  name: "svd",
  usage: ["S = svd (A)", "[U, S, V] = svd (A)", '[U, S, V] = svd (A, "econ")', "[U, S, V] = svd (A, 0)"],
  help: 'Find the singular values of A, or factor it as U*S*V\'. "econ" makes S square; 0 does so only if A has more rows than columns.',
  params: [matrix2d("A"), p.optional(p.array("OPT"))],
  outputs: 3,
  run([array, option], call) {
    const [a, cls] = [finiteForSvd(array), floatClassOf(array)];
    if (call.nargout < 2) return fromMatrix(cls, Matrix.column(computing(call, (poll) => singularValues(a, poll))));
    const full = option === undefined || (!isText(option) && a.rows < a.columns);
    if (full) checkedCount(Math.max(a.rows, a.columns) ** 2);
    const { u, values, v } = computing(call, (poll) => factorSVD(a, full, poll));
    return [
      fromMatrix(cls, u),
      diagonalValue(cls, Array.from(values, real), [u.columns, v.columns]),
      fromMatrix(cls, v),
    ];
  },
});

export const svdDriver = setting({
  name: "svd_driver",
  help: "Query or set the name of the algorithm for svd. octavo has one algorithm, which serves for every name.",
  param: p.oneOf("VAL", ["gesvd", "gesdd", "gejsv"]),
  ...stored<"gesvd" | "gesdd" | "gejsv">("gesvd"),
});

function rotationMatrix(pair: Matrix): Matrix {
  const { c, s } = rotation(pair.at(0), pair.at(1));
  return Matrix.from(2, 2, (i, j) => (i === j ? real(c) : i === 0 ? s : neg(conj(s))));
}

export const givens = builtin({
  name: "givens",
  usage: ["G = givens (X, Y)", "[C, S] = givens (X, Y)"],
  help: "Make the rotation G = [C, S; -S', C] that zeroes the second element of [X; Y].",
  params: [p.numeric("X"), p.numeric("Y")],
  outputs: 2,
  run([x, y], call) {
    if (x.numel !== 1 || y.numel !== 1) throw call.error("X and Y must be scalar values");
    const g = rotationMatrix(Matrix.of([toMatrix(x).at(0), toMatrix(y).at(0)]));
    const parts = call.nargout < 2 ? [g] : [g.block(0, 0, 1, 1), g.block(0, 1, 1, 1)];
    return parts.map((part) => fromMatrix(floatClassOf(x, y), part));
  },
});

export const planerot = builtin({
  name: "planerot",
  usage: ["[G, Y] = planerot (X)"],
  help: "Make the rotation G that zeroes the second element of a vector of two. Y is G*X.",
  params: [vector("X", "a 2-element vector")],
  outputs: 2,
  run([x], call) {
    if (x.numel !== 2) throw call.error("X must be a 2-element vector");
    const pair = Matrix.of(toMatrix(x).entries());
    const g = rotationMatrix(pair);
    return [g, multiply(g, pair)].map((part) => fromMatrix(floatClassOf(x), part));
  },
});

export const housh = builtin({
  name: "housh",
  usage: ["[V, BETA, ZER] = housh (X, J, Z)"],
  help: "Make the reflection I - BETA*V*V' that takes X to a multiple of axis J. ZER tells whether X is zero to within Z.",
  params: [vector("X"), p.positiveInteger("J"), p.realScalar("Z")],
  outputs: 3,
  run([x, axis, threshold], call) {
    if (axis > x.numel) throw call.error("J must be a position in X");
    const size = toMatrix(x)
      .entries()
      .reduce((most, entry) => Math.max(most, abs(entry)), 0);
    const v = times(toMatrix(x), real(size === 0 ? 1 : 1 / size));
    const [norm, pivot] = [length(x.numel, v), v.at(axis - 1)];
    if (norm <= threshold) return [fromMatrix(floatClassOf(x), v), 0, 1];
    v.put(axis - 1, abs(pivot) === 0 ? real(norm) : div(pivot, real(abs(pivot) / (abs(pivot) + norm))));
    return [fromMatrix(floatClassOf(x), v), 1 / (norm * (norm + abs(pivot))), 0];
  },
});

export const mgorth = builtin({
  name: "mgorth",
  usage: ["[Y, H] = mgorth (X, V)"],
  help: "Orthogonalise the column X against the orthonormal columns of V by modified Gram-Schmidt, so that X = [V, Y]*H.'.",
  params: [matrix2d("X"), matrix2d("V")],
  outputs: 2,
  run([x, basis], call) {
    if (x.columns !== 1 || x.rows !== basis.rows)
      throw call.error("V should be a matrix, and X a column vector with the same number of rows as V.");
    const [y, v, n] = [toMatrix(x).copy(basis.isComplex), toMatrix(basis).widened(x.isComplex), x.rows];
    const h = Matrix.zeros(1, v.columns + 1);
    for (let j = 0; j < v.columns; j++) {
      h.put(j, dot(n, v, j * n, y, 0));
      addMultiple(n, neg(h.at(j)), v, j * n, y, 0);
    }
    h.put(v.columns, real(length(n, y)));
    return [times(y, real(1 / (length(n, y) || 1))), h].map((part) => fromMatrix(floatClassOf(x, basis), part));
  },
});
