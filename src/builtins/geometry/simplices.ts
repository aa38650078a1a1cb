/** Hulls, triangulations and scattered data in any number of dimensions. Each row of a matrix is a point. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { convexHull, delaunaySimplices } from "../../numeric/geometry/hull.js";
import { type Coordinates, edgesOf } from "../../numeric/geometry/orientation.js";
import { lu, solveLU } from "../../numeric/linear/lu.js";
import { Matrix, positions } from "../../numeric/linear/matrix.js";
import { fromMatrix } from "../../operations/matrix-values.js";
import {
  type NumArray,
  type Value,
  cellColumn,
  columnVector,
  dimsOf,
  isVector,
  matrix,
  realParts,
  rowVector,
  sameDims,
  toArray,
} from "../../values/index.js";
import { asVector, computing, newMatrix, tabulatedValue } from "../linear-algebra/operands.js";
import { finiteRows, indexRows, joinedColumns, nearestTo, rowsOf, warnOfOptions } from "./points.js";

type Simplex = readonly number[];

const FACE_TOLERANCE = 1e-12;
const OPTIONS = p.optional(p.anyValue("OPTIONS"));

const triangulation = (points: readonly Coordinates[], call: Call): Simplex[] =>
  computing(call, (poll) => delaunaySimplices(points, poll));

export const convhulln = builtin({
  name: "convhulln",
  usage: ["H = convhulln (POINTS)", "[H, V] = convhulln (POINTS)"],
  help: "List the facets of the convex hull of points, each as a row of indices, and give its volume.",
  params: [finiteRows("POINTS"), OPTIONS],
  outputs: 2,
  run([points, options], call) {
    warnOfOptions(options, call);
    const hull = points[0]?.length > 1 ? computing(call, (poll) => convexHull(points, poll)) : null;
    if (hull === null) throw call.error("the points need two or more coordinates, and must not all lie in one plane");
    return [indexRows(hull.facets, points[0].length), hull.volume];
  },
});

export const delaunayn = builtin({
  name: "delaunayn",
  usage: ["T = delaunayn (POINTS)"],
  help: "Join points into simplices whose circumspheres hold no other point. Each row has the indices of the corners of one.",
  params: [finiteRows("POINTS"), OPTIONS],
  run([points, options], call) {
    warnOfOptions(options, call);
    return indexRows(triangulation(points, call), dimsOf(call.args[0])[1] + 1);
  },
});

/** The matrix with the edges from a simplex's first corner as its columns. */
function edgeMatrix(corners: readonly Coordinates[]): Matrix {
  return new Matrix(corners.length - 1, corners.length - 1, Float64Array.from(edgesOf(corners).flat()));
}

/** Finds the first simplex that holds a point, and the weights of its corners there. */
function locator(
  points: readonly Coordinates[],
  simplices: readonly Simplex[],
  call: Call,
): (at: Coordinates) => [number, number[]] | null {
  const prepared = simplices.map((simplex) => {
    call.runtime.poll();
    const corners = simplex.map((i) => points[i]);
    const [origin, edges] = [corners[0], edgeMatrix(corners)];
    return { origin, inverse: solveLU(lu(edges), Matrix.identity(edges.rows)).re };
  });
  return (at) => {
    call.runtime.poll();
    const n = at.length;
    const weights = new Array<number>(n + 1).fill(0);
    const holds = ({ origin, inverse }: (typeof prepared)[number]): boolean => {
      weights[0] = 1;
      for (let i = 0; i < n; i++) {
        let weight = 0;
        for (let k = 0; k < n; k++) weight += inverse[i + k * n] * (at[k] - origin[k]);
        if (!(weight >= -FACE_TOLERANCE)) return false;
        weights[0] -= weights[i + 1] = weight;
      }
      return weights[0] >= -FACE_TOLERANCE;
    };
    const found = prepared.findIndex(holds);
    return found < 0 ? null : [found, weights];
  };
}

function simplicesIn(indices: NumArray, x: NumArray, call: Call): Simplex[] {
  if (
    indices.columns !== x.columns + 1 ||
    !realParts(indices).every((i) => Number.isInteger(i) && i >= 1 && i <= x.rows)
  )
    throw call.error("T must have one more column than X, and hold indices into its rows");
  return rowsOf(indices).map((row) => row.map((index) => index - 1));
}

function queryPoints(xi: NumArray, x: NumArray, call: Call): number[][] {
  if (x.dims.length > 2 || xi.dims.length > 2 || x.columns !== xi.columns)
    throw call.error("dimensional mismatch between X and XI");
  return rowsOf(xi);
}

