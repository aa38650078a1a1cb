/** Eigenvalues, and the similarity transformations that lead to them. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { abs, div, real } from "../../numeric/complex-arithmetic.js";
import type { Complex } from "../../numeric/complex.js";
import { balance as balanced } from "../../numeric/linear/balance.js";
import { type Eigen, type Sides, eigen } from "../../numeric/linear/eigen.js";
import { Matrix, inversePermutation } from "../../numeric/linear/matrix.js";
import {
  generalisedEigen,
  generalisedSchur,
  hessenbergTriangular,
  reorderPencil,
} from "../../numeric/linear/pencil.js";
import { reorderSchur } from "../../numeric/linear/reorder.js";
import {
  type Similarity,
  hessenberg,
  schur as schurForm,
  schurEigenvalues,
  triangularSchur,
} from "../../numeric/linear/schur.js";
import { toIndices } from "../../operations/index.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import {
  EMPTY,
  type NumArray,
  type Value,
  fail,
  floatClassOf,
  isComplex,
  isText,
  notImplemented,
  realParts,
} from "../../values/index.js";
import { computing, diagonalValue, finiteForEig, matrix2d, square } from "./operands.js";
import { combine } from "../../numeric/linear/vectors.js";

function secondOfPair(a: NumArray, value: Value, call: Call): Matrix {
  const b = square("B").check(value, call);
  return b.rows === a.rows ? finiteForEig(b) : fail("EIG requires same size matrices");
}

/** The matrices as values of the class of the call's arguments. */
function asResults(call: Call, ...matrices: Matrix[]): Value[] {
  return matrices.map((each) => fromMatrix(floatClassOf(...call.args), each));
}

export function solveEigen(
  a: NumArray,
  b: Value | undefined,
  sides: Sides,
  words: readonly string[],
  call: Call,
): Eigen {
  return computing(call, (poll) =>
    b === undefined
      ? eigen(finiteForEig(a), sides, poll, !words.includes("nobalance"))
      : generalisedEigen(finiteForEig(a), secondOfPair(a, b, call), sides, !words.includes("qz"), poll),
  );
}

const RIVAL_OPTIONS = [
  ["vector", "matrix"],
  ["balance", "nobalance"],
  ["chol", "qz"],
];

export const eig = builtin({
  name: "eig",
  usage: ["LAMBDA = eig (A)", "[V, LAMBDA, W] = eig (A)", "... = eig (A, B)", "... = eig (..., OPT, ...)"],
  help: 'Find the eigenvalues of A, or of the pair A, B, with the right and left eigenvectors V and W. OPT is "vector" or "matrix" for the shape of LAMBDA, "balance" or "nobalance" for one matrix, and "chol" or "qz" for a pair.',
  params: [matrix2d("A"), p.rest(p.anyValue("OPT"))],
  outputs: 3,
  run([a, rest], call) {
    const b = isText(rest[0]) ? undefined : rest.shift();
    const allowed = p.oneOf("OPT", [
      "vector",
      "matrix",
      ...(b === undefined ? ["balance", "nobalance"] : ["chol", "qz"]),
    ]);
    const words = rest.map((word) => allowed.check(word, call));
    for (const [one, other] of RIVAL_OPTIONS) {
      if (words.includes(one) && words.includes(other))
        throw call.error(`"${one}" and "${other}" options are mutually exclusive`);
    }
    if (a.numel === 0) return [EMPTY, EMPTY, EMPTY];
    const sides = Math.max(call.nargout - 1, 0) as Sides;
    const { values, right, left } = solveEigen(square("A").check(a, call), b, sides, words, call);
    const cls = floatClassOf(a, b);
    const asMatrix = words.includes("matrix") || (sides > 0 && !words.includes("vector"));
    const lambda = asMatrix ? diagonalValue(cls, values) : fromMatrix(cls, Matrix.of(values));
    if (right === null || sides === 0) return lambda;
    return [fromMatrix(cls, right), lambda, fromMatrix(cls, left ?? right)];
  },
});

function similarityResults({ q, t }: Similarity, call: Call): Value[] {
  return call.nargout < 2 ? asResults(call, t) : asResults(call, q, t);
}

export const hess = builtin({
  name: "hess",
  usage: ["H = hess (A)", "[P, H] = hess (A)"],
  help: "Factor A = P*H*P' with P unitary and H zero below its first subdiagonal.",
  params: [square("A")],
  outputs: 2,
  run: ([a], call) =>
    similarityResults(
      computing(call, (poll) => hessenberg(toMatrix(a), call.nargout > 1, poll)),
      call,
    ),
});

function reordered(form: Similarity, leading: readonly boolean[], call: Call): Similarity {
  return computing(call, (poll) => reorderSchur(form, leading, poll));
}

