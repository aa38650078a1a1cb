/** Colour maps, and conversions between the ways of writing colours. */
import { currentIn, getProperty } from "../../graphics/model/access.js";
import { COLORMAPS, DEFAULT_COLORMAP_SIZE, colormapOf, hueColor } from "../../graphics/model/colormaps.js";
import { isData } from "../../graphics/model/properties.js";
import { colormapIn } from "../../graphics/model/snapshot.js";
import { colorDataOf } from "../../graphics/model/styles.js";
import { type Call, type Runtime, builtin, p } from "../../interpreter/declare.js";
import {
  type NumArray,
  type Value,
  checkedCount,
  dimsOf,
  floatClassOf,
  fromDoubles,
  isComplex,
  isFloat,
  isText,
  makeText,
  matrix,
  numelOf,
  realParts,
} from "../../values/index.js";
import { plotter } from "./request.js";
import { currentFigure, objectOf, treeOf } from "./state.js";

const LOOKS: Readonly<Record<string, string>> = {
  viridis: "dark blue through green to yellow, which is the default",
  turbo: "a smooth rainbow from dark blue to dark red",
  jet: "blue through cyan and yellow to red",
  hot: "black through red and yellow to white",
  gray: "black to white",
  hsv: "once round the circle of hues",
  cool: "cyan to magenta",
  spring: "magenta to yellow",
  summer: "green to yellow",
  autumn: "red to yellow",
  winter: "blue to green",
  copper: "black to copper",
  bone: "grey with a tinge of blue",
  pink: "sepia tones",
  ocean: "black through blue to white",
  rainbow: "red through green to violet",
  cubehelix: "black to white in a spiral of hues",
  prism: "six bright colours in turn",
  flag: "red, white, blue and black in turn",
  white: "all white",
  lines: "the colours of successive lines",
};

function currentSize(runtime: Runtime): number {
  const figure = currentIn(treeOf(runtime).root);
  return figure === null ? DEFAULT_COLORMAP_SIZE : colormapIn(figure).length / 3;
}

export const colormaps = Object.keys(COLORMAPS).map((name) =>
  builtin({
    name,
    usage: [`MAP = ${name} ()`, `MAP = ${name} (N)`],
    help: `Make a colour map of N rows: ${LOOKS[name]}.`,
    params: [p.optional(p.realScalar("N", "a scalar"))],
    run([wanted], { runtime }) {
      const size = checkedCount(3 * Math.max(Math.floor(wanted ?? currentSize(runtime)), 0)) / 3;
      return matrix([size, 3], colormapOf(name, size));
    },
  }),
);

export const colormap = plotter({
  name: "colormap",
  usage: ["MAP = colormap ()", "colormap (MAP)", "colormap (NAME)", "colormap (HAX, ...)"],
  help: "Return or set the colours that values are shown in, as rows of red, green and blue, for the figure or for one axes.",
  isQuery: true,
  run(_, call) {
    const { args, runtime } = call;
    const named = objectOf(runtime, args[0], "axes") ?? objectOf(runtime, args[0], "figure");
    const target = named ?? currentFigure(runtime);
    let map = args[named ? 1 : 0];
    if (map === undefined) return getProperty(named ?? currentIn(target) ?? target, "colormap");
    if (isText(map)) {
      const name = map.text.toLowerCase().replace(/^default$/, "viridis");
      if (!runtime.hasFunction(/^\w*/.exec(name)?.[0] ?? "")) throw call.error(`invalid MAP '${map.text}'`);
      map = /^\w+$/.test(name) ? runtime.call(name, DEFAULT_COLORMAP_SIZE) : runtime.evaluate(name, 1)[0];
    }
    if (!isData(map) || dimsOf(map).length > 2 || (numelOf(map) > 0 && dimsOf(map)[1] !== 3))
      throw call.error("MAP must be a valid N x 3 colormap");
    if (realParts(map).some((part) => !(part >= 0 && part <= 1)))
      throw call.error("all MAP values must be in the range [0,1]");
    for (const child of target.children) child.values.delete("colormap");
    target.set({ colormap: map });
    return call.nargout > 0 ? map : undefined;
  },
});

/** From 0 to 1, whatever the class. */
export const intensities = (image: Value): Float64Array => colorDataOf(image, "", true).values;

/** The colours of an image or a colour map. */
function colorsOf(image: NumArray, call: Call): { count: number; at: (i: number) => number[] } {
  if (image.dims[image.dims.length > 2 ? 2 : 1] !== 3 || image.dims.length > 3)
    throw call.error("the argument must be a colormap or an image with three planes");
  const [parts, count] = [intensities(image), image.numel / 3];
  return { count, at: (i) => [parts[i], parts[i + count], parts[i + 2 * count]] };
}

function recoloured(image: NumArray, convert: (color: number[]) => number[], call: Call): Value {
  const { count, at } = colorsOf(image, call);
  const result = new Float64Array(3 * count);
  for (let i = 0; i < count; i++) convert(at(i)).forEach((part, k) => (result[i + k * count] = part));
  return fromDoubles(floatClassOf(image), image.dims, result);
}

export const rgb2gray = builtin({
  name: "rgb2gray",
  usage: ["GRAY = rgb2gray (RGB)"],
  help: "Turn a colour image or a colour map into its brightness.",
  params: [p.realArray("RGB")],
  run([image], call) {
    const { count } = colorsOf(image, call);
    const parts = realParts(image);
    const gray = new Float64Array(count).map(
      (_, i) => 0.298936 * parts[i] + 0.587043 * parts[i + count] + 0.114021 * parts[i + 2 * count],
    );
    return fromDoubles(
      image.cls === "logical" ? "double" : image.cls,
      image.dims.length > 2 ? image.dims.slice(0, 2) : [count, 1],
      gray,
    );
  },
});