export const tsearchn = builtin({
  name: "tsearchn",
  usage: ["IDX = tsearchn (X, T, XI)", "[IDX, P] = tsearchn (X, T, XI)"],
  help: "Find the row of T whose simplex holds each row of XI, or NaN. P has the barycentric coordinates there.",
  params: [p.realArray("X"), p.realArray("T"), p.realArray("XI")],
  outputs: 2,
  run([x, t, xi], call) {
    const found = queryPoints(xi, x, call).map(locator(rowsOf(x), simplicesIn(t, x, call), call));
    return [
      columnVector(found.map((place) => (place?.[0] ?? NaN) + 1)),
      tabulatedValue(found.length, t.columns, (i, j) => found[i - 1]?.[1][j - 1] ?? NaN),
    ];
  },
});

export const dsearchn = builtin({
  name: "dsearchn",
  usage: ["IDX = dsearchn (X, XI)", "[IDX, D] = dsearchn (X, T, XI)", "[IDX, D] = dsearchn (X, T, XI, OUTVAL)"],
  help: "Find the row of X that is nearest to each row of XI, and its distance. Points outside all simplices of T get OUTVAL, if that is given.",
  params: [p.realArray("X"), p.realArray("T"), p.optional(p.realArray("XI")), p.optionalOrEmpty(p.realArray("OUTVAL"))],
  outputs: 2,
  run([x, t, xi = t, outside], call) {
    const [points, wanted] = [rowsOf(x), queryPoints(xi, x, call)];
    const locate = outside && locator(points, simplicesIn(t, x, call), call);
    const results = newMatrix(wanted.length, 2);
    wanted.forEach((at, i) => {
      const [index, distance] = nearestTo(at, points, call);
      const beyond = outside && locate?.(at) === null ? realParts(outside) : undefined;
      results.re.set(beyond?.subarray(0, 1) ?? [index + 1], i);
      results.re.set(beyond?.subarray(0, 1) ?? [distance], i + wanted.length);
    });
    return [0, 1].map((k) => fromMatrix("double", results.pickColumns([k])));
  },
});

const METHOD = p.optionalOrEmpty(p.oneOf("METHOD", ["linear", "nearest"]));

function interpolated(x: NumArray, y: NumArray, xi: NumArray, method: string | undefined, call: Call): number[] {
  const [points, heights, wanted] = [finiteRows("X").check(x, call), realParts(y), queryPoints(xi, x, call)];
  if (points.length <= x.columns)
    throw call.error(
      "number of points in X (rows of X) must be greater than dimensionality of data + 1 (columns of X + 1)",
    );
  if (y.columns !== 1 || heights.length !== points.length)
    throw call.error("Y must be a column vector with the same number of points (rows) as X");
  if (method === "nearest") return wanted.map((at) => heights[nearestTo(at, points, call)[0]] ?? NaN);
  const simplices = triangulation(points, call);
  return wanted
    .map(locator(points, simplices, call))
    .map((place) => place?.[1].reduce((sum, weight, k) => sum + weight * heights[simplices[place[0]][k]], 0) ?? NaN);
}

export const griddatan = builtin({
  name: "griddatan",
  usage: ["YI = griddatan (X, Y, XI)", "YI = griddatan (X, Y, XI, METHOD)"],
  help: 'Interpolate the values Y at the rows of X to the rows of XI. METHOD is "linear", within simplices and NaN outside them, or "nearest".',
  params: [p.realArray("X"), p.realArray("Y"), p.realArray("XI"), METHOD, OPTIONS],
  run([x, y, xi, method, options], call) {
    warnOfOptions(options, call);
    return columnVector(interpolated(x, y, xi, method, call));
  },
});

export const griddata3 = builtin({
  name: "griddata3",
  usage: ["VI = griddata3 (X, Y, Z, V, XI, YI, ZI)", "VI = griddata3 (..., METHOD)"],
  help: "Interpolate scattered data in space, as griddatan does. Vectors XI, YI and ZI that do not all lie the same way span a grid.",
  params: [
    p.realArray("X"),
    p.realArray("Y"),
    p.realArray("Z"),
    p.realArray("V"),
    p.realArray("XI"),
    p.realArray("YI"),
    p.realArray("ZI"),
    METHOD,
    OPTIONS,
  ],
  run([x, y, z, v, xi, yi, zi, method, options], call) {
    warnOfOptions(options, call);
    const mesh = (axes: Value[], spansGrid: boolean): readonly Value[] =>
      spansGrid && axes.every(isVector) ? call.runtime.callable("meshgrid")(axes, 3) : axes;
    const known = mesh([x, y, z], !isVector(v));
    const wanted = mesh([xi, yi, zi], !sameDims(xi.dims, yi.dims) || !sameDims(xi.dims, zi.dims));
    const [points, at] = [known, wanted].map((axes) => toArray(joinedColumns(axes, call)));
    return matrix(dimsOf(wanted[0]), interpolated(points, asVector(v), at, method, call));
  },
});

