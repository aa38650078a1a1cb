/** Reading and writing images. */
import type { Bitmap } from "../../graphics/images.part.js";
import { withinUnit } from "../../graphics/measures.js";
import { isData } from "../../graphics/model/properties.js";
import { colorDataOf } from "../../graphics/model/styles.js";
import { type Call, FileError, builtin, p } from "../../interpreter/declare.js";
import { indexParen } from "../../operations/index.js";
import {
  COLON,
  EMPTY,
  OctaveError,
  type Value,
  charRow,
  checkedCount,
  dimsOf,
  isComplex,
  isEmpty,
  isText,
  makeArray,
  matrix,
  notImplemented,
  realParts,
  toNumber,
} from "../../values/index.js";
import { optionPairs, warnOfIgnored } from "../options.js";
import { intensities } from "./colors.js";
import { registeredHandler } from "./image-formats.js";
import { formatNamed, imageCodecs, jpegOf, writeFile } from "./rendering.js";
import { pairsOf } from "./request.js";

export function checkImage(image: Value, call: Call): void {
  const dims = dimsOf(image);
  if (!isData(image) || isComplex(image) || dims.length > 3 || (dims.length === 3 && dims[2] !== 3))
    throw call.error("the image must be an MxN or MxNx3 array");
}

/** Some of a bitmap's channels as the planes of an array. */
export function channelPlanes({ width, height, channels, data }: Bitmap, first: number, count: number): Value {
  const planes =
    data instanceof Uint16Array ? new Uint16Array(width * height * count) : new Uint8Array(width * height * count);
  for (let k = 0, i = 0; k < count; k++) {
    for (let c = 0; c < width; c++)
      for (let r = 0; r < height; r++) planes[i++] = data[(r * width + c) * channels + first + k];
  }
  return makeArray(planes instanceof Uint16Array ? "uint16" : "uint8", [height, width, count], planes);
}

export function readImage(name: string, call: Call): Value[] {
  const { runtime } = call;
  const path = runtime.findFile(name);
  if (path === null) throw call.error(`unable to find file '${name}'`);
  const { readBitmap } = imageCodecs(runtime);
  let bitmap: Bitmap | null;
  try {
    bitmap = readBitmap(runtime.host.files.readFile(path), checkedCount);
  } catch (error) {
    if (error instanceof OctaveError) throw error;
    throw call.error(`cannot read '${name}': ${error instanceof FileError ? error.message : "the file is damaged"}`);
  }
  if (bitmap === null) notImplemented(`${call.name}: reading an image that is neither PNG nor JPEG`);
  const { channels, palette, data } = bitmap;
  const image = channelPlanes(bitmap, 0, channels < 3 ? 1 : 3);
  const map = palette
    ? matrix(
        [palette.length, 3],
        [0, 1, 2].flatMap((k) => palette.map((color) => color[k] / 255)),
      )
    : EMPTY;
  // Octave gives a picture of only black and white as logical.
  const isTwoTone = !palette && data instanceof Uint8Array && data.every((sample) => sample === 0 || sample === 255);
  const shown = (planes: Value): Value => (isTwoTone ? runtime.call("logical", planes) : planes);
  return [shown(image), map, channels % 2 === 0 ? shown(channelPlanes(bitmap, channels - 1, 1)) : EMPTY];
}

/** The rows or the columns that [FIRST, LAST] or [FIRST, STEP, LAST] stands for. */
function regionOf(given: Value, call: Call): Value[] {
  const sides = p
    .cell("PixelRegion")
    .check(given, call)
    .items.map((side) => [...realParts(side)]);
  if (sides.length !== 2 || sides.some(({ length }) => length < 2 || length > 3))
    throw call.error("PixelRegion must have two vectors of 2 or 3 elements");
  return sides.map((side) => call.runtime.call("colon", ...side));
}