export const rgb2hsv = builtin({
  name: "rgb2hsv",
  usage: ["HSV = rgb2hsv (RGB)"],
  help: "Turn the colours of an image or a colour map into hue, saturation and value.",
  params: [p.realArray("RGB")],
  run: ([image], call) =>
    recoloured(
      image,
      (color) => {
        const value = Math.max(...color);
        const [spread, k] = [value - Math.min(...color), color.indexOf(value)];
        const hue = k / 3 + (color[(k + 1) % 3] - color[(k + 2) % 3]) / spread / 6;
        return spread === 0 ? [0, 0, value] : [hue < 0 ? hue + 1 : hue, spread / value, value];
      },
      call,
    ),
});

export const hsv2rgb = builtin({
  name: "hsv2rgb",
  usage: ["RGB = hsv2rgb (HSV)"],
  help: "Turn hue, saturation and value into red, green and blue.",
  params: [p.realArray("HSV")],
  run: ([image], call) =>
    recoloured(
      image,
      ([hue, saturation, value]) => hueColor(hue).map((part) => value * (1 - saturation + saturation * part)),
      call,
    ),
});

export const im2double = builtin({
  name: "im2double",
  usage: ["D = im2double (IMG)"],
  help: "Turn an image into doubles from 0 to 1.",
  params: [p.realArray("IMG")],
  run: ([image]) =>
    matrix(
      image.dims,
      image.cls === "int16" ? realParts(image).map((part) => (part + 32768) / 65535) : intensities(image),
    ),
});

export const ind2rgb = builtin({
  name: "ind2rgb",
  usage: ["RGB = ind2rgb (X, MAP)"],
  help: "Look each element of an indexed image up in a colour map.",
  params: [p.realArray("X"), p.realArray("MAP")],
  run([image, map], call) {
    const { count, at } = colorsOf(map, call);
    const indices = colorDataOf(image, "direct", false).values;
    if (!indices.every(Number.isInteger)) throw call.error("X must be an indexed image");
    const parts = new Float64Array(3 * image.numel);
    indices.forEach((index, i) =>
      at(Math.min(Math.max(index, 1), count) - 1).forEach((part, k) => (parts[i + k * image.numel] = part)),
    );
    return matrix([image.rows, image.numel / image.rows || 0, 3], parts);
  },
});

const indexImage = (dims: readonly number[], indices: Float64Array, count: number): Value =>
  count > 65536
    ? matrix(
        dims,
        indices.map((index) => index + 1),
      )
    : fromDoubles(count > 256 ? "uint16" : "uint8", dims, indices);

export const rgb2ind = builtin({
  name: "rgb2ind",
  usage: ["[X, MAP] = rgb2ind (RGB)"],
  help: "Turn a colour image into indices and a map of its distinct colours.",
  params: [p.realArray("RGB")],
  outputs: 2,
  run([image], call) {
    const { count } = colorsOf(image, call);
    const [map, , indices] = call.runtime.callable("unique")(
      [matrix([count, 3], intensities(image)), makeText("rows")],
      3,
    );
    return [
      indexImage(
        image.dims.length > 2 ? image.dims.slice(0, 2) : [count, 1],
        realParts(indices).map((index) => index - 1),
        dimsOf(map)[0],
      ),
      map,
    ];
  },
});

export const gray2ind = builtin({
  name: "gray2ind",
  usage: ["[X, MAP] = gray2ind (IMG, N)"],
  help: "Turn a grey image into indices into a map of N greys.",
  params: [p.realArray("IMG"), p.optional(p.positiveInteger("N"))],
  outputs: 2,
  run([image, count = image.cls === "logical" ? 2 : DEFAULT_COLORMAP_SIZE], call) {
    if (count > 65536) throw call.error("N must be a positive integer <= 65536");
    const indices = intensities(image).map((gray) => Math.min(gray, 1) * (count - 1));
    return [indexImage(image.dims, indices, count), matrix([count, 3], colormapOf("gray", count))];
  },
});

export const iscolormap = builtin({
  name: "iscolormap",
  usage: ["TF = iscolormap (MAP)"],
  help: "Tell whether a value is a real floating-point matrix of three columns.",
  params: [p.anyValue("CMAP")],
  run: ([map]) => isFloat(map) && !isComplex(map) && dimsOf(map).length === 2 && dimsOf(map)[1] === 3,
});

export const ind2gray = builtin({
  name: "ind2gray",
  usage: ["GRAY = ind2gray (X, MAP)"],
  help: "Look up the brightness of each element of an indexed image in a colour map.",
  params: [p.realArray("X"), p.realArray("MAP")],
  run([image, map], { runtime }) {
    const gray = runtime.call("rgb2gray", runtime.call("ind2rgb", image, map));
    return isFloat(image) || image.cls === "logical"
      ? gray
      : runtime.call("times", gray, runtime.call("intmax", makeText(image.cls)));
  },
});

export const rgbplot = plotter({
  name: "rgbplot",
  usage: ["H = rgbplot (MAP)"],
  help: "Plot the red, green and blue of a colour map.",
  run(request, call) {
    const map = p.realArray("CMAP").check(request.takeData(1, 1)[0], call);
    if (request.args.length > 0) throw call.usageError();
    const [{ count }, parts, { axes }] = [colorsOf(map, call), realParts(map), request];
    const curves = [..."rgb"].flatMap((color, k) => [
      matrix([count, 1], parts.slice(k * count, (k + 1) * count)),
      makeText(color),
    ]);
    const handles = call.runtime.call("plot", axes.handle, ...curves);
    axes.label("xlabel").set({ string: "color index" });
    return handles;
  },
});
