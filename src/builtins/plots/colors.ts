/** Colour maps, and conversions between the ways of writing colours. */
import { currentIn, getProperty } from "../../graphics/model/access.js";
import { COLORMAPS, DEFAULT_COLORMAP_SIZE, colormapOf, hueColor } from "../../graphics/model/colormaps.js";
import { isData } from "../../graphics/model/properties.js";
import { colormapIn } from "../../graphics/model/snapshot.js";
import { colorDataOf } from "../../graphics/model/styles.js";
import { type Call, type Runtime, builtin, p } from "../../interpreter/declare.js";
import { Lanes } from "../../operations/index.js";
import {
  type Dims,
  type NumArray,
  type Value,
  checkedCount,
  classOf,
  convertClass,
  dimsOf,
  floatClassOf,
  fromDoubles,
  isComplex,
  isFloat,
  isInteger,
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
    if (!isData(map) || isComplex(map) || dimsOf(map).length > 2 || (numelOf(map) > 0 && dimsOf(map)[1] !== 3))
      throw call.error("MAP must be a valid N x 3 colormap");
    if (realParts(map).some((part) => !(part >= 0 && part <= 1)))
      throw call.error("all MAP values must be in the range [0,1]");
    for (const child of target.children) child.values.delete("colormap");
    target.set({ colormap: map });
    return call.nargout > 0 ? map : undefined;
  },
});

/** From 0 to 1, whatever the class. */
export const intensities = (image: Value): Float64Array =>
  classOf(image) === "int16"
    ? realParts(image).map((part) => (part + 32768) / 65535)
    : colorDataOf(image, "", true).values;

interface Colors {
  readonly count: number;
  /** The dimensions of an array with one element per colour. */
  readonly dims: Dims;
  /** Where the red, green and blue of a colour are stored. */
  readonly placesOf: (i: number) => number[];
}

/** The colours of a colour map, of an image, or of images that follow each other along the fourth dimension. */
export function colorsOf({ dims, numel }: NumArray, call: Call): Colors {
  if (dims[dims.length > 2 ? 2 : 1] !== 3 || dims.length > 4)
    throw call.error("the argument must be a colormap or an image with three planes");
  const lanes = new Lanes(dims, dims.length > 2 ? 2 : 1);
  return {
    count: numel / 3,
    dims: lanes.dimsWith(1),
    placesOf: (i) => [0, 1, 2].map((k) => lanes.start(i) + k * lanes.stride),
  };
}

function recoloured(image: NumArray, convert: (color: number[]) => number[], call: Call): Value {
  const [{ count, placesOf }, parts] = [colorsOf(image, call), intensities(image)];
  const result = new Float64Array(3 * count);
  for (let i = 0; i < count; i++) {
    const places = placesOf(i);
    convert(places.map((at) => parts[at])).forEach((part, k) => (result[places[k]] = part));
  }
  return fromDoubles(floatClassOf(image), image.dims, result);
}

export const rgb2gray = builtin({
  name: "rgb2gray",
  usage: ["GRAY = rgb2gray (RGB)"],
  help: "Turn a colour image or a colour map into its brightness.",
  params: [p.realArray("RGB")],
  run([image], call) {
    const [{ count, dims }, parts] = [colorsOf(image, call), realParts(image)];
    const plane = dims[0] * dims[1];
    const gray = new Float64Array(count).map((_, i) => {
      const red = 3 * i - 2 * (i % plane);
      return 0.298936 * parts[red] + 0.587043 * parts[red + plane] + 0.114021 * parts[red + 2 * plane];
    });
    return fromDoubles(image.cls === "logical" ? "double" : image.cls, dims, gray);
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
  usage: ["D = im2double (IMG)", 'D = im2double (X, "indexed")'],
  help: "Turn an image into doubles from 0 to 1, or an indexed one into doubles that count from 1.",
  params: [p.numeric("IMG"), p.optional(p.oneOf("the second argument", ["indexed"]))],
  run([image, indexed], call) {
    if (!isInteger(image)) return convertClass(image, "double");
    if (indexed && image.cls.startsWith("int"))
      throw call.error("an indexed image must be of an unsigned or a floating point class");
    return matrix(image.dims, indexed ? realParts(image).map((index) => index + 1) : intensities(image));
  },
});

export const iscolormap = builtin({
  name: "iscolormap",
  usage: ["TF = iscolormap (MAP)"],
  help: "Tell whether a value is a real floating-point matrix of three columns.",
  params: [p.anyValue("CMAP")],
  run: ([map]) => isFloat(map) && !isComplex(map) && dimsOf(map).length === 2 && dimsOf(map)[1] === 3,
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
