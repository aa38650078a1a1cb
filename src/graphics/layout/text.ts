/** Sets labels. */
import type { Box, Primitive, Text } from "../drawing.js";
import { radians } from "../measures.js";
import type { Font, Interval, Label } from "../scene.js";
import { widthOf } from "./fonts.js";
import { type Point, around, boxHeight, boxWidth, polygon, strokeOf } from "./shapes.js";
import { runsOf } from "./tex.js";

// As fractions of the font's size.
const ASCENT = 0.85;
const DESCENT = 0.25;

/** What has been drawn, and the room that it takes. */
export interface Placed {
  readonly items: readonly Primitive[];
  readonly box: Box;
}

export function plainLabel(text: string, font: Font, anchor: Interval, angle = 0): Label {
  return { lines: text.split("\n"), font, anchor, angle };
}

export function placeLabel(label: Label, [x, y]: Point): Placed {
  const { font, anchor, angle } = label;
  let height = 0;
  const lines = label.lines.map((line) => {
    const runs = runsOf(line, font);
    const base = height + runs.reduce((most, run) => Math.max(most, run.rise + ASCENT * run.size), ASCENT * font.size);
    height = base + runs.reduce((most, run) => Math.max(most, DESCENT * run.size - run.rise), DESCENT * font.size);
    return { runs, base, width: runs.reduce((sum, run) => sum + widthOf(run), 0) };
  });
  const width = lines.reduce((widest, line) => Math.max(widest, line.width), 0);
  const [cos, sin] = [Math.cos(radians(angle)), Math.sin(radians(angle))];
  const turned = (along: number, down: number): Point => [x + along * cos + down * sin, y - along * sin + down * cos];
  const [left, top] = [-anchor[0] * width, -anchor[1] * height];
  const margin = label.border ? 3 : label.background ? 0.5 : 0;
  const [from, to] = [left - margin, left + width + margin];
  const corners = [
    turned(from, top - margin),
    turned(to, top - margin),
    turned(to, top + height + margin),
    turned(from, top + height + margin),
  ];
  const texts = lines.map(({ runs, base, width }): Text => {
    const [baseX, baseY] = turned(0, top + base);
    return { kind: "text", x: baseX, y: baseY, anchor: anchor[0], width, angle, runs };
  });
  const frame = polygon(corners.flat(), label.background ?? null, label.border ? strokeOf(label.border, 0.5) : null);
  return { items: [...frame, ...texts.filter((text) => text.width > 0)], box: around(corners) };
}

/** Puts a point of the label's upright bounding box at `point`, whatever its angle. */
export function placeByBox(label: Label, [x, y]: Point, [across, down]: Interval): Placed {
  const { box } = placeLabel(label, [0, 0]);
  return placeLabel(label, [x - box.left - across * boxWidth(box), y - box.top - down * boxHeight(box)]);
}

/** Moves the label just enough to lie within `bounds`. */
export function placeWithin(label: Label, [x, y]: Point, bounds: Box): Placed {
  const { box } = placeLabel(label, [x, y]);
  const shift = (before: number, after: number): number => Math.max(before, Math.min(after, 0));
  return placeLabel(label, [
    x + shift(bounds.left - box.left, bounds.right - box.right),
    y + shift(bounds.top - box.top, bounds.bottom - box.bottom),
  ]);
}

/** Shrinks a label that is longer than `room`, and breaks it between words if it would become too small to read. */
export function fitted(label: Label, room: number): Label {
  const lengthOf = (lines: readonly string[]): number =>
    boxWidth(placeLabel({ ...label, lines, angle: 0 }, [0, 0]).box);
  let { lines } = label;
  if (lengthOf(lines) * 0.75 > room) {
    lines = lines.flatMap((line) => {
      const spaces = [...line.matchAll(/ /g)].map(({ index }) => index);
      const middle = spaces.sort((a, b) => Math.abs(a - line.length / 2) - Math.abs(b - line.length / 2))[0];
      return middle === undefined || /[{$]/.test(line) || lengthOf([line]) <= room
        ? [line]
        : [line.slice(0, middle), line.slice(middle + 1)];
    });
  }
  const scale = Math.max(Math.min(room / lengthOf(lines), 1), 0.3) || 1;
  return { ...label, lines, font: { ...label.font, size: label.font.size * scale } };
}
