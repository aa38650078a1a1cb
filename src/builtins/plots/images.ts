/** Showing, reading and writing images, and the frames of movies. */
import type { Bitmap } from "../../graphics/images.part.js";
import { colormapOf } from "../../graphics/model/colormaps.js";
import { imageMarks } from "../../graphics/model/field-marks.js";
import type { GraphicsObject, Settings } from "../../graphics/model/objects.js";
import { spanOf } from "../../graphics/model/series-marks.js";
import { sizeOf } from "../../graphics/model/snapshot.js";
import { colorDataOf } from "../../graphics/model/styles.js";
import { type Call, FileError, builtin, p } from "../../interpreter/declare.js";
import {
  EMPTY,
  OctaveError,
  type Value,
  checkedCount,
  classOf,
  dimsOf,
  isText,
  makeArray,
  matrix,
  notImplemented,
  numelOf,
  realParts,
  scalarStruct,
  toNumber,
} from "../../values/index.js";
import type { Pair } from "../options.js";
import { intensities } from "./colors.js";
import { bitmapOf, formatNamed, imageCodecs, writeFile } from "./rendering.js";
import { type Request, create, isData, pairsOf, plotter } from "./request.js";
import { isHeld, presenterOf } from "./state.js";

function checkImage(image: Value, call: Call): void {
  const dims = dimsOf(image);
  if (!isData(image) || dims.length > 3 || (dims.length === 3 && dims[2] !== 3))
    throw call.error("the image must be an MxN or MxNx3 array");
}

function addImage(request: Request, settings: Settings, pairs: readonly Pair[]): GraphicsObject {
  const axes = request.newPlot({ box: "on", ydir: "reverse", layer: "top" });
  const image = create(axes, "image", settings, pairs);
  const [mark] = imageMarks(image);
  if (mark === undefined) return image;
  if (numelOf(image.get("xdata")) === 0) image.set({ xdata: [1, dimsOf(image.get("cdata"))[1]] });
  if (numelOf(image.get("ydata")) === 0) image.set({ ydata: [1, image.rows("cdata")] });
  if (isHeld(axes)) axes.set({ xlimitmethod: "tight", ylimitmethod: "tight" });
  else axes.set({ xlim: [...mark.x.toSorted()], ylim: [...mark.y.toSorted()] });
  return image;
}

export const images = ["image", "imagesc"].map((name) =>
  plotter({
    name,
    usage: [
      `${name} (C)`,
      `${name} (X, Y, C)`,
      ...(name === "image" ? [] : ["imagesc (..., [LOW HIGH])"]),
      `H = ${name} (...)`,
    ],
    help:
      name === "image"
        ? "Show a matrix of indices into the colour map, or three planes of red, green and blue."
        : "Show a matrix as colours, with the colour map spread over its values.",
    run(request, call) {
      const data = request.takeData(request.args.length === 0 ? 1 : 0, name === "image" ? 3 : 4);
      if (name === "image" && data.length === 2) throw call.usageError();
      const clim = data.length % 2 === 0 ? data.pop() : undefined;
      const [cdata, ydata, xdata] = data.reverse();
      if (cdata !== undefined) checkImage(cdata, call);
      const image = addImage(
        request,
        { cdata, xdata, ydata, cdatamapping: name === "image" ? "direct" : "scaled" },
        request.takePairs(),
      );
      request.axes.set({ clim });
      return image.handle;
    },
  }),
);

export const imshow = plotter({
  name: "imshow",
  usage: ["imshow (IMG)", "imshow (IMG, [LOW HIGH])", "imshow (X, MAP)", "imshow (FILE)", "H = imshow (...)"],
  help: "Show an image with square pixels and no axes. One plane is shown in grey, over the range of its class, or with [] over its own.",
  run(request, call) {
    const file = request.takeText((text) => text);
    const [cdata, option] = file === undefined ? request.takeData(1, 2) : readImage(file, call);
    checkImage(cdata, call);
    const pairs = request.takePairs();
    const named = (name: string): Value | undefined => pairs.find(([key]) => key.toLowerCase() === name)?.[1];
    const isIndexed = option !== undefined && dimsOf(option)[1] === 3;
    const range = named("displayrange") ?? (isIndexed || file !== undefined ? undefined : option);
    const full = { uint8: 255, uint16: 65535 }[classOf(cdata)] ?? 1;
    const [low, high] =
      range === undefined ? [0, full] : numelOf(range) === 0 ? spanOf(realParts(cdata)) : realParts(range);
    const image = addImage(
      request,
      { cdata, xdata: named("xdata"), ydata: named("ydata"), cdatamapping: isIndexed ? "direct" : "scaled" },
      [],
    );
    const colormap = named("colormap") ?? (isIndexed ? option : matrix([256, 3], colormapOf("gray", 256)));
    request.axes.set({
      visible: "off",
      ydir: "reverse",
      dataaspectratio: [1, 1, 1],
      colormap,
      clim: low < high ? [low, high] : undefined,
    });
    return image.handle;
  },
});

