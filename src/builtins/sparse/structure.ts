/** Questions about the structure and the size of a sparse matrix, answered from its stored elements. */
import { type Call, SPARSE_FORM, builtin, p, stateKey } from "../../interpreter/declare.js";
import type { Matrix } from "../../numeric/linear/matrix.js";
import { estimateOneNorm, frobeniusNorm } from "../../numeric/linear/norms.js";
import { columnNorms } from "../../numeric/sparse/incomplete.js";
import { scatteredVector } from "../../numeric/sparse/arnoldi.js";
import { norm as lengthOf } from "../../numeric/sparse/krylov.js";
import type { SparseMatrix } from "../../numeric/sparse/matrix.js";
import { timesDense } from "../../numeric/sparse/product.js";
import { type Structure, bandwidths, looksDefinite, structureOf } from "../../numeric/sparse/structure.js";
import { binaryOperation } from "../../operations/index.js";
import { sparseSolver } from "../../operations/sparse/divide.js";
import { sparseValue } from "../../operations/sparse/values.js";
import { formatText } from "../../text/index.js";
import {
  Sparse,
  type Value,
  charMatrix,
  charRow,
  columnVector,
  isText,
  isVectorDims,
  numelOf,
  realParts,
  rowVector,
  toNumber,
} from "../../values/index.js";
import { formsOfFirst, sparseOnly } from "./forms.js";
import { titled } from "../linear-algebra/structure.js";
import { warnOfIgnored } from "../options.js";

const DEFAULTS: Readonly<Record<string, number>> = {
  spumoni: 0,
  ths_rel: 1,
  ths_abs: 1,
  exact_d: 0,
  supernd: 3,
  rreduce: 3,
  wh_frac: 0.5,
  autommd: 1,
  autoamd: 1,
  piv_tol: 0.1,
  bandden: 0.5,
  umfpack: 1,
  sym_tol: 0.001,
};
const TIGHT = { ...DEFAULTS, ths_abs: 0, exact_d: 1, supernd: 1, rreduce: 1 };
const PARAMETERS = stateKey(() => new Map(Object.entries(DEFAULTS)));

export const spparms = builtin({
  name: "spparms",
  usage: [
    "spparms ()",
    "[KEYS, VALUES] = spparms ()",
    "VALUE = spparms (KEY)",
    "spparms (KEY, VALUE)",
    "spparms (VALUES)",
    'spparms ("default")',
    'spparms ("tight")',
  ],
  help: "Show, return or set the parameters of Octave's sparse solvers. They are kept for scripts that use them. Only bandden has an effect, on what matrix_type reports: the solvers here choose for themselves.",
  params: [p.optional(p.anyValue("KEY")), p.optional(p.realScalar("second argument"))],
  outputs: 2,
  run([first, value], call) {
    const parameters = call.runtime.state(PARAMETERS);
    const keys = [...parameters.keys()];
    const set = (name: string, each: number): void => {
      if (name !== "bandden" && each !== DEFAULTS[name]) warnOfIgnored(name, call);
      parameters.set(name, each);
    };
    if (first === undefined) {
      const values = columnVector([...parameters.values()]);
      if (call.nargout > 0) return call.nargout === 1 ? values : [charMatrix(keys), values];
      return parameters.forEach((each, key) => call.runtime.output.write(formatText(`${key}: %g\n`, [each])));
    }
    if (!isText(first)) {
      if (value !== undefined) throw call.error("first argument must be a string");
      const values = realParts(p.realArray("input", "a string or a vector").check(first, call));
      if (values.length > keys.length) throw call.error("too many elements in vector VALS");
      return values.forEach((each, k) => set(keys[k], each));
    }
    const key = first.text.toLowerCase();
    if (value === undefined && /^(defaults?|tight)$/.test(key))
      return Object.entries(key === "tight" ? TIGHT : DEFAULTS).forEach(([name, each]) => set(name, each));
    if (!parameters.has(key)) throw call.error("KEY not recognized");
    return value === undefined ? parameters.get(key) : set(key, value);
  },
});

function nameOf(structure: Structure, isDefinite: boolean): string {
  const { kind } = structure;
  if (kind === "banded")
    return (
      (structure.below === 1 && structure.above === 1 ? "tridiagonal" : kind) + (isDefinite ? " positive definite" : "")
    );
  if (kind === "upper" || kind === "lower") return structure.order ? `permuted ${kind}` : kind;
  return kind === "full" && isDefinite ? "positive definite" : kind;
}

/** The name that `matrix_type (S, TYPE, ...)` asks for, or null to find it out again. */
function declaredName(type: string, details: readonly Value[], size: number, call: Call): string | null {
  const isDefinite = type.endsWith("positive definite");
  if (type === "unknown") return null;
  if (type === "banded" || type === "banded positive definite") {
    if (details.length !== 2) throw call.error("banded matrix type requires 4 arguments");
    const [below, above] = details.map((width) =>
      p.nonNegativeInteger("band size NL, NU", "integers").check(width, call),
    );
    return nameOf({ kind: "banded", below, above }, isDefinite);
  }
  if ((type === "upper" || type === "lower") && details.length > 0) {
    if (numelOf(details[0]) !== size) throw call.error("Invalid permutation vector PERM");
    return `permuted ${type}`;
  }
  if (["upper", "lower", "full", "singular", "positive definite"].includes(type)) return type;
  throw call.error(`Unknown matrix type ${type}`);
}

