/** A figure as the bytes of a file. The code that draws is loaded only here. */
import type * as Figures from "../../graphics/figures.part.js";
import type * as Images from "../../graphics/images.part.js";
import type { GraphicsObject } from "../../graphics/model/objects.js";
import { sizeOf, snapshot } from "../../graphics/model/snapshot.js";
import type * as Raster from "../../graphics/raster.part.js";
import type { Interval } from "../../graphics/scene.js";
import { FileError, type Runtime } from "../../interpreter/declare.js";
import { bytesToText, fail, fromUnicode, textToBytes } from "../../values/index.js";

export const FORMATS = ["svg", "png", "jpg", "pdf", "ps", "eps"] as const;
export type Format = (typeof FORMATS)[number];

export interface Paper {
  /** In points. */
  readonly size?: Interval;
  readonly dotsPerInch?: number;
}

const DOTS_PER_INCH = 150;
const MOST_PIXELS = 100e6;
/** The limit of libjpeg, which most programs read JPEG with. */
const LONGEST_JPEG_SIDE = 65_500;

/** The format for a device or a file's extension, which have several spellings. */
export function formatNamed(name: string): Format | undefined {
  const plain = name.toLowerCase().replace(/^(e?ps)c?2?$|^(pdf|png|svg|eps)(cairo|write|crop|16m|alpha)$/, "$1$2");
  return plain === "jpeg" ? "jpg" : plain === "postscript" ? "ps" : FORMATS.find((format) => format === plain);
}

export const imageCodecs = (runtime: Runtime): typeof Images => runtime.host.loadPart("images") as typeof Images;
const drawer = (runtime: Runtime): typeof Figures => runtime.host.loadPart("figures") as typeof Figures;

/** As a JavaScript string. */
export function svgOf(runtime: Runtime, figure: GraphicsObject, size?: Interval): string {
  const { layOut, toSvg } = drawer(runtime);
  return toSvg(layOut(snapshot(figure, size)));
}

export function bitmapOf(runtime: Runtime, figure: GraphicsObject, size: Interval, dotsPerInch: number): Images.Bitmap {
  const [across, down] = size.map((side) => Math.round((side * dotsPerInch) / 72));
  if (!(across >= 1 && down >= 1 && across * down <= MOST_PIXELS))
    fail(`cannot make a picture of ${across} by ${down} pixels`);
  const { rasterize } = runtime.host.loadPart("raster") as typeof Raster;
  const { width, height, data: rgba } = rasterize(svgOf(runtime, figure, size), across);
  const data = new Uint8Array(3 * width * height);
  for (let i = 0, from = 0; i < data.length; from++) if (from % 4 !== 3) data[i++] = rgba[from];
  return { width, height, channels: 3, data };
}

export function jpegOf(runtime: Runtime, caller: string, bitmap: Images.Bitmap, quality: number): Uint8Array {
  if (Math.max(bitmap.width, bitmap.height) > LONGEST_JPEG_SIDE)
    fail(`${caller}: a JPEG image has at most ${LONGEST_JPEG_SIDE} pixels on each side; use PNG`);
  return imageCodecs(runtime).writeJpeg(bitmap, quality);
}

/** The file `before` with the figure as one more page. Null if it is not a file of octavo's in that format. */
export function withPage(
  runtime: Runtime,
  figure: GraphicsObject,
  format: Format,
  paper: Paper,
  before: Uint8Array,
): Uint8Array | null {
  const { layOut, appendToPdf, appendToPostScript } = drawer(runtime);
  const drawing = layOut(snapshot(figure, paper.size ?? sizeOf(figure, true)));
  const file = (format === "pdf" ? appendToPdf : appendToPostScript)(bytesToText(before), drawing);
  return file === null ? null : textToBytes(file);
}

export function render(runtime: Runtime, figure: GraphicsObject, format: Format, paper: Paper = {}): Uint8Array {
  const { size = sizeOf(figure, true), dotsPerInch = DOTS_PER_INCH } = paper;
  if (format === "svg") return textToBytes(fromUnicode(svgOf(runtime, figure, size)));
  if (format === "png") return imageCodecs(runtime).writePng(bitmapOf(runtime, figure, size, dotsPerInch));
  if (format === "jpg") return jpegOf(runtime, "print", bitmapOf(runtime, figure, size, dotsPerInch), 92);
  const { layOut, toPdf, toPostScript } = drawer(runtime);
  const drawing = layOut(snapshot(figure, size));
  return textToBytes(format === "pdf" ? toPdf(drawing) : toPostScript(drawing, format === "eps"));
}

export function writeFile(runtime: Runtime, caller: string, name: string, bytes: Uint8Array): void {
  try {
    runtime.host.files.replaceFile(runtime.resolvePath(name), bytes);
    runtime.filesChanged();
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const folder = name.slice(0, Math.max(name.lastIndexOf("/"), 0));
    fail(
      error.code === "ENOENT" && folder
        ? `${caller}: directory ${folder} does not exist`
        : `${caller}: cannot write ${name}: ${error.message}`,
    );
  }
}

/** To a file, or with `|command` to that command's standard input. */
export function deliver(runtime: Runtime, caller: string, target: string, bytes: Uint8Array): void {
  if (!target.startsWith("|")) return writeFile(runtime, caller, target, bytes);
  const { host, directory, output } = runtime;
  if (host.shell === undefined) fail(`${caller}: there is no shell here to run '${target.slice(1)}'`);
  output.flush();
  const { status } = host.shell({ command: target.slice(1), directory, capture: false, input: bytes });
  if (status !== 0) fail(`${caller}: the command '${target.slice(1)}' failed with status ${status}`);
}
