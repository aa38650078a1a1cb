/** Showing images, and the frames of movies. */
import { spanOf } from "../../graphics/measures.js";
import { colormapOf } from "../../graphics/model/colormaps.js";
import { imageMarks } from "../../graphics/model/field-marks.js";
import type { GraphicsObject, Settings } from "../../graphics/model/objects.js";
import { sizeOf } from "../../graphics/model/snapshot.js";
import { builtin, p } from "../../interpreter/declare.js";
import {
  EMPTY,
  type Value,
  classOf,
  dimsOf,
  isEmpty,
  matrix,
  numelOf,
  realParts,
  scalarStruct,
} from "../../values/index.js";
import type { Pair } from "../options.js";
import { channelPlanes, checkImage, readImage } from "./image-files.js";
import { bitmapOf } from "./rendering.js";
import { type Request, create, plotter } from "./request.js";
import { isHeld, presenterOf } from "./state.js";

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
  help: "Play frames from getframe N(1) times, all of them or those that the rest of N lists. Where nobody watches, only the last frame is drawn.",
  outputs: 0,
  run(request, call) {
    const figure = request.takeFigure();
    const pictures = p
      .struct("FRAMES")
      .check(request.args.shift() ?? EMPTY, call)
      .fields.get("cdata");
    if (!pictures?.length) throw call.error("FRAMES must be a struct array with the field cdata");
    if (pictures.some(isEmpty)) throw call.error("FRAMES must not be empty");
    const [repeats = 1, given = 12] = request.takeData(0, 2);
    if (request.args.length > 0) throw call.usageError();
    const [times, ...listed] = realParts(repeats);
    const rate = p.realScalar("FPS", "a numeric scalar > 0").check(given, call);
    if (!(rate > 0)) throw call.error("FPS must be a numeric scalar > 0");
    if (!Number.isInteger(times) || listed.some((index) => pictures[index - 1] === undefined))
      throw call.error("N must be a whole number, which indices into FRAMES may follow");
    const shown = listed.length > 0 ? listed.map((index) => pictures[index - 1]) : pictures;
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
    for (let k = 0; presenterOf(call.runtime).isWatched && k < Math.abs(times) * shown.length; k++) {
      screen.set({ cdata: shown[k % shown.length] });
      call.runtime.callable("pause")([1 / rate], 0);
    }
    screen.set({ cdata: shown[shown.length - 1] });
  },
});
