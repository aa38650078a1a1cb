import type { Rgb } from "./scene.js";

const NAMED: readonly (readonly [string, Rgb])[] = [
  ["blue", [0, 0, 1]],
  ["black", [0, 0, 0]],
  ["k", [0, 0, 0]],
  ["red", [1, 0, 0]],
  ["green", [0, 1, 0]],
  ["yellow", [1, 1, 0]],
  ["magenta", [1, 0, 1]],
  ["cyan", [0, 1, 1]],
  ["white", [1, 1, 1]],
];

/** A name, the start of one, `#RGB` or `#RRGGBB`. */
export function namedColor(text: string): Rgb | null {
  if (/^#([0-9a-f]{3}){1,2}$/i.test(text)) {
    const width = (text.length - 1) / 3;
    const part = (k: number): number =>
      parseInt(text.slice(1 + k * width, 1 + (k + 1) * width), 16) / (16 ** width - 1);
    return [part(0), part(1), part(2)];
  }
  return NAMED.find(([name]) => text !== "" && name.startsWith(text.toLowerCase()))?.[1] ?? null;
}
