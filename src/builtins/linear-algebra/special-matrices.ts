/** Matrices with names. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import { ONE, mul } from "../../numeric/complex-arithmetic.js";
import type { Matrix } from "../../numeric/linear/matrix.js";
import { binomial } from "../../numeric/special/factorial.js";
import { elementAt, gather } from "../../operations/index.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import {
  type Value,
  allocate,
  floatClassOf,
  isComplex,
  isTrue,
  isVector,
  matrix,
  numelOf,
} from "../../values/index.js";
import { newMatrix, square, tabulatedValue, vector } from "./operands.js";

function magicEntry(n: number, i: number, j: number): number {
  if (n % 2 === 1) return n * ((i + j - 1 + (n - 1) / 2) % n) + ((i + 2 * j - 2) % n) + 1;
  if (n % 4 === 0) return (i & 2) === (j & 2) ? n * n + 1 - ((i - 1) * n + j) : (i - 1) * n + j;
  // Strachey's method: four odd squares, of which some columns swap their upper and lower halves.
  const [half, k] = [n / 2, (n - 2) / 4];
  const [row, column] = [((i - 1) % half) + 1, ((j - 1) % half) + 1];
  const swapped = j > n - k + 1 || (row === k + 1 ? j > 1 && j <= k + 1 : j <= k);
  const quarter = i > half !== swapped ? (j > half ? 1 : 3) : j > half ? 2 : 0;
  return magicEntry(half, row, column) + quarter * half * half;
}

export const magic = builtin({
  name: "magic",
  usage: ["M = magic (N)"],
  help: "Make an NxN matrix of the numbers 1 to N^2 whose rows, columns and diagonals have equal sums. There is none for N = 2.",
  params: [p.realScalar("N")],
  run([size], call) {
    const n = Math.trunc(size);
    if (!(n >= 0)) throw call.error("N must be non-negative");
    return n === 2 ? matrix([2, 2], [4, 1, 3, 2]) : tabulatedValue(n, n, (i, j) => magicEntry(n, i, j));
  },
});

function byFormula(name: string, help: string, entry: (n: number, i: number, j: number) => number): Builtin {
  return builtin({
    name,
    usage: [`A = ${name} (N)`],
    help,
    params: [p.nonNegativeInteger("N", "a scalar integer")],
    run: ([n]) => tabulatedValue(n, n, (i, j) => entry(n, i, j)),
  });
}

export const formulaMatrices = [
  byFormula("hilb", "Make the Hilbert matrix, whose elements are 1 / (i + j - 1).", (_, i, j) => 1 / (i + j - 1)),
  byFormula(
    "invhilb",
    "Make the inverse of the Hilbert matrix from its exact formula.",
    (n, i, j) =>
      (-1) ** (i + j) *
      (i + j - 1) *
      binomial(n + i - 1, n - j) *
      binomial(n + j - 1, n - i) *
      binomial(i + j - 2, i - 1) ** 2,
  ),
  byFormula("wilkinson", "Make Wilkinson's tridiagonal matrix, whose eigenvalues come in close pairs.", (n, i, j) =>
    i === j ? Math.abs(i - (n + 1) / 2) : Number(Math.abs(i - j) === 1),
  ),
];

export const pascal = builtin({
  name: "pascal",
  usage: ["P = pascal (N)", "P = pascal (N, T)"],
  help: "Make the symmetric matrix of binomial coefficients. T = -1 gives its Cholesky factor, 1 that factor with alternating signs, and 2 a cube root of the identity.",
  params: [p.nonNegativeInteger("N"), p.optional(p.integer("T"), 0)],
  run([n, kind], call) {
    if (kind < -1 || kind > 2) throw call.error(`T must be -1, 0, 1, or 2, found ${kind}`);
    const signed = (i: number, j: number): number => (-1) ** (j - 1) * binomial(i - 1, j - 1) + 0;
    const entries = [
      (i: number, j: number) => binomial(i - 1, j - 1),
      (i: number, j: number) => binomial(i + j - 2, j - 1),
      signed,
      (i: number, j: number) => (-1) ** (n - 1) * signed(n + 1 - j, i),
    ];
    return tabulatedValue(n, n, entries[kind + 1]);
  },
});

export const rosser = builtin({
  name: "rosser",
  usage: ["R = rosser ()"],
  help: "Make Rosser's symmetric 8x8 matrix, a hard case for eigenvalue methods.",
  params: [],
  run() {
    const upper = [
      [611, 196, -192, 407, -8, -52, -49, 29],
      [899, 113, -192, -71, -43, -8, -44],
      [899, 196, 61, 49, 8, 52],
      [611, 8, 44, 59, -23],
      [411, -599, 208, 208],
      [411, 208, 208],
      [99, -911],
      [99],
    ];
    return tabulatedValue(8, 8, (i, j) => upper[Math.min(i, j) - 1][Math.abs(i - j)]);
  },
});

/** Paley's construction for an order of 12 or 20, whose predecessor is a prime. Counts from 0. */
function paleyEntry(order: number, i: number, j: number): number {
  if (i === 0 || j === 0) return 1;
  const prime = order - 1;
  for (let k = 0; k < prime; k++) if ((k * k) % prime === (i - j + prime) % prime) return k === 0 ? -1 : 1;
  return -1;
}

