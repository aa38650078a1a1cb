/** Delaunay triangulations in the plane, and what is built on them. */
import Delaunator from "delaunator";
import { type Call, builtin, p } from "../../interpreter/declare.js";
import {
  type Value,
  charRow,
  columnVector,
  dimsOf,
  isVector,
  matrix,
  numelOf,
  realParts,
  rowVector,
} from "../../values/index.js";
import {
  type Point,
  coordinatesIn,
  finitePointsOf,
  indexRows,
  joinedColumns,
  nearestTo,
  pointsOf,
  turn,
} from "./points.js";

type Triangle = readonly number[];

const EDGE_TOLERANCE = 1e-12;
const SLIVER = 1000 * Number.EPSILON;

function triangulate(points: readonly Point[]): Triangle[] {
  const corners = points.length < 3 ? [] : new Delaunator(Float64Array.from(points.flat())).triangles;
  const triangles = Array.from({ length: corners.length / 3 }, (_, k) => [0, 2, 1].map((c) => corners[3 * k + c]));
  // Points that lie on one line but for rounding give slivers, which would spoil an interpolation.
  return triangles.filter((triangle) => {
    const [a, b, c] = triangle.map((corner) => points[corner]);
    const sides = Math.hypot(b[0] - a[0], b[1] - a[1]) + Math.hypot(c[0] - a[0], c[1] - a[1]);
    return Math.abs(turn(a, b, c)) > SLIVER * sides * sides;
  });
}

/** The position of the first triangle that holds the point, and the weights of its corners there. */
function locate(
  point: Point,
  triangles: readonly Triangle[],
  points: readonly Point[],
  call: Call,
): [number, number[]] {
  call.runtime.poll();
  for (let k = 0; k < triangles.length; k++) {
    const [a, b, c] = [points[triangles[k][0]], points[triangles[k][1]], points[triangles[k][2]]];
    const area = turn(a, b, c);
    const [u, v] = [turn(a, point, c) / area, turn(a, b, point) / area];
    if (Math.min(u, v, 1 - u - v) >= -EDGE_TOLERANCE) return [k, [1 - u - v, u, v]];
  }
  return [NaN, []];
}

export const delaunay = builtin({
  name: "delaunay",
  usage: ["TRI = delaunay (X, Y)", "TETR = delaunay (X, Y, Z)", "TRI = delaunay (POINTS)"],
  help: "Join points into triangles whose circumcircles hold no other point, or in space into such tetrahedra. Each row has the indices of the corners of one.",
  params: [
    p.realArray("X"),
    p.optional(p.anyValue("Y")),
    p.optional(p.anyValue("Z")),
    p.optional(p.anyValue("OPTIONS")),
  ],
  run([x], call) {
    const [, y, z] = coordinatesIn(call);
    if (z !== undefined) return call.runtime.call("delaunayn", joinedColumns([x, y, z], call));
    if (y === undefined && x.columns === 3) return call.runtime.call("delaunayn", x);
    return indexRows(triangulate(finitePointsOf(call, x, y)), 3);
  },
});

export const tsearch = builtin({
  name: "tsearch",
  usage: ["IDX = tsearch (X, Y, TRI, XI, YI)"],
  help: "Find the row of TRI whose triangle holds each point, or NaN.",
  params: [p.realArray("X"), p.realArray("Y"), p.realArray("TRI"), p.realArray("XI"), p.realArray("YI")],
  run([x, y, tri, xi, yi], call) {
    const [points, corners] = [pointsOf(call, x, y), realParts(tri)];
    if (tri.numel !== 3 * tri.rows || corners.some((corner) => points[corner - 1] === undefined))
      throw call.error("TRI must have three columns of indices into X and Y");
    const triangles = Array.from({ length: tri.rows }, (_, k) => [0, 1, 2].map((c) => corners[k + c * tri.rows] - 1));
    return columnVector(pointsOf(call, xi, yi).map((point) => locate(point, triangles, points, call)[0] + 1));
  },
});

export const dsearch = builtin({
  name: "dsearch",
  usage: ["IDX = dsearch (X, Y, TRI, XI, YI)"],
  help: "Find the nearest of the points X, Y to each point XI, YI. TRI is not needed.",
  params: [p.realArray("X"), p.realArray("Y"), p.anyValue("TRI"), p.realArray("XI"), p.realArray("YI")],
  run([x, y, , xi, yi], call) {
    const points = pointsOf(call, x, y);
    return columnVector(pointsOf(call, xi, yi).map((point) => nearestTo(point, points, call)[0] + 1));
  },
});

const meshOf = ({ runtime }: Call, x: Value, y: Value): readonly Value[] => runtime.callable("meshgrid")([x, y], 2);

export const griddata = builtin({
  name: "griddata",
  usage: [
    "ZI = griddata (X, Y, Z, XI, YI, METHOD)",
    "[XI, YI, ZI] = griddata (...)",
    "VI = griddata (X, Y, Z, V, XI, YI, ZI, METHOD)",
  ],
  help: 'Interpolate scattered data in the plane, or as griddata3 does in space. METHOD is "linear", within triangles and NaN outside them, "nearest", or "v4", a biharmonic spline.',
  params: [
    p.realArray("X"),
    p.realArray("Y"),
    p.realArray("Z"),
    p.realArray("XI"),
    p.realArray("YI"),
    p.rest(p.anyValue("METHOD")),
  ],
  outputs: 3,
  run([x, y, z, xi, yi, rest], call) {
    if (rest.length > 1) return call.runtime.call("griddata3", ...call.args);
    const method = p.oneOf("METHOD", ["linear", "nearest", "v4"]).check(rest[0] ?? charRow("linear"), call);
    const [xs, ys] = isVector(x) && isVector(y) && !isVector(z) ? meshOf(call, x, y) : [x, y];
    const [points, heights] = [finitePointsOf(call, xs, ys), realParts(z)];
    if (heights.length !== points.length) throw call.error("X, Y, and Z must be vectors of the same length");
    const [across, up] =
      !isVector(xi) || !isVector(yi)
        ? [xi, yi]
        : xi.rows === 1 && yi.dims[1] === 1
          ? meshOf(call, xi, yi)
          : [xi, yi].map((each) => call.runtime.call("vec", each));
    if (numelOf(across) !== numelOf(up)) throw call.error("XI and YI must be vectors or matrices of same size");
    const heightAt = INTERPOLANTS[method](points, heights, call);
    const result = matrix(dimsOf(across), pointsOf(call, across, up).map(heightAt));
    return call.nargout > 1 ? [across, up, result] : result;
  },
});

