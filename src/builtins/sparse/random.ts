/** Random sparse matrices. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { Matrix } from "../../numeric/linear/matrix.js";
import { fromTriplets } from "../../numeric/sparse/assemble.js";
import { SparseMatrix } from "../../numeric/sparse/matrix.js";
import { product } from "../../numeric/sparse/product.js";
import { permuted, splitPositions } from "../../numeric/sparse/select.js";
import { checkSparseSize, sparseValue } from "../../operations/sparse/values.js";
import { type Value, realParts } from "../../values/index.js";
import { anyMatrix } from "./forms.js";

function draw(source: string, count: number, { runtime }: Call): Float64Array {
  return realParts(runtime.call(source, count, 1));
}

/** `count` different whole numbers below `size`. */
function distinctBelow(size: number, count: number, call: Call): Float64Array {
  if (count > size / 8) return realParts(call.runtime.call("randperm", size, count)).map((position) => position - 1);
  let found = new Float64Array(0);
  while (found.length < count) {
    const all = new Float64Array(count);
    all.set(found);
    all.set(
      draw("rand", count - found.length, call).map((x) => Math.floor(x * size)),
      found.length,
    );
    found = all.sort().filter((position, k) => k === 0 || position !== all[k - 1]);
  }
  return found;
}

function randomOrder(size: number, call: Call): Int32Array {
  return new Int32Array(distinctBelow(size, size, call));
}

function checkedDensity(given: Value | undefined, call: Call): number {
  if (given === undefined) throw call.usageError();
  const density = p.realScalar("density D").check(given, call);
  if (!(density >= 0 && density <= 1)) throw call.error("density D must be between 0 and 1");
  return density;
}

function singularValuesFor(given: Value, count: number, call: Call): Float64Array {
  const wanted = realParts(p.realArray("RC").check(given, call));
  if (wanted.length === 0 || wanted.some((x) => !(x >= 0 && (x <= 1 || wanted.length > 1))))
    throw call.error("reciprocal condition number RC must be between 0 and 1");
  if (wanted.length > 1) return wanted.slice(0, count);
  return new Float64Array(count).map((_, k) => wanted[0] ** (k / Math.max(count - 1, 1)));
}

/** An orthogonal matrix that turns up to `pairs` pairs of coordinates, each by a random angle. */
function randomRotations(size: number, pairs: number, call: Call): SparseMatrix {
  const order = randomOrder(size, call);
  const angles = draw("rand", Math.min(pairs, size >> 1), call).map((x) => 2 * Math.PI * x);
  const [rowAt, columnAt, values] = [[...order], [...order], Array.from(order, () => 1)];
  angles.forEach((angle, k) => {
    const [i, j] = [order[2 * k], order[2 * k + 1]];
    values[2 * k] = values[2 * k + 1] = Math.cos(angle);
    rowAt.push(i, j);
    columnAt.push(j, i);
    values.push(Math.sin(angle), -Math.sin(angle));
  });
  return fromTriplets(
    size,
    size,
    new Int32Array(rowAt),
    new Int32Array(columnAt),
    Matrix.column(new Float64Array(values)),
  );
}

/** Rotations keep the singular values, and spread the elements until there are about `count`. */
function withSingularValues(
  values: Float64Array,
  rows: number,
  columns: number,
  count: number,
  call: Call,
): SparseMatrix {
  const diagonal = SparseMatrix.diagonal(Matrix.column(values), rows, columns);
  let a = permuted(diagonal, randomOrder(rows, call), randomOrder(columns, call));
  for (let round = 0; a.count > 0 && a.count < count; round++) {
    call.runtime.poll();
    const size = round % 2 === 0 ? rows : columns;
    const rotations = randomRotations(size, Math.ceil((size * (count - a.count)) / (8 * a.count)), call);
    a = round % 2 === 0 ? product(rotations, a) : product(a, rotations);
  }
  return a;
}