function hadamardEntry(order: number, i: number, j: number): number {
  if (order === 1 || order === 12 || order === 20) return paleyEntry(order, i, j);
  if (order === 28) {
    // Paley's second construction, on the conference matrix of the prime 13.
    const [row, column, corner] = [i >> 1, j >> 1, (i & 1) + (j & 1)];
    if (row === column) return corner === 0 ? 1 : -1;
    return paleyEntry(14, row, column) * (corner === 2 ? -1 : 1);
  }
  const half = order / 2;
  return (i >= half && j >= half ? -1 : 1) * hadamardEntry(half, i % half, j % half);
}

export const hadamard = builtin({
  name: "hadamard",
  usage: ["H = hadamard (N)"],
  help: "Make a matrix of 1 and -1 with orthogonal columns. N is a power of two times 1, 12, 20 or 28.",
  params: [p.positiveInteger("N")],
  run([n], call) {
    if (![1, 12, 20, 28].some((base) => n >= base && Number.isInteger(Math.log2(n / base)))) {
      throw call.error("N must be 2^k*p, for p = 1, 12, 20 or 28");
    }
    const entry = (i: number, j: number): number => hadamardEntry(n, i - 1, j - 1);
    return tabulatedValue(n, n, (i, j) => entry(i, j) * entry(i, 1) * entry(1, j));
  },
});

/** Picks from the elements of two vectors in a row. A negative position gives zero. */
function fromEdges(column: Value, row: Value, call: Call, position: (i: number, j: number) => number): Value {
  if (!isVector(column) || !isVector(row)) throw call.error("C and R must be vectors");
  const { runtime } = call;
  const [m, n] = [numelOf(column), numelOf(row)];
  const both = runtime.call("vertcat", runtime.call("vec", column), runtime.call("vec", row));
  // Beside a cell array, a whole vector becomes one item.
  if (numelOf(both) !== m + n) throw call.error("C and R must both be arrays or both be cell arrays");
  return gather(
    both,
    [m, n],
    allocate("int32", m * n).map((_, at) => position(at % m, Math.floor(at / m))),
  );
}

function warnOfConflict(a: Value, at: number, b: Value, call: Call, diagonal: string): void {
  if (numelOf(a) === 0 || numelOf(b) === 0 || isTrue(call.runtime.call("isequal", elementAt(a, at), elementAt(b, 0))))
    return;
  call.runtime.warn("", `${call.name}: column wins ${diagonal} conflict`);
}

