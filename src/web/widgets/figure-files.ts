/** A figure as it is on screen, saved by the page alone. */
import type { Drawing } from "../../graphics/drawing.js";
import { toPdf } from "../../graphics/formats/pdf.js";
import { toSvg } from "../../graphics/formats/svg.js";
import { textToBytes } from "../../values/bytes.js";
import { element } from "./dom.js";

/** As `print` has it. */
const DOTS_PER_INCH = 150;

async function toPng(drawing: Drawing): Promise<Blob> {
  const image = element("img", { src: `data:image/svg+xml,${encodeURIComponent(toSvg(drawing))}` });
  await image.decode();
  const [width, height] = [drawing.width, drawing.height].map((side) => Math.round((side * DOTS_PER_INCH) / 72));
  const canvas = element("canvas", { width, height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, width, height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (png === null) throw new Error("the figure is too large");
  return png;
}

export const FIGURE_FORMATS: Readonly<Record<string, (drawing: Drawing) => string | Uint8Array | Promise<Blob>>> = {
  SVG: toSvg,
  PNG: toPng,
  PDF: (drawing) => textToBytes(toPdf(drawing)),
};
