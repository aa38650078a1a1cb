import { encode } from "fast-png";
import { bytesToText } from "../../values/bytes.js";
import { type Box, type Drawing, type Primitive, type Run, type Style, type Text, short } from "../drawing.js";
import type { Rgb } from "../scene.js";

const FONTS = "Helvetica, Arial, Arimo, 'Liberation Sans', 'Nimbus Sans', sans-serif";

/** Browsers want a newer word for sharp pixels, which older readers would take as an error if they saw it. */
const SHARP_PIXELS = "<style>@media all{image[image-rendering]{image-rendering:pixelated}}</style>";

function hex(color: Rgb | null): string {
  return color === null
    ? "none"
    : `#${color
        .map((part) =>
          Math.round(255 * part)
            .toString(16)
            .padStart(2, "0"),
        )
        .join("")}`;
}

function styleOf({ fill, stroke, alpha = 1 }: Style): string {
  const opacity = alpha < 1 ? ` ${fill ? "fill" : "stroke"}-opacity="${short(alpha)}"` : "";
  if (stroke === null) return `fill="${hex(fill)}"${opacity}`;
  const dashes = stroke.dashes.length > 0 ? ` stroke-dasharray="${stroke.dashes.map(short).join(" ")}"` : "";
  return `fill="${hex(fill)}" stroke="${hex(stroke.color)}" stroke-width="${short(stroke.width)}"${dashes}${opacity}`;
}

function placeOf({ left, top, right, bottom }: Box): string {
  return `x="${short(left)}" y="${short(top)}" width="${short(right - left)}" height="${short(bottom - top)}"`;
}

function spanOf({ text, size, rise, bold, italic, color }: Run, previous: Run | undefined): string {
  const drop = short((previous?.rise ?? 0) - rise);
  const face = `${bold ? ' font-weight="bold"' : ""}${italic ? ' font-style="italic"' : ""}`;
  const escaped = text.replace(/[<>&]/g, (sign) => (sign === "<" ? "&lt;" : sign === ">" ? "&gt;" : "&amp;"));
  return `<tspan font-size="${short(size)}" fill="${hex(color)}"${face}${drop === 0 ? "" : ` dy="${drop}"`}>${escaped}</tspan>`;
}

function textOf({ x, y, anchor, angle, runs }: Text): string {
  const turn = angle === 0 ? "" : ` transform="rotate(${short(-angle)} ${short(x)} ${short(y)})"`;
  const spans = runs.map((run, i) => spanOf(run, runs[i - 1])).join("");
  return `<text x="${short(x)}" y="${short(y)}" text-anchor="${["start", "middle", "end"][2 * anchor]}"${turn} xml:space="preserve">${spans}</text>`;
}

function elementOf(item: Primitive): string {
  switch (item.kind) {
    case "path": {
      const pieces = item.pieces.map((piece) => `M${piece.map(short).join(" ")}${item.isClosed ? "Z" : ""}`);
      return `<path d="${pieces.join("")}" ${styleOf(item)}/>`;
    }
    case "circle":
      return `<circle cx="${short(item.x)}" cy="${short(item.y)}" r="${short(item.radius)}" ${styleOf(item)}/>`;
    case "text":
      return textOf(item);
    case "picture": {
      const png = btoa(bytesToText(encode({ width: item.width, height: item.height, data: item.data, channels: 3 })));
      const crisp = item.width < item.box.right - item.box.left ? ' image-rendering="optimizeSpeed" ' : "";
      return `<image ${placeOf(item.box)} preserveAspectRatio="none"${crisp} xlink:href="data:image/png;base64,${png}"/>`;
    }
    case "clipped": {
      // Several figures may share a page, so equal names must mean equal shapes.
      const name = `clip${placeOf(item.box).replace(/[^-\d.]+/g, "_")}`;
      const items = item.items.map(elementOf).join("\n");
      return `<clipPath id="${name}"><rect ${placeOf(item.box)}/></clipPath>\n<g clip-path="url(#${name})">\n${items}\n</g>`;
    }
  }
}

export function toSvg({ width, height, items }: Drawing): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${short(width / 0.75)}" height="${short(height / 0.75)}" viewBox="0 0 ${short(width)} ${short(height)}" font-family="${FONTS}" fill-rule="evenodd" stroke-linejoin="round">
${SHARP_PIXELS}
${items.map(elementOf).join("\n")}
</svg>
`;
}
