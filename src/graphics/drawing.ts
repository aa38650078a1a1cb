/** The primitives that every format draws. Lengths are in points, from the top left corner. */
import type { Rgb } from "./scene.js";

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface Stroke {
  readonly color: Rgb;
  readonly width: number;
  /** Lengths of dashes and gaps in turn. */
  readonly dashes: readonly number[];
}

export interface Style {
  /** By the even-odd rule. */
  readonly fill: Rgb | null;
  readonly stroke: Stroke | null;
  /** The opacity of the fill, or of the stroke where there is no fill. */
  readonly alpha?: number;
}

export interface Path extends Style {
  readonly kind: "path";
  /** Each piece is x and y in turn. */
  readonly pieces: readonly (readonly number[])[];
  readonly isClosed: boolean;
}

export interface Circle extends Style {
  readonly kind: "circle";
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

export interface Run {
  readonly text: string;
  readonly size: number;
  /** Above the base line. */
  readonly rise: number;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly color: Rgb;
}

/** One line of text. The point is on its base line, `anchor` of the way along its `width`. */
export interface Text {
  readonly kind: "text";
  readonly x: number;
  readonly y: number;
  readonly anchor: number;
  readonly width: number;
  readonly angle: number;
  readonly runs: readonly Run[];
}

export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** Red, green and blue of each pixel, row by row from the top. */
  readonly data: Uint8Array;
}

export interface Picture extends Pixels {
  readonly kind: "picture";
  readonly box: Box;
}

export interface Clipped {
  readonly kind: "clipped";
  readonly box: Box;
  readonly items: readonly Primitive[];
}

export type Primitive = Path | Circle | Text | Picture | Clipped;

export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly items: readonly Primitive[];
}

/** A length as the formats write it. */
export function short(length: number): number {
  return Math.round(length * 100) / 100;
}
