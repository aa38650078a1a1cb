/** Grids of familiar solids and surfaces, for trying out plots. */
import { type Builtin, type Call, builtin, p } from "../../interpreter/declare.js";
import {
  type Value,
  checkedCount,
  dimsOf,
  matrix,
  numelOf,
  realParts,
  rowVector,
  toNumber,
} from "../../values/index.js";
import { spaced } from "./series.js";

/** Returns the three grids, or draws them if no output is wanted. */
function solid(
  call: Call,
  rows: number,
  columns: number,
  at: (row: number, column: number) => number[],
): Value[] | undefined {
  const planes = [0, 1, 2].map(() => new Float64Array(checkedCount(rows * columns)));
  for (let i = 0; i < rows * columns; i++)
    at(i % rows, Math.floor(i / rows)).forEach((value, k) => (planes[k][i] = value));
  const grids = planes.map((plane) => matrix([rows, columns], plane));
  return call.nargout > 0 ? grids : void call.runtime.callable("surf")(grids, 0);
}

function globe(call: Call, [x, y, z, a, b, c]: readonly number[], faces: number): Value[] | undefined {
  const [around, up] = [spaced(0, 2 * Math.PI, faces + 1), spaced(-Math.PI / 2, Math.PI / 2, faces + 1)];
  return solid(call, faces + 1, faces + 1, (r, k) => [
    a * Math.cos(up[r]) * Math.cos(around[k]) + x,
    b * Math.cos(up[r]) * Math.sin(around[k]) + y,
    c * Math.sin(up[r]) + z,
  ]);
}

const FACES = p.optional(p.positiveInteger("N"), 20);

export const sphere = builtin({
  name: "sphere",
  usage: ["sphere (N)", "[X, Y, Z] = sphere (N)"],
  help: "Make the grids of a unit sphere with N by N faces, or draw it.",
  params: [FACES],
  outputs: 3,
  run: ([faces], call) => globe(call, [0, 0, 0, 1, 1, 1], faces),
});

export const ellipsoid = builtin({
  name: "ellipsoid",
  usage: ["[X, Y, Z] = ellipsoid (XC, YC, ZC, XR, YR, ZR, N)"],
  help: "Make the grids of an ellipsoid with a centre and three radii, or draw it.",
  params: [
    p.realScalar("XC"),
    p.realScalar("YC"),
    p.realScalar("ZC"),
    p.realScalar("XR"),
    p.realScalar("YR"),
    p.realScalar("ZR"),
    FACES,
  ],
  outputs: 3,
  run: ([x, y, z, a, b, c, faces], call) => globe(call, [x, y, z, a, b, c], faces),
});

export const cylinder = builtin({
  name: "cylinder",
  usage: ["cylinder (R, N)", "[X, Y, Z] = cylinder (R, N)"],
  help: "Make the grids of a surface of revolution of height 1, with the radii R and N sides, or draw it.",
  params: [p.optional(p.realArray("R")), FACES],
  outputs: 3,
  run([profile, faces], call) {
    const given = profile === undefined ? [1] : realParts(profile);
    const radii = given.length === 1 ? [given[0], given[0]] : given;
    const around = spaced(0, 2 * Math.PI, faces + 1);
    return solid(call, radii.length, faces + 1, (r, k) => [
      radii[r] * Math.cos(around[k]),
      radii[r] * Math.sin(around[k]),
      r / (radii.length - 1),
    ]);
  },
});

function sampleField(
  name: string,
  reach: number,
  size: number,
  help: string,
  height: (x: number, y: number) => number,
): Builtin {
  return builtin({
    name,
    usage: [`${name} (N)`, `Z = ${name} (X, Y)`, `[X, Y, Z] = ${name} (N)`],
    help: `${help} It is sampled on N by N points, or drawn if no output is wanted.`,
    params: [p.optional(p.realArray("N")), p.optional(p.realArray("Y"))],
    outputs: 3,
    run([first = size, second], call) {
      const x =
        second === undefined && numelOf(first) === 1 ? rowVector(spaced(-reach, reach, toNumber(first))) : first;
      const isGrid = dimsOf(x).every((length) => length > 1);
      const [xs, ys] = [realParts(x), realParts(second ?? x)];
      if (isGrid && xs.length !== ys.length) throw call.error("X and Y must be the same size");
      const [rows, columns] = isGrid ? dimsOf(x) : [ys.length, xs.length];
      const grids = solid(call, rows, columns, (r, c) => {
        const [u, v] = isGrid ? [xs[r + c * rows], ys[r + c * rows]] : [xs[c], ys[r]];
        return [u, v, height(u, v)];
      });
      return call.nargout === 1 ? grids?.[2] : grids;
    },
  });
}

export const sampleFields = [
  sampleField(
    "peaks",
    3,
    49,
    "Make a surface of hills and hollows, for trying out plots.",
    (x, y) =>
      3 * (1 - x) ** 2 * Math.exp(-(x ** 2) - (y + 1) ** 2) -
      10 * (x / 5 - x ** 3 - y ** 5) * Math.exp(-(x ** 2) - y ** 2) -
      (1 / 3) * Math.exp(-((x + 1) ** 2) - y ** 2),
  ),
  sampleField("sombrero", 8, 41, "Make the surface sin (r) / r, for trying out plots.", (x, y) => {
    const r = Math.hypot(x, y) + Number.EPSILON;
    return Math.sin(r) / r;
  }),
];
