/** A few eigenvalues or singular values of a large matrix. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { real } from "../../numeric/complex-arithmetic.js";
import type { Complex } from "../../numeric/complex.js";
import { Matrix, positions } from "../../numeric/linear/matrix.js";
import { multiply } from "../../numeric/linear/product.js";
import { svd } from "../../numeric/linear/svd.js";
import { type Field, fromColumns } from "../../numeric/solvers/columns.js";
import type { RitzPairs } from "../../numeric/sparse/arnoldi.js";
import { binaryOperation, indexParen } from "../../operations/index.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import {
  EMPTY,
  Struct,
  type Value,
  columnVector,
  dimsOf,
  isComplex,
  isEmpty,
  isScalar,
  isText,
  isTrue,
  realParts,
  toArray,
} from "../../values/index.js";
import { solveEigen } from "../linear-algebra/eigenvalues.js";
import { computing, diagonalValue, finiteForSvd } from "../linear-algebra/operands.js";
import { warnOfIgnored } from "../options.js";
import { type Pencil, WORDS, type Word, krylovEigen, ranked, searchOf, withoutUnconverged } from "./eigen-problem.js";
import { functionOperator, isMatrix, multiplier, orderOf } from "./operators.js";

const SEARCH_OPTIONS = ["tol", "maxit", "p", "v0", "disp"];
const EIGS_OPTIONS = [...SEARCH_OPTIONS, "issym", "isreal", "cholB", "permB"];

function optionsOf(given: Value | undefined, known: readonly string[], call: Call): Struct | undefined {
  if (given !== undefined && !(given instanceof Struct && given.numel === 1))
    throw call.error("OPTS argument must be a structure");
  for (const name of given?.names ?? []) if (!known.includes(name)) warnOfIgnored(name, call);
  return given;
}

/** B itself, where OPTS says that the argument is the Cholesky factor of B(permB, permB). */
function massMatrix(given: Value, options: Struct | undefined, { runtime }: Call): Value {
  if (!isTrue(options?.get("cholB") ?? false)) return given;
  const product = binaryOperation("*", runtime.call("ctranspose", given), given, runtime);
  const order = options?.get("permB");
  if (order === undefined) return product;
  const [, place] = runtime.callable("sort")([order], 2);
  return indexParen(product, [place, place]);
}

function choiceOf(given: Value | undefined, isSymmetric: boolean, isReal: boolean, call: Call): Word | Complex {
  if (given === undefined) return "lm";
  if (!isText(given)) {
    if (!isMatrix(given) || !isScalar(given)) throw call.error("SIGMA must be a scalar or a string");
    return toMatrix(given).at(0);
  }
  const word = WORDS.find((each) => each === given.text.toLowerCase());
  if (word === undefined) throw call.error("unrecognized sigma value");
  const problem = isSymmetric ? "real symmetric" : isReal ? "unsymmetric" : "complex";
  if ((isSymmetric ? /[ri]$/ : /[ae]$/).test(word)) throw call.error(`invalid sigma value for ${problem} problem`);
  return word;
}

/** The wanted pairs out of all. A function is first turned into its matrix. */
function wholeEigen(
  { a, b, size }: Pencil,
  choice: Word | Complex,
  count: number,
  isHermitian: boolean,
  call: Call,
): RitzPairs {
  const { runtime } = call;
  let matrix =
    typeof a === "function"
      ? (fromMatrix(
          "double",
          fromColumns(
            size,
            positions(size).map((j) => a(Matrix.identity(size).pickColumns([j]))),
          ),
        ) as Value)
      : a;
  if (typeof a === "function" && (choice === "sm" || typeof choice !== "string")) {
    const shift = fromMatrix("double", Matrix.of([choice === "sm" ? real(0) : choice]));
    matrix = runtime.call(
      "plus",
      runtime.call("inv", matrix),
      runtime.call("mtimes", shift, b ?? runtime.call("eye", size)),
    );
  }
  if (typeof a === "function" && isHermitian)
    matrix = runtime.call("mtimes", 0.5, runtime.call("plus", matrix, runtime.call("ctranspose", matrix)));
  const { values, right } = solveEigen(toArray(matrix), b, 1, [], call);
  const wanted = ranked(values, choice, false).slice(0, count);
  return {
    values: wanted.map((k) => values[k]),
    vectors: (right as Matrix).pickColumns(wanted),
    converged: wanted.map(() => true),
  };
}

