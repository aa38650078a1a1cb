/** The circles, spokes and labels behind a polar plot. */
import { spanOf } from "../measures.js";
import type { Font, Mark, Pen } from "../scene.js";
import { roundedWithTicks, tickLabels } from "../ticks.js";
import type { Scale } from "./limits.js";
import type { GraphicsObject } from "./objects.js";
import { generated } from "./series-marks.js";

const FAINT: Pen = { color: [0.85, 0.85, 0.85], width: 0.5, style: "-" };
const DEGREE = Math.PI / 180;

export function polarGrid(axes: GraphicsObject, data: readonly Mark[], font: Font): { scale: Scale; marks: Mark[] } {
  const reach = data.reduce((most, { x, y }) => Math.max(most, spanOf(x.map((u, i) => Math.hypot(u, y[i])))[1]), 0);
  const { limits, ticks } = roundedWithTicks([0, reach * (1 - 1e-12) || 1], false);
  const radius = limits[1];
  const circle = (r: number): ReturnType<typeof generated> =>
    generated(121, 1, (i) => [[r * Math.cos(3 * i * DEGREE)], [r * Math.sin(3 * i * DEGREE)]]);
  const label = (text: string, r: number, degrees: number, size: number, isOutside: boolean): Mark => {
    const [cos, sin] = [Math.cos(degrees * DEGREE), Math.sin(degrees * DEGREE)];
    const anchor = isOutside ? ([Math.round(1 - cos) / 2, 0.5 + sin / 2] as const) : ([0.5, 0] as const);
    const point = { x: Float64Array.of(r * cos), y: Float64Array.of(r * sin), z: null };
    return {
      kind: "text",
      ...point,
      isRelative: false,
      label: { lines: [text], font: { ...font, size }, anchor, angle: 0 },
    };
  };
  const spokes = generated(12, 3, (k) => [
    [0, radius * Math.cos(30 * k * DEGREE), NaN],
    [0, radius * Math.sin(30 * k * DEGREE)],
  ]);
  const rim = { ...FAINT, color: font.color };
  const marks: Mark[] = [
    { kind: "faces", ...circle(radius), corners: 121, fill: axes.color("color"), alpha: 1, pen: rim },
    ...[spokes, ...ticks.slice(1, -1).map(circle)].map((points): Mark => ({
      kind: "line",
      ...points,
      pen: FAINT,
      marker: null,
    })),
    ...Array.from({ length: 12 }, (_, k) => label(String(30 * k), 1.03 * radius, 30 * k, font.size, true)),
    ...tickLabels(ticks, false).flatMap((text, k) =>
      k === 0 || (ticks.length > 5 && (ticks.length - k) % 2 === 0)
        ? []
        : label(text, ticks[k], 75, 0.8 * font.size, false),
    ),
  ];
  return {
    scale: { limits: [-1.17 * radius, 1.17 * radius], ticks: [], isLog: false },
    marks: axes.isOn("visible") ? marks : [],
  };
}
