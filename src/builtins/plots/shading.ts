/** How bright a lit surface is, and colour maps that are made to measure. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { type NumArray, type Value, checkedCount, matrix, realParts } from "../../values/index.js";
import { joinColumns } from "./series.js";

type Vector = readonly number[];

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

function unit(vector: Vector): Vector {
  const length = Math.hypot(...vector);
  return vector.map((x) => x / length);
}

const direction = p.paramKind<Vector>("a 2- or 3-element vector", (value, call) => {
  const numbers = [...realParts(p.realArray("a direction").check(value, call))];
  if (numbers.length !== 2) return numbers.length === 3 ? unit(numbers) : undefined;
  const [around, up] = numbers.map((degrees) => (degrees * Math.PI) / 180);
  return [Math.cos(around) * Math.cos(up), Math.sin(around) * Math.cos(up), Math.sin(up)];
});

const NORMALS = [p.realArray("SX"), p.realArray("SY"), p.realArray("SZ")] as const;

function overNormals(parts: readonly NumArray[], call: Call, brightness: (normal: Vector) => number): Value {
  const { dims } = parts[0];
  if (parts.some((part) => part.dims.join() !== dims.join())) throw call.error("SX, SY, and SZ must be the same size");
  const [x, y, z] = parts.map((part) => realParts(part));
  return matrix(
    dims,
    x.map((_, i) => brightness(unit([x[i], y[i], z[i]]))),
  );
}

export const diffuse = builtin({
  name: "diffuse",
  usage: ["D = diffuse (SX, SY, SZ, LIGHT)"],
  help: "Compute how much light a matt surface with these normals scatters, by Lambert's law. LIGHT is a vector, or azimuth and elevation in degrees.",
  params: [...NORMALS, direction("light vector LV")],
  run: ([x, y, z, light], call) => overNormals([x, y, z], call, (normal) => Math.max(0, dot(normal, light))),
});

export const specular = builtin({
  name: "specular",
  usage: ["S = specular (SX, SY, SZ, LIGHT, VIEW)", "S = specular (SX, SY, SZ, LIGHT, VIEW, EXPONENT)"],
  help: "Compute how much light a glossy surface with these normals reflects towards VIEW, by Phong's model. EXPONENT is 10 by default.",
  params: [...NORMALS, direction("light vector LV"), direction("view vector VV"), p.optional(p.realScalar("SE"), 10)],
  run([x, y, z, light, view, exponent], call) {
    if (!(exponent > 0)) throw call.error("exponent SE must be a positive scalar");
    return overNormals([x, y, z], call, (normal) => {
      const [lit, seen] = [dot(normal, light), dot(normal, view)];
      return lit < 0 ? 0 : Math.max(0, 2 * lit * seen - dot(light, view)) ** exponent;
    });
  },
});

const steps = (count: number): number[] => Array.from({ length: count }, (_, k) => (count > 1 ? k / (count - 1) : 0));

export const colorcube = builtin({
  name: "colorcube",
  usage: ["MAP = colorcube (N)"],
  help: "Make a colour map of N colours that are spread evenly over the RGB cube, followed by shades of red, green, blue and grey.",
  params: [p.optional(p.nonNegativeInteger("N"), 256)],
  run([count], call) {
    if (checkedCount(count) < 9) return call.runtime.call("gray", count);
    const side = Math.floor(Math.cbrt(count));
    // A cube that took every place would leave none for the shades, and so it has one level of blue less.
    const [levels, blues] = [steps(side), steps(side ** 3 === count ? side - 1 : side)];
    const mixed = blues
      .flatMap((blue) => levels.flatMap((red) => levels.map((green) => [red, green, blue])))
      .filter((colour) => new Set(colour).size > 1 && colour.filter((part) => part > 0).length > 1);
    const shades = Math.floor((count - mixed.length - 1) / 4);
    const pure = [0, 1, 2].flatMap((channel) =>
      steps(shades + 1)
        .slice(1)
        .map((shade) => [0, 0, 0].with(channel, shade)),
    );
    const greys = steps(count - mixed.length - pure.length).map((shade) => [shade, shade, shade]);
    const colours = [...mixed, ...pure, ...greys];
    return joinColumns(
      count,
      [0, 1, 2].map((channel) => Float64Array.from(colours, (colour) => colour[channel])),
    );
  },
});
