/** Images whose elements are indices into a colour map. Floating point indices count from 1, and all others from 0. */
import { DEFAULT_COLORMAP_SIZE, colormapOf } from "../../graphics/model/colormaps.js";
import { isData } from "../../graphics/model/properties.js";
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { inversePermutation, positions } from "../../numeric/linear/matrix.js";
import { binaryOperation, concatenate, indexParen } from "../../operations/index.js";
import { fromMatrix, toMatrix } from "../../operations/matrix-values.js";
import {
  COLON,
  type Dims,
  EMPTY,
  type NumArray,
  type Value,
  classOf,
  dimsOf,
  floatClassOf,
  fromDoubles,
  isComplex,
  isFloat,
  isInteger,
  makeText,
  matrix,
  realParts,
  sameDims,
  sizeAlong,
  structArray,
  toArray,
} from "../../values/index.js";
import { tabulatedValue, vector } from "../linear-algebra/operands.js";
import { colorsOf, intensities } from "./colors.js";

const indexedImage = p.paramKind("an indexed image", (value) => {
  const isShaped = isData(value) && !isComplex(value) && dimsOf(value).length <= 4 && sizeAlong(dimsOf(value), 2) === 1;
  return isShaped && !classOf(value).startsWith("int") && realParts(value).every(Number.isInteger)
    ? toArray(value)
    : undefined;
})("X");

const colorMap = p.paramKind("a valid colormap", (value) => {
  const isShaped = isFloat(value) && !isComplex(value) && dimsOf(value).length === 2 && dimsOf(value)[1] === 3;
  return isShaped && realParts(value).every((part) => part >= 0 && part <= 1) ? toArray(value) : undefined;
})("MAP");

const firstIndexOf = (image: NumArray): number => Number(isFloat(image));

/** The rows of the map, counted from 0, where all of them exist. */
function rowsUsed(image: NumArray, map: NumArray, call: Call): Float64Array {
  const rows = realParts(image).map((index) => index - firstIndexOf(image));
  if (rows.some((row) => row < 0 || row >= map.rows)) throw call.error("X must hold indices into MAP");
  return rows;
}

export const ind2rgb = builtin({
  name: "ind2rgb",
  usage: ["RGB = ind2rgb (X, MAP)", "[R, G, B] = ind2rgb (X, MAP)"],
  help: "Look each element of an indexed image up in a colour map. Indices beyond it take its first or last colour.",
  params: [indexedImage, colorMap],
  outputs: 3,
  run([image, map], call) {
    const [colors, first] = [realParts(map), firstIndexOf(image)];
    const rows = realParts(image).map((index) => Math.min(Math.max(index - first, 0), map.rows - 1));
    const planes = [0, 1, 2].map((k) =>
      matrix(
        image.dims,
        rows.map((row) => colors[row + k * map.rows]),
      ),
    );
    return call.nargout > 1 ? planes : concatenate(planes, 2);
  },
});

export const ind2gray = builtin({
  name: "ind2gray",
  usage: ["GRAY = ind2gray (X, MAP)"],
  help: "Look up the brightness of each element of an indexed image in a colour map.",
  params: [indexedImage, colorMap],
  run([image, map], { runtime }) {
    const gray = runtime.call("rgb2gray", runtime.call("ind2rgb", image, map));
    return isFloat(image) || image.cls === "logical"
      ? gray
      : runtime.call("times", gray, runtime.call("intmax", makeText(image.cls)));
  },
});

/** In the narrowest class that has `count` indices, of which `narrow` at most fit an integer one. */
function imageOf(dims: Dims, rows: Float64Array, count: number, narrow = 65536): Value {
  return count > narrow
    ? matrix(
        dims,
        rows.map((row) => row + 1),
      )
    : fromDoubles(count > 256 ? "uint16" : "uint8", dims, rows);
}

/** An indexed image with the distinct rows of `colors` as its map. `rows` picks from `colors`, by default each in turn. */
function withDistinctColors(dims: Dims, colors: Value, narrow: number, call: Call, rows?: Float64Array): Value[] {
  const [map, , indices] = call.runtime.callable("unique")([colors, makeText("rows")], 3);
  const distinct = realParts(indices).map((index) => index - 1);
  return [imageOf(dims, rows?.map((row) => distinct[row]) ?? distinct, dimsOf(map)[0], narrow), map];
}

