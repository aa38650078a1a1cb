/** Polygons, rectangles and rotations. */
import { builtin, p } from "../../interpreter/declare.js";
import { allocate, columnVector, logicalArray, matrix, realParts } from "../../values/index.js";
import { coordinatesIn, finitePointsOf, joinedColumns, pointsOf, turn } from "./points.js";

export const convhull = builtin({
  name: "convhull",
  usage: ["H = convhull (X, Y)", "H = convhull (X, Y, Z)", "[H, AREA] = convhull (POINTS)"],
  help: "List the corners of the convex hull of points, anticlockwise from the leftmost and back to it. In space, list its triangles and give its volume.",
  params: [
    p.realArray("X"),
    p.optional(p.anyValue("Y")),
    p.optional(p.anyValue("Z")),
    p.optional(p.anyValue("OPTIONS")),
  ],
  outputs: 2,
  run([x], call) {
    const [, y, z] = coordinatesIn(call);
    if (z !== undefined || (y === undefined && x.columns === 3))
      return call.runtime.callable("convhulln")([z === undefined ? x : joinedColumns([x, y, z], call)], 2);
    const points = finitePointsOf(call, x, y);
    const order = points.map((_, i) => i).sort((i, j) => points[i][0] - points[j][0] || points[i][1] - points[j][1]);
    const [lower, upper] = [order, order.toReversed()].map((sweep) => {
      const chain: number[] = [];
      for (const i of sweep) {
        while (
          chain.length > 1 &&
          turn(points[chain[chain.length - 2]], points[chain[chain.length - 1]], points[i]) <= 0
        )
          chain.pop();
        chain.push(i);
      }
      return chain.slice(0, -1);
    });
    const hull = [...lower, ...upper, lower[0]];
    if (hull.length < 4) throw call.error("the points must not all lie on one line");
    const area = hull.slice(1).reduce((sum, i, k) => sum + turn(points[hull[0]], points[hull[k]], points[i]), 0) / 2;
    return [columnVector(hull.map((i) => i + 1)), area];
  },
});

export const inpolygon = builtin({
  name: "inpolygon",
  usage: ["[IN, ON] = inpolygon (X, Y, XV, YV)"],
  help: "Tell which points lie inside or on the polygon with the corners XV and YV, and which lie on its edge.",
  params: [p.realArray("X"), p.realArray("Y"), p.realArray("XV"), p.realArray("YV")],
  outputs: 2,
  run([x, y, xv, yv], call) {
    const [points, corners] = [pointsOf(call, x, y), pointsOf(call, xv, yv)];
    const [inside, on] = [new Uint8Array(points.length), new Uint8Array(points.length)];
    corners.forEach((from, k) => {
      call.runtime.poll();
      const to = corners[(k + 1) % corners.length];
      points.forEach((point, i) => {
        const side = turn(from, to, point);
        const isBetween = (axis: number): boolean => (point[axis] - from[axis]) * (point[axis] - to[axis]) <= 0;
        if (side === 0 && isBetween(0) && isBetween(1)) on[i] = 1;
        if (from[1] <= point[1] ? point[1] < to[1] && side > 0 : to[1] <= point[1] && side < 0) inside[i] ^= 1;
      });
    });
    return [
      logicalArray(
        x.dims,
        inside.map((flag, i) => flag | on[i]),
      ),
      logicalArray(x.dims, on),
    ];
  },
});

export const rectint = builtin({
  name: "rectint",
  usage: ["AREAS = rectint (A, B)"],
  help: "Compute the area that each rectangle of A shares with each of B. A row is a corner and then the sizes, as [X Y W H].",
  params: [p.realArray("A"), p.realArray("B")],
  run([a, b], call) {
    if (a.dims.length > 2 || b.dims.length > 2 || a.dims[1] !== b.dims[1] || a.dims[1] % 2 !== 0)
      throw call.error("A and B must have the same, even number of columns");
    const [first, second, sides] = [realParts(a), realParts(b), a.dims[1] / 2];
    const areas = allocate("double", a.rows * b.rows).map((_, at) => {
      const [i, j] = [at % a.rows, Math.floor(at / a.rows)];
      let area = 1;
      for (let k = 0; k < sides; k++) {
        const [u, v] = [first[i + k * a.rows], second[j + k * b.rows]];
        const end = Math.min(u + first[i + (k + sides) * a.rows], v + second[j + (k + sides) * b.rows]);
        area *= Math.max(end - Math.max(u, v), 0);
      }
      return area;
    });
    return matrix([a.rows, b.rows], areas);
  },
});

export const rotations = ["x", "y", "z"].map((axis, k) =>
  builtin({
    name: `rot${axis}`,
    usage: [`T = rot${axis} (ANGLE)`],
    help: `Make the 3 by 3 matrix that turns a vector about the ${axis} axis by ANGLE degrees.`,
    params: [p.realScalar("ANGLE")],
    run([degrees]) {
      const [angle, i, j] = [degrees * (Math.PI / 180), (k + 1) % 3, (k + 2) % 3];
      const entries = new Float64Array(9);
      [entries[4 * k], entries[4 * i], entries[4 * j]] = [1, Math.cos(angle), Math.cos(angle)];
      [entries[j + 3 * i], entries[i + 3 * j]] = [Math.sin(angle), -Math.sin(angle)];
      return matrix([3, 3], entries);
    },
  }),
);
