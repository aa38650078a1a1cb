/** Test matrices, from their definitions in Higham's collection (1991). */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { cos, sin } from "../../numeric/circular.js";
import { type Matrix, positions } from "../../numeric/linear/matrix.js";
import { factorial } from "../../numeric/special/factorial.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import { allocate, notImplemented, realParts } from "../../values/index.js";
import { numbersOnly } from "../arrays/arguments.js";
import { COMPOSED } from "./gallery-composed.js";
import { tabulate } from "./operands.js";
import { SPARSE_GALLERY } from "../sparse/gallery.js";
import { RANDOM } from "./gallery-random.js";

const { abs, max, min, PI, sqrt } = Math;

/** Makes an element from its subscripts, which count from 1. */
type Entry = (i: number, j: number) => number;

/** Matrices that take their order and then scalars. */
const BY_ORDER: Readonly<Record<string, (n: number, ...scalars: number[]) => Entry>> = {
  chow:
    (_, alpha = 1, delta = 0) =>
    (i, j) =>
      (j <= i + 1 ? alpha ** (i - j + 1) : 0) + (i === j ? delta : 0),
  clement:
    (n, symmetric = 0) =>
    (i, j) =>
      abs(i - j) !== 1 ? 0 : symmetric ? sqrt(min(i, j) * (n - min(i, j))) : j > i ? i : n - j,
  forsythe:
    (n, alpha = 2 ** -26, lambda = 0) =>
    (i, j) =>
      i === n && j === 1 ? alpha : i === j ? lambda : Number(j === i + 1),
  frank:
    (n, reflected = 0) =>
    (i, j) =>
      j < i - 1 ? 0 : reflected ? min(i, j) : n + 1 - max(i, j),
  gcdmat: () =>
    function divisor(i, j): number {
      return j === 0 ? i : divisor(j, i % j);
    },
  gearmat:
    (n, first = n, last = -n) =>
    (i, j) =>
      i === n && j === n + 1 - abs(last)
        ? Math.sign(last)
        : i === 1 && j === abs(first)
          ? Math.sign(first)
          : Number(abs(i - j) === 1),
  grcar:
    (_, width = 3) =>
    (i, j) =>
      j === i - 1 ? -1 : Number(j >= i && j <= i + width),
  hanowa:
    (n, d = -1) =>
    (i, j) =>
      i === j ? d : abs(i - j) === n / 2 ? Math.sign(i - j) * min(i, j) : 0,
  ipjfact:
    (_, reciprocal = 0) =>
    (i, j) =>
      reciprocal ? 1 / factorial(i + j) : factorial(i + j),
  jordbloc:
    (_, lambda = 1) =>
    (i, j) =>
      i === j ? lambda : Number(j === i + 1),
  kms:
    (_, rho = 0.5) =>
    (i, j) =>
      rho ** abs(i - j),
  lehmer: () => (i, j) => min(i, j) / max(i, j),
  lesp: () => (i, j) => (i === j ? -(2 * i + 3) : j === i + 1 ? j : j === i - 1 ? 1 / i : 0),
  lotkin: () => (i, j) => (i === 1 ? 1 : 1 / (i + j - 1)),
  minij: () => (i, j) => min(i, j),
  moler:
    (_, alpha = -1) =>
    (i, j) =>
      (min(i, j) - 1) * alpha * alpha + (i === j ? 1 : alpha),
  parter: () => (i, j) => 1 / (i - j + 0.5),
  pei:
    (_, alpha = 1) =>
    (i, j) =>
      1 + (i === j ? alpha : 0),
  prolate:
    (_, w = 0.25) =>
    (i, j) =>
      i === j ? 2 * w : sin(2 * PI * w * abs(i - j)) / (PI * abs(i - j)),
  redheff: () => (i, j) => Number(j === 1 || j % i === 0),
  riemann: () => (i, j) => ((j + 1) % (i + 1) === 0 ? i : -1),
  ris: (n) => (i, j) => 0.5 / (n - i - j + 1.5),
  chebspec: (n, interior = 0) => {
    const degree = n - 1 + interior;
    const [x, weight] = [
      (k: number): number => cos((k * PI) / degree),
      (k: number): number => (k % degree === 0 ? 2 : 1) * (-1) ** k,
    ];
    const entry: Entry = (i, j) => {
      if (i !== j) return weight(i) / (weight(j) * (x(i) - x(j)));
      return i % degree === 0 ? (x(i) * (2 * degree * degree + 1)) / 6 : -x(i) / (2 * (1 - x(i) ** 2));
    };
    return (i, j) => entry(i - 1 + interior, j - 1 + interior);
  },
};

