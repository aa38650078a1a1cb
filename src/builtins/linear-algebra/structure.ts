/** Questions about the structure of a matrix. */
import { type Builtin, builtin, p } from "../../interpreter/declare.js";
import { isZero } from "../../numeric/complex-arithmetic.js";
import { cholesky } from "../../numeric/linear/lu.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { frobeniusNorm, oneNorm } from "../../numeric/linear/norms.js";
import { structureOf } from "../../numeric/linear/solve.js";
import { combine } from "../../numeric/linear/vectors.js";
import { epsilonOf, toMatrix } from "../../operations/matrix-values.js";
import {
  type Value,
  charRow,
  classOf,
  convertClass,
  dimsOf,
  isArrayValue,
  isChar,
  isFloat,
  isLogical,
  isNumeric,
  isText,
} from "../../values/index.js";
import { computing, matrix2d } from "./operands.js";

function asMatrix(value: Value): Matrix | undefined {
  return (isNumeric(value) || isLogical(value)) && dimsOf(value).length === 2 ? toMatrix(value) : undefined;
}

function bandTest(name: string, what: string, below: number, above: number): Builtin {
  return builtin({
    name,
    usage: [`TF = ${name} (A)`],
    help: `Tell whether A is ${what} matrix.`,
    params: [p.anyValue("A")],
    borrows: true,
    run: ([value]) => asMatrix(value)?.isBanded(below, above) ?? false,
  });
}

export const bandTests = [
  bandTest("isdiag", "a diagonal", 0, 0),
  bandTest("istril", "a lower triangular", Infinity, 0),
  bandTest("istriu", "an upper triangular", 0, Infinity),
];

export const isbanded = builtin({
  name: "isbanded",
  usage: ["TF = isbanded (A, LOWER, UPPER)"],
  help: "Tell whether A is zero outside LOWER diagonals below the main one and UPPER above it.",
  params: [p.anyValue("A"), p.nonNegativeInteger("LOWER"), p.nonNegativeInteger("UPPER")],
  run: ([value, below, above]) => asMatrix(value)?.isBanded(below, above) ?? false,
});

export const bandwidth = builtin({
  name: "bandwidth",
  usage: ["BW = bandwidth (A, TYPE)", "[LOWER, UPPER] = bandwidth (A)"],
  help: 'Count how many diagonals below and above the main one reach the furthest nonzero element. TYPE is "lower" or "upper".',
  params: [matrix2d("A"), p.optional(p.oneOf("TYPE", ["lower", "upper"]))],
  outputs: 2,
  run([array, side], call) {
    if (side !== undefined && call.nargout === 2) throw call.usageError();
    const a = toMatrix(array);
    let [lower, upper] = [0, 0];
    for (let at = 0; at < array.numel; at++) {
      const offset = Math.floor(at / a.rows) - (at % a.rows);
      if (!isZero(a.at(at))) [lower, upper] = [Math.max(lower, -offset), Math.max(upper, offset)];
    }
    return side === "upper" ? upper : [lower, upper];
  },
});

function symmetryTest(name: string, conjugates: boolean): Builtin {
  return builtin({
    name,
    usage: [`TF = ${name} (A)`, `TF = ${name} (A, TOL)`, `TF = ${name} (A, "skew")`, `TF = ${name} (A, "skew", TOL)`],
    help: `Tell whether A equals its ${conjugates ? "conjugate " : ""}transpose, or with "skew" the negative of that, to a relative tolerance TOL.`,
    params: [p.anyValue("A"), p.optional(p.anyValue("TOL")), p.optional(p.anyValue("TOL"))],
    run([value, second, third], call) {
      const hasKind = isText(second) || third !== undefined;
      const skew = hasKind && p.oneOf("SKEWOPT", ["skew", "nonskew"]).check(second as Value, call) === "skew";
      const tolerance = p.realScalar("TOL", "a scalar >= 0").check((hasKind ? third : second) ?? 0, call);
      if (!(tolerance >= 0)) throw call.error("TOL must be a scalar >= 0");
      if (!conjugates && !isArrayValue(value)) throw call.error("A must be a numeric, logical, or character matrix");
      const a = asMatrix(!conjugates && isChar(value) ? convertClass(value, "double") : value);
      if (a === undefined || a.rows !== a.columns) return false;
      const [mirror, sign] = [a.transpose(conjugates), skew ? -1 : 1];
      if (tolerance === 0)
        return a.planes.every((plane, k, _, other = mirror.planes[k]) => plane.every((x, i) => x === sign * other[i]));
      return oneNorm(combine(1, a, -sign, mirror)) <= tolerance * oneNorm(mirror);
    },
  });
}

export const symmetryTests = [symmetryTest("issymmetric", false), symmetryTest("ishermitian", true)];

export const isdefinite = builtin({
  name: "isdefinite",
  usage: ["TF = isdefinite (A)", "TF = isdefinite (A, TOL)"],
  help: "Tell whether A is Hermitian with all eigenvalues above TOL, which by default allows for rounding.",
  params: [p.anyValue("A"), p.optional(p.realScalar("TOL", "a scalar >= 0"))],
  run([value, given], call) {
    if (given !== undefined && !(given >= 0)) throw call.error("TOL must be a scalar >= 0");
    const a = asMatrix(value);
    if (a === undefined || a.rows !== a.columns) return false;
    const tolerance = given ?? 100 * epsilonOf(isFloat(value) ? classOf(value) : "double") * frobeniusNorm(a);
    if (oneNorm(combine(1, a, -1, a.adjoint())) > tolerance * oneNorm(a)) return false;
    return (
      computing(call, (poll) => cholesky(combine(1, a, -tolerance, Matrix.identity(a.rows)), poll)).rows === a.rows
    );
  },
});

/** The name of a structure as `matrix_type` writes it. */
export function titled(name: string): string {
  return name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
}

export const matrixType = builtin({
  name: "matrix_type",
  usage: ["TYPE = matrix_type (A)"],
  help: "Name the structure by which the operator \\ chooses its method.",
  params: [matrix2d("A")],
  run([a]) {
    if (a.form !== "full" || a.numel === 1) return charRow(a.form === "permutation" ? "Permuted Diagonal" : "Diagonal");
    return charRow(titled(a.rows === a.columns ? structureOf(toMatrix(a)) : "rectangular"));
  },
});