export const toeplitz = builtin({
  name: "toeplitz",
  usage: ["T = toeplitz (R)", "T = toeplitz (C, R)"],
  help: "Make the matrix with constant diagonals whose first column is C and first row R. R alone gives a Hermitian one.",
  params: [p.anyValue("C"), p.optional(p.anyValue("R"))],
  run([first, row], call) {
    const m = numelOf(first);
    if (row === undefined) {
      const column = isComplex(first) ? call.runtime.call("conj", first) : first;
      return fromEdges(column, first, call, (i, j) => (i > j ? i - j : m + j - i));
    }
    const result = fromEdges(first, row, call, (i, j) => (i >= j ? i - j : m + j - i));
    warnOfConflict(first, 0, row, call, "diagonal");
    return result;
  },
});

export const hankel = builtin({
  name: "hankel",
  usage: ["H = hankel (C)", "H = hankel (C, R)"],
  help: "Make the matrix with constant anti-diagonals whose first column is C and last row R, by default zeros.",
  params: [p.anyValue("C"), p.optional(p.anyValue("R"))],
  run([column, row], call) {
    const m = numelOf(column);
    const result = fromEdges(column, row ?? column, call, (i, j) =>
      i + j < m ? i + j : row === undefined ? -1 : i + j + 1,
    );
    if (row !== undefined) warnOfConflict(column, m - 1, row, call, "anti-diagonal");
    return result;
  },
});

/** The powers of each element, from `count - 1` down to 0. */
export function vandermonde(x: Matrix, count: number): Matrix {
  const result = newMatrix(x.re.length, count);
  if (x.im === null) {
    const { re, rows } = result;
    re.fill(1, re.length - rows);
    for (let at = re.length - 2 * rows; at >= 0 && rows > 0; at -= rows)
      for (let i = 0; i < rows; i++) re[at + i] = re[at + rows + i] * x.re[i];
    return result;
  }
  for (let i = 0; i < result.rows; i++) {
    for (let j = count - 1, power = ONE; j >= 0; j--, power = mul(power, x.at(i))) result.set(i, j, power);
  }
  return result;
}

export const vander = builtin({
  name: "vander",
  usage: ["V = vander (C)", "V = vander (C, N)"],
  help: "Make the matrix whose N columns are falling powers of C, ending in ones.",
  params: [vector("C"), p.optional(p.nonNegativeInteger("N"))],
  run: ([x, count]) => fromMatrix(floatClassOf(x), vandermonde(toMatrix(x), count ?? x.numel)),
});

export const commutationMatrix = builtin({
  name: "commutation_matrix",
  usage: ["K = commutation_matrix (M, N)"],
  help: "Make the matrix that takes vec (A) to vec (A') for any MxN matrix A.",
  params: [p.positiveInteger("M"), p.optional(p.positiveInteger("N"))],
  run: ([m, n = m]) =>
    tabulatedValue(m * n, m * n, (i, j) => Number(i - 1 === ((j - 1) % m) * n + Math.floor((j - 1) / m))),
});

export const duplicationMatrix = builtin({
  name: "duplication_matrix",
  usage: ["D = duplication_matrix (N)"],
  help: "Make the matrix that takes vech (A) to vec (A) for any symmetric NxN matrix A.",
  params: [p.positiveInteger("N")],
  run([n]) {
    const result = newMatrix(n * n, (n * (n + 1)) / 2);
    for (let j = 0, start = 0; j < n; j++) {
      for (let i = j; i < n; i++, start += n * n) result.re[start + i + j * n] = result.re[start + j + i * n] = 1;
    }
    return fromMatrix("double", result);
  },
});

export const vech = builtin({
  name: "vech",
  usage: ["V = vech (X)"],
  help: "Stack the lower triangle of a square matrix into one column.",
  params: [square("X", "square")],
  run([x]) {
    const lower = allocate("int32", x.numel)
      .map((_, at) => at)
      .filter((at) => at % x.rows >= Math.floor(at / x.rows));
    return gather(x, [lower.length, 1], lower);
  },
});