/** Octave lists most choices with the most wanted first. These are the exceptions among those that it iterates for. */
function listingOrder(
  { values }: RitzPairs,
  choice: Word | Complex,
  isSymmetric: boolean,
  isReal: boolean,
  nargout: number,
): number[] {
  const isShifted = choice === "sm" || typeof choice !== "string";
  if (isSymmetric && isShifted) return ranked(values, "la", false);
  const order = positions(values.length);
  const firstSign = !isShifted && choice !== "si" && nargout < 2 ? -1 : 1;
  for (let k = 0; isReal && k + 1 < values.length; k++) {
    const [z, w] = [values[k], values[k + 1]];
    if (z.im === 0 || z.re !== w.re || z.im !== -w.im) continue;
    if (z.im * firstSign < 0) [order[k], order[k + 1]] = [k + 1, k];
    k++;
  }
  return order;
}

export const eigs = builtin({
  name: "eigs",
  usage: [
    "D = eigs (A, K, SIGMA, OPTS)",
    "[V, D, FLAG] = eigs (A, B, K, SIGMA, OPTS)",
    "[V, D, FLAG] = eigs (F, N, ...)",
  ],
  help: 'Find K eigenvalues, by default 6: those nearest the number SIGMA, or the largest or smallest in magnitude ("lm", "sm"), value ("la", "sa", or "be" for both ends), real part ("lr", "sr") or imaginary part ("li", "si"). F multiplies a column of N by A, or divides it by A - SIGMA*B for "sm" and a number. OPTS has tol, maxit, p (the size of the basis), v0, cholB, permB, disp, and for F, issym and isreal. Values that have not converged are NaN, and FLAG is then 1.',
  params: [p.anyValue("A"), p.rest(p.anyValue("K"))],
  outputs: 3,
  run([first, rest], call) {
    const isFunction = !isMatrix(first);
    if (isFunction && rest.length === 0) throw call.error("incorrect number of arguments");
    const size = isFunction
      ? p.nonNegativeInteger("N").check(rest.shift() as Value, call)
      : orderOf(first, "argument", call);
    if (size === 0) return [EMPTY, EMPTY, 0];
    const second = rest.length > 0 && !isScalar(rest[0]) ? rest.shift() : undefined;
    if (rest.length > 3) throw call.error("incorrect number of arguments");
    const options = optionsOf(rest[2], EIGS_OPTIONS, call);
    const flag = (name: string, fallback: boolean): boolean =>
      p.flag(`OPTS.${name}`, "a scalar value").check(options?.get(name) ?? fallback, call);
    const b = second === undefined || isEmpty(second) ? undefined : massMatrix(second, options, call);
    if (b !== undefined && orderOf(b, "B", call) !== size)
      throw call.error("B must be square and of the same size as A");
    const count = p.integer("K").check(rest[0] ?? Math.min(6, size), call);
    if (count > size)
      throw call.error(`requested number of eigenvalues K (${count}) exceeds available eigenvalues (${size})`);
    if (count < 1) throw call.error("K must be at least 1");
    const isReal = (isFunction ? flag("isreal", true) : !isComplex(first)) && !(b !== undefined && isComplex(b));
    const isHermitian = isFunction ? flag("issym", false) && isReal : isTrue(call.runtime.call("ishermitian", first));
    const isSymmetric = isHermitian && isReal;
    const choice = choiceOf(rest[1], isSymmetric, isReal, call);
    const pencil = {
      size,
      a: isFunction ? functionOperator(first, [], call) : first,
      b,
      isHermitian,
      isComplex: !isReal,
    };
    const width = options?.get("p");
    const isWhole = (width === undefined ? 2 * count : realParts(width)[0]) >= size;
    const found = isWhole
      ? wholeEigen(pencil, choice, count, isHermitian, call)
      : krylovEigen(pencil, choice, searchOf(options, count, size, call), call);
    const order =
      choice === "be"
        ? ranked(found.values, "sa", false)
        : isWhole
          ? positions(count)
          : listingOrder(found, choice, isSymmetric, isReal, call.nargout);
    const [values, vectors, failed] = withoutUnconverged(found, order, isSymmetric, call);
    if (flag("disp", false))
      call.runtime.output.write(
        `eigs: ${values.filter((z) => !Number.isNaN(z.re)).length} of ${count} eigenvalues converged\n`,
      );
    return call.nargout < 2
      ? fromMatrix("double", Matrix.of(values))
      : [fromMatrix("double", vectors), diagonalValue("double", values), Number(failed)];
  },
});