/** Some of a bitmap's channels as the planes of an array. */
function channelPlanes({ width, height, channels, data }: Bitmap, first: number, count: number): Value {
  const planes =
    data instanceof Uint16Array ? new Uint16Array(width * height * count) : new Uint8Array(width * height * count);
  for (let k = 0, i = 0; k < count; k++) {
    for (let c = 0; c < width; c++)
      for (let r = 0; r < height; r++) planes[i++] = data[(r * width + c) * channels + first + k];
  }
  return makeArray(planes instanceof Uint16Array ? "uint16" : "uint8", [height, width, count], planes);
}

function readImage(name: string, call: Call): Value[] {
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

export const imread = builtin({
  name: "imread",
  usage: ["[IMG, MAP, ALPHA] = imread (FILE)"],
  help: "Read a PNG or JPEG file as a matrix, or as three planes of red, green and blue.",
  params: [p.text("FILE"), p.optional(p.text("FORMAT"))],
  outputs: 3,
  run: ([name, extension], call) =>
    readImage(extension && !call.runtime.findFile(name) ? `${name}.${extension}` : name, call),
});

function paletteOf(map: Value, call: Call): number[][] {
  const [count, columns] = dimsOf(map);
  if (!isData(map) || columns !== 3 || count === 0) throw call.error("invalid MAP for indexed image");
  const parts = realParts(map);
  return Array.from({ length: count }, (_, row) =>
    [0, 1, 2].map((k) => Math.floor(255 * Math.min(Math.max(parts[row + k * count] || 0, 0), 1))),
  );
}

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
    const format = formatNamed(wanted);
    if (format !== "png" && format !== "jpg") notImplemented(`imwrite: the format '${wanted}'`);
    checkImage(image, call);
    if (given.numel === 0) throw call.error("invalid empty image");
    const settings = new Map(pairsOf(options, call).map(([key, value]) => [key.toLowerCase(), value]));
    const [height, width, planes = 1] = dimsOf(image);
    const isIndexed = palette !== undefined && planes === 1;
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
      return Math.round(full * Math.min(Math.max(k < planes ? parts[at + k * width * height] : alpha[at], 0), 1));
    });
    const [{ writePng, writeJpeg }, bitmap] = [
      imageCodecs(runtime),
      { width, height, channels, data, palette: isIndexed ? palette : undefined },
    ];
    writeFile(
      runtime,
      call.name,
      name,
      format === "png" ? writePng(bitmap) : writeJpeg(bitmap, toNumber(settings.get("quality") ?? 75)),
    );
  },
});

export const getframe = plotter({
  name: "getframe",
  usage: ["FRAME = getframe ()", "FRAME = getframe (H)"],
  help: "Take a picture of a figure, as a struct whose field cdata has its pixels.",
  isQuery: true,
  run(request, call) {
    const figure =
      request.args.length < call.args.length ? (request.axes.parent as GraphicsObject) : request.takeFigure();
    presenterOf(call.runtime).showFrame();
    return scalarStruct({
      cdata: channelPlanes(bitmapOf(call.runtime, figure, sizeOf(figure), 96), 0, 3),
      colormap: EMPTY,
    });
  },
});

export const frame2im = builtin({
  name: "frame2im",
  usage: ["[IMG, MAP] = frame2im (FRAME)"],
  help: "Return the image of a frame.",
  params: [p.struct("FRAME")],
  outputs: 2,
  run([frame], call) {
    const pixels = frame.fields.get("cdata");
    if (!pixels?.length) throw call.error("F must be a struct with the fields colormap and cdata");
    return [call.runtime.call("cat", 4, ...pixels), frame.get("colormap") ?? EMPTY];
  },
});

export const movie = plotter({
  name: "movie",
  usage: ["movie (FRAMES)", "movie (FRAMES, N, FPS)"],
  help: "Play frames from getframe N times. Where nobody watches, only the last frame is drawn.",
  outputs: 0,
  run(request, call) {
    const figure = request.takeFigure();
    const pictures = p
      .struct("FRAMES")
      .check(request.args.shift() ?? EMPTY, call)
      .fields.get("cdata");
    if (!pictures?.length) throw call.error("FRAMES must be a struct array with the field cdata");
    const [times = 1, rate = 12] = request.takeData(0, 2).map(toNumber);
    figure.removeChildren();
    const screen = figure
      .add("axes", {
        position: [0, 0, 1, 1],
        visible: "off",
        ydir: "reverse",
        xlimitmethod: "tight",
        ylimitmethod: "tight",
      })
      .add("image");
    for (let k = 0; call.runtime.host.showFigure && k < Math.abs(times) * pictures.length; k++) {
      screen.set({ cdata: pictures[k % pictures.length] });
      call.runtime.callable("pause")([1 / rate], 0);
    }
    screen.set({ cdata: pictures[pictures.length - 1] });
  },
});