export const matrixType = builtin({
  name: "matrix_type",
  methodOf: SPARSE_FORM,
  usage: ["TYPE = matrix_type (S)", "S = matrix_type (S, TYPE, ...)"],
  help: "Name the structure by which the operator \\ chooses its method. A TYPE that is given is reported from then on, but \\ always looks for itself.",
  params: [sparseOnly("A"), p.optional(p.text("TYPE")), p.rest(p.anyValue("DETAIL"))],
  run([given, type, details], call) {
    const { matrix: a, cls } = given;
    if (type !== undefined) {
      const marked = new Sparse(cls, a);
      marked.declaredType = declaredName(type.toLowerCase(), details, a.columns, call);
      return marked;
    }
    const bandDensity = call.runtime.state(PARAMETERS).get("bandden") as number;
    const name = given.declaredType ?? nameOf(structureOf(a, bandDensity), looksDefinite(a));
    return charRow(titled(name));
  },
});

export const bandTests = formsOfFirst("isdiag istril istriu isbanded bandwidth", ({ matrix: a }, rest, call) => {
  const [below, above] = bandwidths(a);
  if (call.name === "bandwidth")
    return rest.length === 0
      ? [below, above]
      : p.oneOf("TYPE", ["lower", "upper"]).check(rest[0], call) === "lower"
        ? below
        : above;
  const [lower = call.name === "istril" ? Infinity : 0, upper = call.name === "istriu" ? Infinity : 0] = rest.map(
    (width) => p.nonNegativeInteger("LOWER and UPPER").check(width, call),
  );
  return below <= lower && above <= upper;
});

const largest = (numbers: Float64Array): number => numbers.reduce((most, x) => Math.max(most, x), 0);
const oneNorm = (a: SparseMatrix): number => largest(columnNorms(a, 1));

export const symmetryTests = formsOfFirst("issymmetric ishermitian", (given, rest, call) => {
  const { matrix: a } = given;
  const sign =
    isText(rest[0]) && p.oneOf("SKEWOPT", ["skew", "nonskew"]).check(rest.shift() as Value, call) === "skew" ? -1 : 1;
  const tolerance = p.realScalar("TOL", "a scalar >= 0").check(rest[0] ?? 0, call);
  if (!(tolerance >= 0)) throw call.error("TOL must be a scalar >= 0");
  if (a.rows !== a.columns) return false;
  const mirror = a.transpose(call.name === "ishermitian");
  if (tolerance === 0) return a.equals(mirror, sign);
  const difference = binaryOperation(sign === 1 ? "-" : "+", given, sparseValue(mirror), call.runtime) as Sparse;
  return oneNorm(difference.matrix) <= tolerance * oneNorm(mirror);
});

export const isdefinite = formsOfFirst("isdefinite", (given, [asked], call) => {
  const [{ matrix: a }, { runtime }] = [given, call];
  const tolerance = p
    .realScalar("TOL", "a scalar >= 0")
    .check(asked ?? 100 * Number.EPSILON * frobeniusNorm(a.values), call);
  if (runtime.call("ishermitian", given, tolerance) !== true) return false;
  const shifted = binaryOperation(
    "-",
    given,
    binaryOperation("*", tolerance, runtime.call("speye", a.rows), runtime),
    runtime,
  );
  return runtime.callable("chol")([shifted], 3)[1] === 0;
});

/** Up to this many elements, norms that need a factorisation come from the full matrix. */
const MOST_IN_FULL = 250_000;

export const norm = formsOfFirst("norm", (given, rest, call) => {
  const { matrix: a, dims, numel, cls } = given;
  const words = rest.filter(isText).map(({ text }) => text.toLowerCase());
  const number = rest.find((arg) => !isText(arg));
  if (numel <= MOST_IN_FULL || cls === "logical" || isVectorDims(dims)) return undefined;
  const order = words.includes("inf") ? Infinity : number === undefined || numelOf(number) === 0 ? 2 : toNumber(number);
  if (order > 0 && words.includes("rows")) return columnVector(columnNorms(a.transpose(), order));
  if (order > 0 && words.some((word) => word.startsWith("col"))) return rowVector(columnNorms(a, order));
  if (words.length > 0 && words[0] !== "inf") return words[0] === "fro" ? frobeniusNorm(a.values) : undefined;
  if (order === 1 || order === Infinity) return oneNorm(order === 1 ? a : a.transpose());
  return order === 2 && a.values.isFinite() ? call.runtime.call("svds", given, 1) : undefined;
});

export const normest = formsOfFirst("normest", ({ matrix: a, numel }, [given = 1e-6], call) => {
  if (numel <= MOST_IN_FULL) return undefined;
  const [tolerance, adjoint] = [Math.max(p.realScalar("TOL").check(given, call), Number.EPSILON), a.adjoint()];
  let [x, estimate] = [scatteredVector(a.columns, 0), 0];
  for (let before = -1; Math.abs(estimate - before) > tolerance * estimate && lengthOf(x) > 0;) {
    call.runtime.poll();
    const image = timesDense(a, x);
    [before, estimate, x] = [estimate, lengthOf(image) / lengthOf(x), timesDense(adjoint, image)];
    const size = lengthOf(x) || 1;
    for (const plane of x.planes) plane.forEach((part, i) => (plane[i] = part / size));
  }
  return estimate;
});

export const condest = formsOfFirst("condest", ({ matrix: a, numel }, _, call) => {
  if (numel <= MOST_IN_FULL || call.nargout > 1 || a.rows !== a.columns) return undefined;
  const [forward, backward] = [a, a.adjoint()].map((each) => sparseSolver(each, call.runtime));
  if (forward.rcond < Number.EPSILON) return Infinity;
  const inPlace =
    ({ solve }: typeof forward) =>
    (x: Matrix): void =>
      x.setBlock(0, 0, solve(x));
  return oneNorm(a) * estimateOneNorm(a.rows, a.isComplex, inPlace(forward), inPlace(backward));
});