type Interpolant = (points: readonly Point[], heights: Float64Array, call: Call) => (at: Point) => number;

const INTERPOLANTS: Readonly<Record<string, Interpolant>> = {
  nearest: (points, heights, call) => (at) => heights[nearestTo(at, points, call)[0]] ?? NaN,
  linear(points, heights, call) {
    const triangles = triangulate(points);
    return (at) => {
      const [k, [, u, v]] = locate(at, triangles, points, call);
      if (Number.isNaN(k)) return NaN;
      const [a, b, c] = triangles[k].map((corner) => heights[corner]);
      return a + u * (b - a) + v * (c - a);
    };
  },
  // Sandwell's method: a sum of the biharmonic equation's Green's functions, one at each point.
  v4(points, heights, { runtime }) {
    const influences = ([x, y]: Point): number[] => {
      runtime.poll();
      return points.map(([u, v]) => Math.hypot(x - u, y - v)).map((d) => (d === 0 ? 0 : d * d * (Math.log(d) - 1)));
    };
    const system = realParts(runtime.call("zeros", points.length));
    points.forEach((point, j) => system.set(influences(point), j * points.length));
    const weights = realParts(
      runtime.call("mldivide", matrix([points.length, points.length], system), columnVector(heights.slice())),
    );
    return (at) => influences(at).reduce((sum, influence, i) => sum + influence * weights[i], 0);
  },
};

function circumcentre([a, b, c]: readonly Point[]): Point {
  const [p2, q2] = [b, c].map(([x, y]) => (x - a[0]) ** 2 + (y - a[1]) ** 2);
  const twice = 2 * turn(a, b, c);
  return [
    a[0] + ((c[1] - a[1]) * p2 - (b[1] - a[1]) * q2) / twice,
    a[1] + ((b[0] - a[0]) * q2 - (c[0] - a[0]) * p2) / twice,
  ];
}

/** The ends of the border between two points, each at `reach` from their middle. */
function bisector([[x1, y1], [x2, y2]]: readonly Point[], reach: number): Point[] {
  const scale = reach / Math.hypot(x2 - x1, y2 - y1);
  return [scale, -scale].map((side): Point => [(x1 + x2) / 2 + side * (y2 - y1), (y1 + y2) / 2 - side * (x2 - x1)]);
}

export const voronoi = builtin({
  name: "voronoi",
  usage: ["voronoi (X, Y, STYLE)", "H = voronoi (X, Y)", "[VX, VY] = voronoi (X, Y)"],
  help: "Draw the borders of the regions that are nearest to each point, or return them, one edge in each column.",
  params: [p.realArray("X"), p.realArray("Y"), p.rest(p.anyValue("STYLE"))],
  outputs: 2,
  run([x, y, style], call) {
    const { runtime } = call;
    const points = finitePointsOf(call, x, y);
    const triangles = triangulate(points);
    if (triangles.length === 0 && points.length !== 2) throw call.error("the points must not all lie on one line");
    const spans = [0, 1].map((axis) =>
      [Math.min, Math.max].map((pick) => points.reduce((end, point) => pick(end, point[axis]), points[0][axis])),
    );
    const reach = 2 * Math.hypot(...spans.map(([low, high]) => high - low));
    const sides = triangles.flatMap((corners) => {
      const centre = circumcentre(corners.map((i) => points[i]));
      return corners.map((from, c) => ({ from, to: corners[(c + 1) % 3], centre }));
    });
    const centres = new Map(sides.map(({ from, to, centre }) => [`${from} ${to}`, centre]));
    const borders = sides.flatMap(({ from, to, centre }) => {
      const beyond = centres.get(`${to} ${from}`);
      if (beyond !== undefined) return from < to ? [centre, beyond] : [];
      const [dx, dy] = [0, 1].map((axis) => points[to][axis] - points[from][axis]);
      const scale = reach / Math.hypot(dx, dy);
      return [centre, [centre[0] + scale * dy, centre[1] - scale * dx]];
    });
    const edges = points.length === 2 ? bisector(points, reach) : borders;
    const [vx, vy] = [0, 1].map((axis) =>
      matrix(
        [2, edges.length / 2],
        edges.map((point) => point[axis]),
      ),
    );
    if (call.nargout === 2) return [vx, vy];
    const lines = runtime.call(
      "plot",
      vx,
      vy,
      ...(style.length > 0 ? style : [charRow("b")]),
      columnVector(realParts(x).slice()),
      columnVector(realParts(y).slice()),
      charRow("+"),
    );
    runtime.callable("axis")(
      [rowVector(spans.flatMap(([low, high]) => [1.1 * low - 0.1 * high, 1.1 * high - 0.1 * low]))],
      0,
    );
    return call.nargout > 0 ? lines : undefined;
  },
});