export const schur = builtin({
  name: "schur",
  usage: ["S = schur (A)", "[U, S] = schur (A)", "... = schur (A, OPT)"],
  help: 'Factor A = U*S*U\' with U unitary and S triangular, but for a 2x2 block for each complex pair of a real A. OPT "complex" splits those blocks; "a" puts eigenvalues with negative real parts first, and "d" those inside the unit circle.',
  params: [square("A"), p.optional(p.text("OPT"), "real")],
  outputs: 2,
  run([array, option], call) {
    const a = finiteForEig(array);
    const form = computing(call, (poll) => schurForm(a, true, poll));
    if (option === "complex" || option === "cplx") return similarityResults(triangularSchur(form), call);
    const order = option === "real" ? "u" : option.charAt(0).toLowerCase();
    if (!["a", "d", "u"].includes(order)) throw call.error(`incorrect ordered schur argument '${option}'`);
    const leads = (value: Complex): boolean => (order === "a" ? value.re < 0 : order === "d" && abs(value) < 1);
    return similarityResults(reordered(form, schurEigenvalues(form.t).map(leads), call), call);
  },
});

function givenSchur(u: NumArray, s: NumArray, call: Call): Similarity {
  if (u.rows !== s.rows) throw call.error("U and S must be square and of equal sizes");
  const complex = u.isComplex || s.isComplex;
  return { q: toMatrix(u).widened(complex), t: toMatrix(s).widened(complex) };
}

export const rsf2csf = builtin({
  name: "rsf2csf",
  usage: ["[U, T] = rsf2csf (UR, TR)"],
  help: "Turn a real Schur form into a complex, triangular one.",
  params: [square("UR"), square("TR")],
  outputs: 2,
  run([u, s], call) {
    if (u.isComplex || s.isComplex) throw call.error("UR and TR must be real matrices");
    const { q, t } = triangularSchur(givenSchur(u, s, call));
    return asResults(call, q, t);
  },
});

export const ordschur = builtin({
  name: "ordschur",
  usage: ["[UR, SR] = ordschur (U, S, SELECT)"],
  help: "Reorder a Schur form so that the selected eigenvalues come first.",
  params: [square("U"), square("S"), p.realArray("SELECT")],
  outputs: 2,
  run([u, s, selected], call) {
    if (selected.numel !== s.rows) throw call.error("SELECT must have same length as the sides of U and S");
    const { q, t } = reordered(givenSchur(u, s, call), Array.from(realParts(selected), Boolean), call);
    return asResults(call, q, t);
  },
});

export const ordeig = builtin({
  name: "ordeig",
  usage: ["LAMBDA = ordeig (A)", "LAMBDA = ordeig (A, B)"],
  help: "List the eigenvalues of a Schur form, or of a generalised one, in the order of its diagonal.",
  params: [square("A"), p.optional(square("B"))],
  run([first, second], call) {
    const a = toMatrix(first);
    const b = second ? secondOfPair(first, second, call) : Matrix.identity(a.rows);
    const starts = (k: number): boolean => k + 1 < a.rows && abs(a.get(k + 1, k)) > 0;
    const overlapping = a.diagonal().some((_, k) => starts(k) && starts(k + 1));
    if (overlapping || !a.isBanded(a.isComplex ? 0 : 1, a.rows) || !b.isBanded(0, a.rows)) {
      throw call.error("A must be quasi upper-triangular, and B upper-triangular");
    }
    const values = second ? a.diagonal().map((alpha, k) => div(alpha, b.get(k, k))) : schurEigenvalues(a);
    for (let k = 0; second && k < a.rows; k++) {
      if (starts(k))
        values.splice(k, 2, ...generalisedEigen(a.block(k, k, 2, 2), b.block(k, k, 2, 2), 0, false).values);
    }
    return asResults(call, Matrix.of(values));
  },
});

export const balance = builtin({
  name: "balance",
  usage: ["AA = balance (A)", "[DD, AA] = balance (A)", "[D, P, AA] = balance (A)", "... = balance (A, OPT)"],
  help: 'Permute and scale A to AA = DD\\A*DD, whose rows and columns have similar norms. DD is eye(N)(:,P)*diag(D). OPT "noperm" or "noscal" leaves out a step.',
  params: [square("A"), p.rest(p.oneOf("OPT", ["noperm", "noscal", "s", "p"]))],
  outputs: 3,
  run([a, words], call) {
    const lacks = (...some: string[]): boolean => !words.some((word) => some.includes(word));
    const { matrix: result, order, scales } = balanced(toMatrix(a), lacks("noperm", "s"), lacks("noscal", "p"));
    if (call.nargout < 2) return asResults(call, result);
    if (call.nargout === 3) {
      const [factors, value] = asResults(call, Matrix.column(scales), result);
      return [factors, toIndices(Int32Array.from(order)), value];
    }
    const diagonal = Matrix.from(a.rows, a.rows, (i, j) => real(i === j ? scales[i] : 0));
    return asResults(call, diagonal.pickRows(inversePermutation(order)), result);
  },
});

