import { withinUnit } from "../measures.js";
import type { AxesScene, ColorData, Paint, Rgb } from "../scene.js";

/** The colour of item `i`. One colour may stand for all items, and NaN gives none. */
export function colorReader(
  { colormap, colorLimits: [low, high] }: AxesScene,
  { values, mapping }: ColorData,
): (i: number) => Rgb | null {
  if (mapping === "rgb") {
    const count = values.length / 3;
    const part = (at: number): number => withinUnit(values[at] || 0);
    return (i) => [part(i % count), part((i % count) + count), part((i % count) + 2 * count)];
  }
  const size = colormap.length / 3;
  const unit = colormap.map((part) => withinUnit(part || 0));
  const rows = Array.from({ length: size }, (_, row): Rgb => [unit[row], unit[row + size], unit[row + 2 * size]]);
  return (i) => {
    const value = values[i % values.length];
    const row = Math.floor(mapping === "scaled" ? ((value - low) / (high - low)) * size : value - 1);
    return rows[Math.min(Math.max(row, 0), size - 1)] ?? null;
  };
}

export function painter(axes: AxesScene, colors: ColorData | undefined): (paint: Paint, i: number) => Rgb | null {
  let read: ((i: number) => Rgb | null) | undefined;
  return (paint, i) => (paint !== "data" ? paint : colors ? (read ??= colorReader(axes, colors))(i) : null);
}
