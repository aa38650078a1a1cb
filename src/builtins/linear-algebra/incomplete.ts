/** Preconditioners and orderings for sparse problems, here on full matrices. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { positions } from "../../numeric/linear/matrix.js";
import { sliceAlong } from "../../operations/index.js";
import {
  type NumArray,
  type Struct,
  type Value,
  charRow,
  columnVector,
  isEmpty,
  isText,
  matrix,
  notImplemented,
  realParts,
  rowVector,
} from "../../values/index.js";
import { square } from "./operands.js";

/** Gaussian elimination that changes only the elements that are not zero. L's multipliers end up below the diagonal. */
function eliminatedInPlace(a: Float64Array, n: number, call: Call): Float64Array {
  const pattern = a.map((entry) => (entry === 0 ? 0 : 1));
  for (let k = 0; k < n; k++) {
    call.runtime.poll();
    if (a[k * (n + 1)] === 0) throw call.error("encountered a pivot equal to 0");
    const below = positions(n).filter((i) => i > k && pattern[i + k * n]);
    for (const i of below) a[i + k * n] /= a[k * (n + 1)];
    for (let j = k + 1; j < n; j++)
      for (const i of below) if (pattern[i + j * n]) a[i + j * n] -= a[i + k * n] * a[k + j * n];
  }
  return a;
}

function refuseVariants(a: NumArray, options: Struct | undefined, call: Call): void {
  if (a.isComplex) notImplemented(`${call.name} of a complex matrix`);
  for (const name of ["type", "milu", "michol", "diagcomp"]) {
    const given = options?.get(name) ?? 0;
    if (given !== 0 && !isEmpty(given) && !(isText(given) && /^(nofill|off)$/.test(given.text)))
      notImplemented(`this choice of ${name} for ${call.name}`);
  }
}

function tabulated(n: number, entry: (row: number, column: number, at: number) => number): Float64Array {
  return new Float64Array(n * n).map((_, at) => entry(at % n, Math.floor(at / n), at));
}

export const ilu = builtin({
  name: "ilu",
  usage: ["[L, U] = ilu (A)", "LU = ilu (A, OPTS)"],
  help: "Compute the incomplete LU factors that have the zeros of A. One output gets L + U - I.",
  params: [square("A"), p.optional(p.struct("OPTS"))],
  outputs: 3,
  run([a, options], call): Value | Value[] {
    refuseVariants(a, options, call);
    const both = eliminatedInPlace(realParts(a).slice(), a.rows, call);
    if (call.nargout < 2) return matrix(a.dims, both);
    const lower = tabulated(a.rows, (i, j, at) => (i > j ? both[at] : Number(i === j)));
    const upper = tabulated(a.rows, (i, j, at) => (i > j ? 0 : both[at]));
    return [lower, upper, tabulated(a.rows, (i, j) => Number(i === j))].map((each) => matrix(a.dims, each));
  },
});

export const ichol = builtin({
  name: "ichol",
  usage: ["L = ichol (A)", "L = ichol (A, OPTS)"],
  help: "Compute the incomplete Cholesky factor that has the zeros of the lower triangle of A.",
  params: [square("A"), p.optional(p.struct("OPTS"))],
  run([a, options], call) {
    refuseVariants(a, options, call);
    const [n, given] = [a.rows, realParts(a)];
    const both = eliminatedInPlace(
      tabulated(n, (i, j) => given[Math.max(i, j) + n * Math.min(i, j)]),
      n,
      call,
    );
    if (positions(n).some((k) => both[k * (n + 1)] < 0)) throw call.error("negative pivot encountered");
    return matrix(
      a.dims,
      tabulated(n, (i, j, at) => (i < j ? 0 : (i === j ? 1 : both[at]) * Math.sqrt(both[j * (n + 1)]))),
    );
  },
});

export const colperm = builtin({
  name: "colperm",
  usage: ["P = colperm (S)"],
  help: "Order the columns by how many of their elements are not zero, the fewest first.",
  params: [p.numeric("S")],
  run([s], { runtime }) {
    const counts = realParts(runtime.call("sum", runtime.call("ne", s, 0), 1));
    return rowVector(
      positions(counts.length)
        .sort((i, j) => counts[i] - counts[j])
        .map((j) => j + 1),
    );
  },
});

export const svds = builtin({
  name: "svds",
  usage: ["S = svds (A, K, SIGMA)", "[U, S, V, FLAG] = svds (A, K, SIGMA, OPTS)"],
  help: 'Find K singular values, by default 6: the largest ("L"), or those nearest the number SIGMA. All are computed, so OPTS has no effect.',
  params: [
    p.floatArray("A"),
    p.optional(p.positiveInteger("K"), 6),
    p.optional(p.anyValue("SIGMA")),
    p.optional(p.struct("OPTS")),
  ],
  outputs: 4,
  run([a, count, sigma], call) {
    const { runtime } = call;
    const [u, s, v] = runtime.callable("svd")([a, charRow("econ")], 3);
    const values = realParts(runtime.call("diag", s));
    const centre =
      sigma === undefined || (isText(sigma) && sigma.text === "L")
        ? values[0]
        : p.realScalar("SIGMA", 'a number or "L"').check(sigma, call);
    const chosen = positions(values.length)
      .sort((i, j) => Math.abs(values[i] - centre) - Math.abs(values[j] - centre))
      .slice(0, count)
      .sort((i, j) => i - j);
    const [picked, at] = [columnVector(chosen.map((k) => values[k])), rowVector(chosen.map((k) => k + 1))];
    return call.nargout < 2 ? picked : [sliceAlong(u, 1, at), runtime.call("diag", picked), sliceAlong(v, 1, at), 0];
  },
});