export const qzhess = builtin({
  name: "qzhess",
  usage: ["[AA, BB, Q, Z] = qzhess (A, B)"],
  help: "Find unitary Q and Z that make AA = Q*A*Z a Hessenberg matrix and BB = Q*B*Z a triangular one.",
  params: [square("A"), p.anyValue("B")],
  outputs: 4,
  run([a, second], call) {
    const b = secondOfPair(a, second, call);
    const { s, t, q, z } = computing(call, (poll) =>
      hessenbergTriangular(toMatrix(a), b, a.isComplex || b.isComplex, poll),
    );
    return asResults(call, s, t, q.adjoint(), z);
  },
});

export const qz = builtin({
  name: "qz",
  usage: [
    "LAMBDA = qz (A, B)",
    "[AA, BB, Q, Z, V, W, LAMBDA] = qz (A, B)",
    '[AA, BB, Q, Z, V, W] = qz (A, B, "complex")',
  ],
  help: "Find unitary Q and Z that make both AA = Q*A*Z and BB = Q*B*Z triangular. They are complex if any eigenvalue is. V and W have the right and left eigenvectors of the eigenvalues LAMBDA.",
  params: [square("A"), p.anyValue("B"), p.optional(p.text("OPT"), "complex")],
  outputs: 7,
  run([a, b, option], call) {
    if (option !== "complex" && option !== "real") notImplemented("qz with an order of the eigenvalues");
    if (call.nargout < 2) return asResults(call, Matrix.of(solveEigen(a, b, 0, ["qz"], call).values));
    const { s, t, q, z } = computing(call, (poll) => generalisedSchur(finiteForEig(a), secondOfPair(a, b, call), poll));
    const factors = asResults(call, s, t, q.adjoint(), z);
    if (option === "real" && factors.some(isComplex) && !call.args.some(isComplex))
      notImplemented("the real form of qz for complex eigenvalues");
    if (call.nargout < 5) return factors;
    const { values, right, left } = solveEigen(a, b, 2, ["qz"], call);
    return [...factors, ...asResults(call, right as Matrix, left as Matrix, Matrix.of(values))];
  },
});

/** The parts of the complex plane that `ordqz` can put first, each with its two names. */
const REGIONS: readonly [string[], (lambda: Complex) => boolean][] = [
  [["lhp", "-"], (lambda) => lambda.re < 0],
  [["rhp", "+"], (lambda) => lambda.re > 0],
  [["udi", "S"], (lambda) => abs(lambda) < 1],
  [["udo", "B"], (lambda) => abs(lambda) > 1],
];

function selectionOf(choice: Value, s: Matrix, t: Matrix, call: Call): boolean[] {
  if (!isText(choice)) {
    const marks = realParts(p.realArray("SELECT").check(choice, call));
    if (marks.length !== s.rows) throw call.error("SELECT vector has the wrong number of elements");
    return Array.from(marks, Boolean);
  }
  const region = REGIONS.find(([names]) => names.includes(choice.text));
  if (region === undefined) throw call.error("unknown KEYWORD, possible values: lhp, rhp, udi, udo");
  return s.diagonal().map((alpha, k) => region[1](div(alpha, t.get(k, k))));
}

export const ordqz = builtin({
  name: "ordqz",
  usage: ["[AR, BR, QR, ZR] = ordqz (AA, BB, Q, Z, KEYWORD)", "[AR, BR, QR, ZR] = ordqz (AA, BB, Q, Z, SELECT)"],
  help: 'Reorder the triangular results of qz. The eigenvalues that SELECT marks come first, or those left ("lhp") or right ("rhp") of the imaginary axis, or inside ("udi") or outside ("udo") the unit circle.',
  params: [square("AA"), square("BB"), square("Q"), square("Z"), p.anyValue("SELECT")],
  outputs: 4,
  run([aa, bb, left, right, choice], call) {
    const given = [aa, bb, left, right];
    if (given.some(({ rows }) => rows !== aa.rows)) throw call.error("AA, BB, Q, Z must be square and of equal size");
    const anyComplex = given.some((each) => each.isComplex);
    const [s, t, adjoint, z] = given.map((each) =>
      combine(1, toMatrix(each), 0, Matrix.zeros(aa.rows, aa.rows, anyComplex)),
    );
    if (!s.isBanded(1, s.rows) || !t.isBanded(0, t.rows))
      throw call.error("AA and BB matrices must be upper triangular");
    if (!s.isBanded(0, s.rows)) notImplemented("ordqz of a form with 2x2 blocks");
    const q = adjoint.adjoint();
    computing(call, (poll) => reorderPencil({ s, t, q, z }, selectionOf(choice, s, t, call), poll));
    return asResults(call, s, t, q.adjoint(), z);
  },
});