/** Orthonormal columns that span the wanted right singular vectors of a tall matrix, and whether the search failed. */
function rightSpace(
  a: Value,
  count: number,
  centre: number | null,
  options: Struct | undefined,
  call: Call,
): [Matrix, boolean] {
  const { runtime } = call;
  const [size, adjoint] = [dimsOf(a)[1], runtime.call("ctranspose", a)];
  const [forward, back] = [multiplier(a), multiplier(adjoint)];
  const gram =
    centre === null ? (((x): Matrix => back(forward(x))) as Field) : binaryOperation("*", adjoint, a, runtime);
  // The squares that are nearest need not be those of the nearest values, so a search around a point finds spare ones.
  const asked = centre ? 2 * count : count;
  const pencil = { size, a: gram, b: undefined, isHermitian: true, isComplex: isComplex(a) };
  const found = krylovEigen(
    pencil,
    centre === null ? "la" : real(centre ** 2),
    searchOf(options, asked, size, call),
    call,
  );
  return [found.vectors, found.converged.includes(false)];
}

export const svds = builtin({
  name: "svds",
  usage: ["S = svds (A, K, SIGMA)", "[U, S, V, FLAG] = svds (A, K, SIGMA, OPTS)"],
  help: 'Find K singular values, by default 6: the largest ("L"), or those nearest the number SIGMA. OPTS has tol, maxit, p, v0 and disp, as for eigs. FLAG is true if the search did not converge.',
  params: [
    p.anyValue("A"),
    p.optional(p.positiveInteger("K"), 6),
    p.optional(p.anyValue("SIGMA")),
    p.optional(p.anyValue("OPTS")),
  ],
  outputs: 4,
  run([given, wanted, sigma, settings], call) {
    if (!isMatrix(given) || dimsOf(given).length > 2) throw call.error("A must be a 2-D matrix");
    const isLargest = sigma === undefined || (isText(sigma) && sigma.text === "L");
    const centre = isLargest
      ? null
      : p.realScalar("SIGMA", "a positive real value or the string 'L'").check(sigma, call);
    const [rows, columns] = dimsOf(given);
    const a = rows < columns ? call.runtime.call("ctranspose", given) : given;
    const side = Math.min(rows, columns);
    const count = Math.min(wanted, side);
    // Octave's v0 is for a matrix that holds both A and its transpose, and so has a part for each side.
    const options = optionsOf(settings, SEARCH_OPTIONS, call);
    const start = options?.get("v0");
    const part =
      start !== undefined && dimsOf(start)[0] === rows + columns
        ? realParts(start)
            .subarray(rows < columns ? 0 : rows)
            .slice(0, side)
        : null;
    const own =
      options && part ? new Struct(options.dims, new Map([...options.fields, ["v0", [columnVector(part)]]])) : options;
    const isWhole = (centre ? 4 : 2) * count >= side;
    const [space, failed] = isWhole ? [null, false] : rightSpace(a, count, centre, own, call);
    if (isTrue(options?.get("disp") ?? false))
      call.runtime.output.write(`svds: the search has ${failed ? "not " : ""}converged\n`);
    if (failed && call.nargout < 4) call.runtime.warn("", "svds: the singular values have not converged");
    const { u, values, v } = computing(call, (poll) =>
      svd(space ? multiplier(a)(space) : finiteForSvd(toArray(a)), false, poll),
    );
    const distance = (k: number): number => (centre === null ? k : Math.abs(values[k] - centre));
    const chosen = positions(values.length)
      .sort((i, j) => distance(i) - distance(j))
      .slice(0, count)
      .sort((i, j) => i - j);
    const picked = chosen.map((k) => real(values[k]));
    if (call.nargout < 2) return fromMatrix("double", Matrix.of(picked));
    const [left, right] = [u, space ? multiply(space, v) : v].map((vectors) =>
      fromMatrix("double", vectors.pickColumns(chosen)),
    );
    return [rows < columns ? right : left, diagonalValue("double", picked), rows < columns ? left : right, failed];
  },
});
