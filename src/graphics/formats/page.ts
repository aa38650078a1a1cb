/** A drawing in PDF's page operators. PostScript defines the same operators in its prologue, and so shares this. */
import { type Circle, type Drawing, type Picture, type Primitive, type Style, type Text, short } from "../drawing.js";
import { type Glyph, glyphsOf } from "../layout/fonts.js";
import { radians } from "../measures.js";
import type { Rgb } from "../scene.js";

/** How far the handles of a Bézier curve reach, for a quarter of a circle. */
const KAPPA = 0.5523;
const FIRST_CODE = 32;

/** Up to 224 glyphs of a standard font, by their codes. ASCII keeps its own. */
export interface PageFont {
  readonly base: string;
  readonly glyphs: Map<number, Glyph>;
}

/** What the two formats do differently. */
export interface Dialect {
  picture(picture: Picture): string;
  /** Operators that make the style's opacity take effect, and the style to paint with. */
  translucent(style: Style): { operators: string; style: Style };
}

const numbers = (...values: readonly number[]): string => values.map(short).join(" ");
const colorOf = (color: Rgb): string => color.map((part) => Number(part.toFixed(3))).join(" ");

function circlePath({ x, y, radius }: Circle): string {
  const quarters = [
    [1, 0],
    [0, 1],
    [-1, 0],
    [0, -1],
  ].map(([u, v]) => {
    const offsets = [u - KAPPA * v, v + KAPPA * u, KAPPA * u - v, KAPPA * v + u, -v, u];
    return `${numbers(...offsets.map((offset, i) => (i % 2 ? y : x) + radius * offset))} c`;
  });
  return `${numbers(x + radius, y)} m ${quarters.join(" ")} h`;
}

function piecePath(piece: readonly number[]): string {
  const steps: string[] = [];
  for (let i = 0; i < piece.length; i += 2)
    steps.push(`${short(piece[i])} ${short(piece[i + 1])} ${i === 0 ? "m" : "l"}`);
  return steps.join("\n");
}

export class PageWriter {
  /** The page calls font `i` `/Fi`. */
  readonly fonts: PageFont[] = [];

  constructor(private readonly dialect: Dialect) {}

  write({ height, items }: Drawing): string {
    return `1 0 0 -1 0 ${short(height)} cm 1 j\n${this.all(items)}\n`;
  }

  private all(items: readonly Primitive[]): string {
    return items.map((item) => this.one(item)).join("\n");
  }

  private one(item: Primitive): string {
    switch (item.kind) {
      case "path":
        return this.painted(
          item.pieces.map((piece) => piecePath(piece) + (item.isClosed ? " h" : "")).join("\n"),
          item,
        );
      case "circle":
        return this.painted(circlePath(item), item);
      case "text":
        return this.text(item);
      case "picture": {
        const { left, top, right, bottom } = item.box;
        return `q ${numbers(right - left, 0, 0, top - bottom, left, bottom)} cm ${this.dialect.picture(item)} Q`;
      }
      case "clipped": {
        const { left, top, right, bottom } = item.box;
        return `q ${piecePath([left, top, right, top, right, bottom, left, bottom])} h W n\n${this.all(item.items)}\nQ`;
      }
    }
  }

  private painted(path: string, wanted: Style): string {
    const isOpaque = (wanted.alpha ?? 1) === 1;
    const { operators, style } = isOpaque ? { operators: "", style: wanted } : this.dialect.translucent(wanted);
    const { fill, stroke } = style;
    const brush = fill ? `${colorOf(fill)} rg ` : "";
    const pen = stroke
      ? `${colorOf(stroke.color)} RG ${short(stroke.width)} w [${numbers(...stroke.dashes)}] 0 d `
      : "";
    const painted = `${brush}${pen}${path} ${fill ? (stroke ? "B*" : "f*") : stroke ? "S" : "n"}`;
    return operators === "" ? painted : `q ${operators} ${painted} Q`;
  }

  private encode(glyph: Glyph, base: string, character: string): { font: number; code: number } {
    const isAscii = character < "\x7f";
    for (let font = 0; ; font++) {
      const { glyphs, base: existing } = (this.fonts[font] ??= { base, glyphs: new Map() });
      if (existing !== base) continue;
      let code = isAscii ? character.charCodeAt(0) : 128;
      while (!isAscii && glyphs.has(code) && glyphs.get(code)?.name !== glyph.name) code++;
      if (code > 255) continue;
      glyphs.set(code, glyph);
      return { font, code };
    }
  }

  private text({ x, y, anchor, width, angle, runs }: Text): string {
    const [cos, sin] = [Math.cos(radians(angle)), Math.sin(radians(angle))];
    const shows: string[] = [];
    let along = -anchor * width;
    for (const run of runs) {
      const face = `${run.bold ? "Bold" : ""}${run.italic ? "Oblique" : ""}`;
      const characters = [...run.text];
      const groups: { font: number; start: number; text: string }[] = [];
      glyphsOf(run).forEach((glyph, i) => {
        const { font, code } = this.encode(
          glyph,
          glyph.isSymbol ? "Symbol" : `Helvetica${face && "-"}${face}`,
          characters[i],
        );
        if (groups.at(-1)?.font !== font || groups[groups.length - 1].text.length > 160)
          groups.push({ font, start: along, text: "" });
        const isPlain = code >= FIRST_CODE && code < 127 && !"()\\%".includes(characters[i]);
        groups[groups.length - 1].text += isPlain ? characters[i] : `\\${code.toString(8).padStart(3, "0")}`;
        along += (glyph.width * run.size) / 1000;
      });
      for (const { font, start, text } of groups)
        shows.push(
          `${colorOf(run.color)} rg BT /F${font} ${short(run.size)} Tf ${numbers(start, run.rise)} Td (${text}) Tj ET`,
        );
    }
    const turn = [cos, -sin, -sin, -cos].map((part) => Number(part.toFixed(5))).join(" ");
    return `q ${turn} ${numbers(x, y)} cm\n${shows.join("\n")} Q`;
  }
}