function circumcentreOf(corners: readonly Coordinates[]): number[] {
  const halfSquares = Float64Array.from(edgesOf(corners), (edge) => edge.reduce((sum, x) => sum + x * x, 0) / 2);
  const offset = solveLU(lu(edgeMatrix(corners).transpose()), Matrix.column(halfSquares)).re;
  return corners[0].map((x, k) => x + offset[k]);
}

/** The Voronoi vertex of each simplex, as a position in `vertices`, and the points whose cells have no end. */
function voronoiVertices(
  points: readonly Coordinates[],
  simplices: readonly Simplex[],
): { vertices: number[][]; ofSimplex: number[]; unbounded: Set<number> } {
  const vertices: number[][] = [];
  const centres = simplices.map((simplex) => circumcentreOf(simplex.map((i) => points[i])));
  // Simplices on one sphere share their vertex. Each links to an earlier one of its group.
  const links = positions(simplices.length);
  const firstOf = (s: number): number => (links[s] === s ? s : firstOf(links[s]));
  const distance = (a: Coordinates, b: Coordinates): number => Math.hypot(...edgesOf([a, b])[0]);
  const unshared = new Map<string, number>();
  simplices.forEach((simplex, s) =>
    simplex.forEach((corner, k) => {
      const face = simplex
        .toSpliced(k, 1)
        .sort((a, b) => a - b)
        .join();
      const other = unshared.get(face);
      if (other === undefined) return void unshared.set(face, s);
      unshared.delete(face);
      const groups = [firstOf(s), firstOf(other)];
      if (distance(centres[s], centres[other]) <= 1e-10 * distance(centres[s], points[corner]))
        links[Math.max(...groups)] = Math.min(...groups);
    }),
  );
  const ofSimplex: number[] = [];
  centres.forEach((centre, s) => ofSimplex.push(firstOf(s) === s ? vertices.push(centre) - 1 : ofSimplex[firstOf(s)]));
  return {
    vertices,
    ofSimplex,
    unbounded: new Set([...unshared.keys()].flatMap((face) => face.split(",").map(Number))),
  };
}

/** Orders the vertices of a cell in the plane around its point. An open cell starts after its widest gap, which is the opening. */
function anticlockwise(cell: readonly number[], vertices: readonly Coordinates[], [x, y]: Coordinates): number[] {
  const angle = (v: number): number => Math.atan2(vertices[v][1] - y, vertices[v][0] - x);
  const ordered = cell.toSorted((a, b) => angle(a) - angle(b));
  const gaps = ordered.map((v, i) => (angle(v) - angle(ordered.at(i - 1) ?? v) + 2 * Math.PI) % (2 * Math.PI));
  const start = gaps.indexOf(Math.max(...gaps));
  return [...ordered.slice(start), ...ordered.slice(0, start)];
}

export const voronoin = builtin({
  name: "voronoin",
  usage: ["[C, F] = voronoin (POINTS)"],
  help: "Find the regions that are nearest to each point. C has their vertices, of which the first stands for infinity, and each cell of F lists those of one region.",
  params: [finiteRows("POINTS"), OPTIONS],
  outputs: 2,
  run([points, options], call) {
    warnOfOptions(options, call);
    const simplices = points[0]?.length > 1 ? triangulation(points, call) : [];
    if (simplices.length === 0)
      throw call.error("the points need two or more coordinates, and must not all lie in one plane");
    const { vertices, ofSimplex, unbounded } = voronoiVertices(points, simplices);
    const cells = points.map(() => new Set<number>());
    simplices.forEach((simplex, s) => simplex.forEach((corner) => cells[corner].add(ofSimplex[s])));
    const lists = cells.map((cell, i) => {
      const finite = points[i].length === 2 ? anticlockwise([...cell], vertices, points[i]) : [...cell];
      return rowVector([...(unbounded.has(i) ? [1] : []), ...finite.map((v) => v + 2)]);
    });
    return [
      tabulatedValue(vertices.length + 1, points[0].length, (i, j) => vertices[i - 2]?.[j - 1] ?? Infinity),
      cellColumn(lists),
    ];
  },
});