export const randomSparse = ["rand", "randn"].map((source) =>
  builtin({
    name: `sp${source}`,
    usage: [`S = sp${source} (M, N, D)`, `S = sp${source} (M, N, D, RC)`, `S = sp${source} (PATTERN)`],
    help: `Put numbers from ${source} at a share D of all places, or where PATTERN is not zero. RC asks for that reciprocal condition number, or lists the singular values.`,
    params: [
      p.anyValue("M"),
      p.optional(p.nonNegativeInteger("N")),
      p.optional(p.anyValue("D")),
      p.optional(p.anyValue("RC")),
    ],
    run([first, columns, density, condition], call) {
      if (columns === undefined) {
        const pattern = anyMatrix("PATTERN").check(first, call).matrix;
        return sparseValue(pattern.withValues(draw(source, pattern.count, call)));
      }
      const rows = p.nonNegativeInteger("M").check(first, call);
      const count = Math.round(checkedDensity(density, call) * rows * columns);
      checkSparseSize([rows, columns], count);
      if (rows * columns === 0) return sparseValue(SparseMatrix.zeros(rows, columns));
      if (condition !== undefined) {
        const values = singularValuesFor(condition, Math.min(rows, columns), call);
        return sparseValue(withSingularValues(values, rows, columns, count, call));
      }
      const [rowAt, columnAt] = splitPositions(distinctBelow(rows * columns, count, call), rows);
      return sparseValue(fromTriplets(rows, columns, rowAt, columnAt, Matrix.column(draw(source, count, call))));
    },
  }),
);

/** A symmetric matrix with normal numbers at the given places of one triangle, and at their mirror images. */
function mirrored(size: number, rowAt: ArrayLike<number>, columnAt: ArrayLike<number>, call: Call): Value {
  const twice = (first: ArrayLike<number>, second: ArrayLike<number>): Float64Array => {
    const both = new Float64Array(2 * first.length);
    both.set(first);
    both.set(second, first.length);
    return both;
  };
  const values = draw("randn", rowAt.length, call);
  const [i, j] = [new Int32Array(twice(rowAt, columnAt)), new Int32Array(twice(columnAt, rowAt))];
  return sparseValue(fromTriplets(size, size, i, j, Matrix.column(twice(values, values)), "last"));
}

export const sprandsym = builtin({
  name: "sprandsym",
  usage: ["S = sprandsym (N, D)", "S = sprandsym (PATTERN)"],
  help: "Make a symmetric matrix with numbers from randn at a share D of all places, or where the lower triangle of PATTERN is not zero.",
  params: [p.anyValue("N"), p.optional(p.anyValue("D"))],
  run([first, density], call) {
    if (density === undefined) {
      const lower = anyMatrix("PATTERN")
        .check(first, call)
        .matrix.filter((i, j) => i >= j);
      if (lower.rows !== lower.columns) throw call.error("PATTERN must be a square matrix");
      return mirrored(lower.rows, lower.index, lower.columnIndex(), call);
    }
    const size = p.nonNegativeInteger("N").check(first, call);
    const count = Math.round(checkedDensity(density, call) * size * size);
    checkSparseSize([size, size], count);
    // The diagonal gets its share of the elements, and the others come in pairs.
    const allPairs = (size * (size - 1)) / 2;
    const pairs = Math.min(
      Math.max(Math.floor((count * allPairs) / size ** 2) || 0, Math.ceil((count - size) / 2)),
      allPairs,
    );
    const diagonal = distinctBelow(size, count - 2 * pairs, call);
    const places = distinctBelow(allPairs, pairs, call);
    const rows = places.map((place) => Math.floor((1 + Math.sqrt(1 + 8 * place)) / 2));
    const columns = places.map((place, k) => place - (rows[k] * (rows[k] - 1)) / 2);
    return mirrored(size, [...diagonal, ...rows], [...diagonal, ...columns], call);
  },
});
