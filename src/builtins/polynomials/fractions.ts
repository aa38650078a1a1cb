/** Partial fractions. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { ZERO, abs, add, div, mul, real, scaled, sub } from "../../numeric/complex-arithmetic.js";
import { Complex, compareComplex } from "../../numeric/complex.js";
import { Matrix, positions } from "../../numeric/linear/matrix.js";
import { type Polynomial, divide, fromRoots, product, reduced, sum } from "../../numeric/polynomial.js";
import { solveSystem } from "../../operations/matrix-divide.js";
import { EMPTY, type Value, columnVector } from "../../values/index.js";
import { coefficientColumn, finiteRoots, polynomial, coefficientRow } from "./algebra.js";

const SAME_POLE = 0.001;
/** Parts this much smaller than the whole are rounding noise. */
const NOISE = 1e-12;

/** The positions of the poles, with those that lie within a relative `tolerance` of each other in one group. */
function groupPoles(poles: readonly Complex[], tolerance: number, reorder: boolean): number[][] {
  const order = positions(poles.length);
  if (reorder) order.sort((i, j) => compareComplex(poles[j].re, poles[j].im, poles[i].re, poles[i].im));
  const groups: number[][] = [];
  for (const k of order) {
    const group = groups.find(([first]) => abs(sub(poles[first], poles[k])) < tolerance * (abs(poles[first]) || 1));
    if (group) group.push(k);
    else groups.push([k]);
  }
  return groups;
}

const multiplicities = (groups: number[][]): number[] => groups.flatMap((group) => group.map((_, k) => k + 1));

export const mpoles = builtin({
  name: "mpoles",
  usage: ["[MULTP, IDXP] = mpoles (P)", "[MULTP, IDXP] = mpoles (P, TOL, REORDER)"],
  help: "Number the repeats of each pole. IDXP orders the poles: by falling size, unless REORDER is false.",
  params: [polynomial("P"), p.optionalOrEmpty(p.realScalar("TOL")), p.optionalOrEmpty(p.flag("REORDER"))],
  outputs: 2,
  run([poles, tolerance = SAME_POLE, reorder = true]) {
    const groups = groupPoles(poles, tolerance, reorder);
    return [columnVector(multiplicities(groups)), columnVector(groups.flat().map((k) => k + 1))];
  },
});

function denoised(values: readonly Complex[], size: (value: Complex, position: number) => number): Complex[] {
  return values.map((z, k) => {
    const kept = (part: number): number => (Math.abs(part) <= NOISE * size(z, k) ? 0 : part);
    return new Complex(kept(z.re), kept(z.im));
  });
}

function withoutNoise(values: readonly Complex[]): Complex[] {
  const largest = values.reduce((most, z) => Math.max(most, abs(z)), 0);
  return denoised(values, () => largest);
}

/** For each term, the common denominator divided by that term's own. */
function cofactors(poles: readonly Complex[], powers: readonly number[]): Polynomial[] {
  return powers.map((power, k) => fromRoots(poles.filter((_, j) => j > k || j <= k - power)));
}

function expand(numerator: Polynomial, denominator: Polynomial, call: Call): Value[] {
  const [b, a] = [reduced(numerator), reduced(denominator)];
  const found = finiteRoots(a, call);
  const groups = groupPoles(found, SAME_POLE, true);
  const centre = (group: number[]): Complex => scaled(group.map((k) => found[k]).reduce(add), 1 / group.length);
  const [poles, powers] = [
    denoised(
      groups.flatMap((group) => group.map(() => centre(group))),
      abs,
    ),
    multiplicities(groups),
  ];
  const [quotient, rest] = divide(b, a);
  const [n, basis] = [poles.length, cofactors(poles, powers)];
  const aligned = (c: Polynomial, i: number): Complex => c[i - n + c.length] ?? ZERO;
  const system = Matrix.from(n, n, (i, j) => aligned(basis[j], i));
  const residues = solveSystem(
    "double",
    system,
    Matrix.from(n, 1, (i) => div(aligned(rest, i), a[0])),
    call.runtime,
  );
  return [
    coefficientColumn(withoutNoise(residues.entries()), call),
    coefficientColumn(poles, call),
    quotient.length > 0 ? coefficientRow(quotient, call) : EMPTY,
    columnVector(powers),
  ];
}

function recombine(
  residues: Polynomial,
  given: Polynomial,
  direct: Polynomial,
  exponents: Polynomial,
  call: Call,
): Value[] {
  if (residues.length !== given.length || ![0, given.length].includes(exponents.length))
    throw call.error("R, P and E must have the same length");
  const groups = groupPoles(given, SAME_POLE, false);
  const order = groups.flatMap((group) =>
    exponents.length > 0 ? group.toSorted((i, j) => exponents[i].re - exponents[j].re) : group,
  );
  const poles = order.map((k) => given[k]);
  const denominator = fromRoots(poles);
  const powers = exponents.length > 0 ? order.map((k) => exponents[k].re) : multiplicities(groups);
  const terms = cofactors(poles, powers);
  const numerator = terms.reduce(
    (total, term, k) =>
      sum(
        total,
        term.map((c) => mul(c, residues[order[k]])),
      ),
    product(direct, denominator),
  );
  // A coefficient is noise only beside the terms that it was summed from: poles of 1e15 give very unequal ones.
  const sizes = (c: Polynomial): Polynomial => c.map((z) => real(abs(z)));
  const bounds = cofactors(
    poles.map((z) => real(-abs(z))),
    powers,
  ).reduce(
    (total, term, k) =>
      sum(
        total,
        term.map((c) => scaled(c, abs(residues[order[k]]))),
      ),
    product(sizes(direct), sizes(denominator)),
  );
  const cleaned = (c: Polynomial, bound: Polynomial): Value =>
    coefficientRow(reduced(denoised(c, (_, k) => abs(bound[k]))), call);
  return [cleaned(numerator, bounds), cleaned(denominator, fromRoots(poles.map((z) => real(-abs(z)))))];
}

export const residue = builtin({
  name: "residue",
  usage: ["[R, P, K, E] = residue (B, A)", "[B, A] = residue (R, P, K)", "[B, A] = residue (R, P, K, E)"],
  help: "Expand B(s) / A(s) into the sum of R(i) / (s - P(i))^E(i) and the polynomial K, or put such a sum together again.",
  params: [polynomial("B"), polynomial("A"), p.optional(polynomial("K")), p.optional(polynomial("E"), [])],
  outputs: 4,
  run: ([first, second, direct, exponents], call) =>
    direct ? recombine(first, second, direct, exponents, call) : expand(first, second, call),
});