/** Matrices that take a vector, or an order N that stands for 1:N, and perhaps a second vector. */
const BY_VECTOR: Readonly<Record<string, (x: Float64Array, y: Float64Array | undefined) => Entry>> = {
  cauchy:
    (x, y = x) =>
    (i, j) =>
      1 / (x[i - 1] + y[j - 1]),
  circul: (x) => (i, j) => x[(j - i + x.length) % x.length],
  fiedler: (x) => (i, j) => abs(x[i - 1] - x[j - 1]),
  invhess:
    (x, y = x.map((part) => -part)) =>
    (i, j) =>
      j > i ? y[i - 1] : x[j - 1],
};

/** Matrices that take their order or their two sizes, and then scalars. */
const BY_SIZE: Readonly<Record<string, (rows: number, columns: number, ...scalars: number[]) => Entry>> = {
  kahan:
    (rows, columns, theta = 1.2, nudge = 25) =>
    (i, j) =>
      j < i
        ? 0
        : sin(theta) ** (i - 1) * (i === j ? 1 : -cos(theta)) +
          (i === j ? nudge * Number.EPSILON * (min(rows, columns) - i + 1) : 0),
  triw:
    (_, columns, alpha = -1, width = columns - 1) =>
    (i, j) =>
      j > i && j <= i + width ? alpha : Number(i === j),
};

function size(x: number, call: Call): number {
  return max(p.integer("N").check(x ?? NaN, call), 0);
}

function testMatrix(name: string, args: readonly Float64Array[], call: Call): Matrix {
  const [first, ...others] = args;
  if (name in BY_VECTOR) {
    const x = first.length === 1 ? allocate("double", size(first[0], call)).map((_, k) => k + 1) : first;
    if (others.length > 1 || others[0]?.length < x.length - Number(name === "invhess"))
      throw call.error("the vectors do not fit each other");
    return tabulate(x.length, x.length, BY_VECTOR[name](x, others[0]));
  }
  if (first.length > (name in BY_SIZE ? 2 : 1) || others.some(({ length }) => length !== 1))
    throw call.error(`the parameters of ${name} must be scalars`);
  const [n, columns] = positions(2).map((k) => size(first[k % first.length], call));
  const scalars = others.map(([x]) => x);
  if (name === "hanowa" && n % 2 !== 0) throw call.error("N must be even for hanowa matrix");
  if (name === "lauchli")
    return tabulate(n + 1, n, (i, j) => (i === 1 ? 1 : i === j + 1 ? (scalars[0] ?? 2 ** -26) : 0));
  return tabulate(n, columns, name in BY_SIZE ? BY_SIZE[name](n, columns, ...scalars) : BY_ORDER[name](n, ...scalars));
}

const NAMES = [
  ...[BY_ORDER, BY_VECTOR, BY_SIZE, COMPOSED, RANDOM, SPARSE_GALLERY].flatMap(Object.keys),
  "lauchli",
].sort();

export const gallery = builtin({
  name: "gallery",
  usage: ["A = gallery (NAME, N, ...)"],
  help: `Make a test matrix. NAME is one of ${NAMES.join(", ")}.`,
  params: [p.text("NAME"), p.rest(p.anyValue("N"))],
  outputs: 2,
  run([given, values], call) {
    const name = given.toLowerCase();
    if (!NAMES.includes(name)) notImplemented(`the matrix "${name}" of gallery`);
    if (values.length === 0) throw call.error(`${name} needs an argument`);
    if (name in RANDOM) return RANDOM[name](values, call);
    const arrays = values.map((value) =>
      p.realArray("each parameter").check(numbersOnly("each parameter").check(value, call), call),
    );
    if (name in SPARSE_GALLERY) return SPARSE_GALLERY[name](arrays.map(realParts), call);
    const result =
      name in COMPOSED
        ? COMPOSED[name](
            arrays.map((array) => toMatrix(array)),
            call,
          )
        : testMatrix(name, arrays.map(realParts), call);
    return [result].flat().map((part) => fromMatrix("double", part));
  },
});