export const imread = builtin({
  name: "imread",
  usage: ["[IMG, MAP, ALPHA] = imread (FILE)", '... = imread (FILE, FORMAT, "PixelRegion", {ROWS, COLUMNS})'],
  help: 'Read a PNG or JPEG file as a matrix, or as three planes of red, green and blue. ROWS and COLUMNS are each [FIRST, LAST] or [FIRST, STEP, LAST]. Such a file has one image, so "Index" can only be 1 or "all".',
  params: [p.text("FILE"), p.rest(p.anyValue("OPTION"))],
  outputs: 3,
  run([given, rest], call) {
    const { runtime } = call;
    const hasFormat = isText(rest[0]) && !/^(index|frames|pixelregion)$/i.test(rest[0].text);
    const extension = hasFormat ? p.text("FORMAT").check(rest.shift() as Value, call) : undefined;
    const name = extension && !runtime.findFile(given) ? `${given}.${extension}` : given;
    const reader = runtime.findFile(name) === null ? undefined : registeredHandler("read", name, runtime);
    if (reader) return reader(call.args, call.nargout);
    const args = rest.length > 0 && !isText(rest[0]) ? [charRow("Index"), ...rest] : rest;
    const [whole, map, wholeAlpha] = readImage(name, call);
    let [image, alpha] = [whole, wholeAlpha];
    for (const [option, value] of optionPairs(args, p.oneOf("OPTION", ["Index", "Frames", "PixelRegion"]), call)) {
      if (option === "PixelRegion")
        [image, alpha] = [image, alpha].map((planes) =>
          isEmpty(planes) ? planes : indexParen(planes, [...regionOf(value, call), COLON]),
        );
      else if (value !== 1 && !(isText(value) && value.text === "all"))
        throw call.error("invalid index/frame specified. Number of images is 1");
    }
    return [image, map, alpha];
  },
});

function paletteOf(map: Value, call: Call): number[][] {
  const [count, columns] = dimsOf(map);
  if (!isData(map) || columns !== 3 || count === 0) throw call.error("invalid MAP for indexed image");
  const parts = realParts(map);
  return Array.from({ length: count }, (_, row) =>
    [0, 1, 2].map((k) => Math.floor(255 * withinUnit(parts[row + k * count] || 0))),
  );
}

/** The common formats that Octave writes and octavo does not. */
const OTHER_FORMATS = /^(bmp|cur|gif|ico|p[bgpn]m|pcx|ras|tga|tiff?|webp|x[bp]m|xwd)$/i;

export const imwrite = builtin({
  name: "imwrite",
  usage: ["imwrite (IMG, FILE)", "imwrite (X, MAP, FILE)", 'imwrite (..., FORMAT, "Quality", Q, "Alpha", A)'],
  help: "Write an image as a PNG or JPEG file.",
  params: [p.realArray("IMG"), p.anyValue("FILE"), p.rest(p.anyValue("OPTION"))],
  outputs: 0,
  run([given, second, options], call) {
    const { runtime } = call;
    const palette = isText(second) ? undefined : paletteOf(second, call);
    const image = palette && palette.length > 256 ? runtime.call("ind2rgb", given, second) : given;
    const name = p.text("FILE").check(isText(second) ? second : (options.shift() ?? second), call);
    const wanted =
      options.length % 2 === 1
        ? p.text("FORMAT").check(options.shift() as Value, call)
        : name.slice(name.lastIndexOf(".") + 1);
    const writer = registeredHandler("write", `.${wanted}`, runtime);
    if (writer) return void writer(call.args, 0);
    const format = formatNamed(wanted);
    if (format === undefined && !OTHER_FORMATS.test(wanted))
      throw call.error(`no image format has the name '${wanted}'`);
    if (format !== "png" && format !== "jpg") notImplemented(`imwrite: the format '${wanted}'`);
    checkImage(image, call);
    if (given.numel === 0) throw call.error("invalid empty image");
    const settings = new Map(pairsOf(options, call).map(([key, value]) => [key.toLowerCase(), value]));
    const [height, width, planes = 1] = dimsOf(image);
    const isIndexed = palette !== undefined && planes === 1;
    for (const key of settings.keys())
      if (key !== "quality" && (key !== "alpha" || isIndexed || format === "jpg")) warnOfIgnored(key, call);
    const index = (row: number): number => Math.min(row - 1, (palette?.length ?? 0) - 1) / 255;
    const parts = isIndexed ? colorDataOf(image, "direct").values.map(index) : intensities(image);
    const alpha = intensities((!isIndexed && settings.get("alpha")) || EMPTY);
    if (alpha.length !== 0 && alpha.length !== width * height)
      throw call.error("the alpha channel must be the size of the image");
    const channels = planes + Math.min(alpha.length, 1);
    const full = given.cls === "uint8" || given.cls === "logical" || !isText(second) ? 255 : 65535;
    const data = (
      full === 255 ? new Uint8Array(width * height * channels) : new Uint16Array(width * height * channels)
    ).map((_, i) => {
      const [pixel, k] = [Math.floor(i / channels), i % channels];
      const at = Math.floor(pixel / width) + (pixel % width) * height;
      return Math.round(full * withinUnit(k < planes ? parts[at + k * width * height] : alpha[at]));
    });
    const bitmap = { width, height, channels, data, palette: isIndexed ? palette : undefined };
    const quality = toNumber(settings.get("quality") ?? 75);
    writeFile(
      runtime,
      call.name,
      name,
      format === "png" ? imageCodecs(runtime).writePng(bitmap) : jpegOf(runtime, call.name, bitmap, quality),
    );
  },
});