function indexedFrom(image: NumArray, narrow: number, call: Call): Value[] {
  const [{ count, dims, placesOf }, parts] = [colorsOf(image, call), intensities(image)];
  return withDistinctColors(
    dims,
    tabulatedValue(count, 3, (i, k) => parts[placesOf(i - 1)[k - 1]]),
    narrow,
    call,
  );
}

export const rgb2ind = builtin({
  name: "rgb2ind",
  usage: ["[X, MAP] = rgb2ind (RGB)", "[X, MAP] = rgb2ind (R, G, B)"],
  help: "Turn a colour image into indices and a map of its distinct colours.",
  params: [p.realArray("RGB"), p.optional(p.realArray("G")), p.optional(p.realArray("B"))],
  outputs: 2,
  run([first, green, blue], call) {
    if (green && (!blue || [green, blue].some(({ dims }) => !sameDims(dims, first.dims))))
      throw call.error("R, G, and B must have the same size");
    return indexedFrom(green ? toArray(concatenate(call.args, 2)) : first, 65536, call);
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
    if (sizeAlong(image.dims, 2) !== 1 || /int(32|64)|^int8/.test(image.cls))
      throw call.error("IMG must be a grayscale or binary image");
    if (isFloat(image) && realParts(image).some((gray) => gray < 0 || gray > 1))
      throw call.error("floating point images may only contain values between 0 and 1");
    const indices = intensities(image).map((gray) => gray * (count - 1));
    return [imageOf(image.dims, indices, count), matrix([count, 3], colormapOf("gray", count))];
  },
});

const NARROW_CLASSES = ["uint8", "uint16", "single", "double"];

export const cmunique = builtin({
  name: "cmunique",
  usage: ["[Y, NEWMAP] = cmunique (X, MAP)", "[Y, NEWMAP] = cmunique (RGB)", "[Y, NEWMAP] = cmunique (GRAY)"],
  help: "Turn an image into an indexed one whose colour map repeats no colour.",
  params: [p.realArray("X"), p.optional(colorMap)],
  outputs: 2,
  run([image, map], call) {
    if (!NARROW_CLASSES.includes(image.cls)) throw call.error(`X is of invalid data type '${image.cls}'`);
    if (map)
      return withDistinctColors(image.dims, map, 256, call, rowsUsed(indexedImage.check(image, call), map, call));
    return indexedFrom(image.dims.length > 2 ? image : toArray(concatenate([image, image, image], 2)), 256, call);
  },
});

export const cmpermute = builtin({
  name: "cmpermute",
  usage: ["[Y, NEWMAP] = cmpermute (X, MAP)", "[Y, NEWMAP] = cmpermute (X, MAP, INDEX)"],
  help: "Reorder a colour map as INDEX says, or at random, and change the indexed image X so that it looks the same.",
  params: [indexedImage, colorMap, p.optional(vector("INDEX"))],
  outputs: 2,
  run([image, map, given], call) {
    if (!NARROW_CLASSES.includes(image.cls)) throw call.error(`X is of invalid data type '${image.cls}'`);
    const order = Array.from(realParts(given ?? call.runtime.call("randperm", map.rows)), (index) => index - 1);
    if (order.length !== map.rows || order.toSorted((a, b) => a - b).some((row, i) => row !== i))
      throw call.error("INDEX must be a permutation of the rows of MAP");
    const [places, first] = [inversePermutation(order), firstIndexOf(image)];
    return [
      fromDoubles(
        image.cls,
        image.dims,
        rowsUsed(image, map, call).map((row) => places[row] + first),
      ),
      fromMatrix(floatClassOf(map), toMatrix(map).pickRows(order)),
    ];
  },
});

export const im2frame = builtin({
  name: "im2frame",
  usage: ["FRAME = im2frame (RGB)", "FRAME = im2frame (X, MAP)"],
  help: "Make a frame for movie of an image, or one of each image along the fourth dimension.",
  params: [p.realArray("RGB"), p.optionalOrEmpty(colorMap)],
  run([image, map], call) {
    if (image.dims.length > 4 || sizeAlong(image.dims, 2) !== (map ? 1 : 3))
      throw call.error("the image must have three planes, or one and a MAP");
    const pixels = map && isInteger(image) ? binaryOperation("+", image, 1, call.runtime) : image;
    const frames = positions(sizeAlong(image.dims, 3)).map((k) => ({
      cdata: indexParen(pixels, [COLON, COLON, COLON, k + 1]),
      colormap: map ?? EMPTY,
    }));
    return structArray([1, frames.length], ["cdata", "colormap"], frames);
  },
});
