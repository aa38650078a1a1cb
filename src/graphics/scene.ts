/** A figure as plain data, with its limits and ticks settled. The model writes it, and the layout reads it. */

/** Each from 0 to 1. */
export type Rgb = readonly [number, number, number];
export type Interval = readonly [number, number];
export type Triple<T> = readonly [T, T, T];
/** Left, bottom, width and height, as fractions of the figure. */
export type Place = readonly [number, number, number, number];

export const BLACK: Rgb = [0, 0, 0];
export const WHITE: Rgb = [1, 1, 1];

/** One colour for each point, face or pixel. */
export interface ColorData {
  /** For "rgb", all the reds, then the greens, then the blues. */
  readonly values: Float64Array;
  /** "scaled" spreads the colour limits over the colour map, and "direct" counts its rows from 1. */
  readonly mapping: "scaled" | "direct" | "rgb";
}

/** "data" takes each colour from the mark's `colors`. Null draws nothing. */
export type Paint = Rgb | "data" | null;

export interface Pen {
  readonly color: Paint;
  readonly width: number;
  /** "-", "--", ":" or "-.". */
  readonly style: string;
}

export interface Marker {
  readonly shape: string;
  /** In points: one for all, or one for each point. */
  readonly sizes: ArrayLike<number>;
  readonly edge: Paint;
  readonly face: Paint;
  readonly width: number;
}

export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array | null;
}

interface Readable {
  /** The points that a reader is told of, where they are not the drawn ones. Null for what is only decoration. */
  readonly readings?: Points | null;
}

/** A point that is not finite makes a gap. */
export interface LineMark extends Points, Readable {
  readonly kind: "line";
  readonly pen: Pen | null;
  readonly marker: Marker | null;
  readonly colors?: ColorData;
}

/** Polygons of `corners` points each. */
export interface FacesMark extends Points, Readable {
  readonly kind: "faces";
  readonly corners: number;
  readonly fill: Paint;
  readonly alpha: number;
  readonly pen: Pen | null;
  readonly colors?: ColorData;
  /** NaN separates the rings of one polygon, and a ring within another is a hole. */
  readonly hasRings?: boolean;
  /** It stands on a base line, which a logarithmic axis puts at its own end. */
  readonly hasBase?: boolean;
}

/** Its two points are the outer corners of the first and the last pixel. Pixels are in column-major order. */
export interface ImageMark extends Points {
  readonly kind: "image";
  readonly rows: number;
  readonly columns: number;
  readonly colors: ColorData;
}

export interface Font {
  readonly size: number;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly color: Rgb;
  /** "tex", "latex" or "none". */
  readonly interpreter: string;
}

export interface Label {
  /** JavaScript strings, not byte strings. */
  readonly lines: readonly string[];
  readonly font: Font;
  /** The point of the text's box that is placed, from 0 at the left and top to 1 at the right and bottom. */
  readonly anchor: Interval;
  /** Degrees, anticlockwise. */
  readonly angle: number;
  readonly background?: Rgb | null;
  readonly border?: Rgb | null;
}

export interface TextMark extends Points {
  readonly kind: "text";
  readonly label: Label;
  /** Its point is a fraction of the axes, not data. */
  readonly isRelative: boolean;
}

export type Mark = LineMark | FacesMark | ImageMark | TextMark;

/** One of the three directions of an axes. */
export interface Ruler {
  readonly limits: Interval;
  readonly isLog: boolean;
  readonly isReversed: boolean;
  readonly ticks: readonly number[];
  readonly tickLabels: readonly string[];
  /** The ticks and labels that the script has set, which stay when the limits change. */
  readonly givenTicks: readonly number[] | null;
  readonly givenLabels: readonly string[] | null;
  readonly tickLabelAngle: number;
  readonly minorTicks: readonly number[];
  readonly hasMinorTicks: boolean;
  readonly hasGrid: boolean;
  readonly hasMinorGrid: boolean;
  /** "far" is the top or the right. */
  readonly side: "near" | "far" | "origin";
  readonly color: Rgb | null;
  readonly label: Label | null;
}

export interface LegendScene {
  readonly entries: readonly { readonly text: string; readonly marks: readonly Mark[] }[];
  readonly font: Font;
  readonly title: Label | null;
  readonly location: string;
  readonly place: Place | null;
  readonly columns: number;
  readonly fill: Rgb | null;
  readonly border: Rgb | null;
}

/** What zooming, panning and turning change. */
export interface Viewpoint {
  readonly limits: Triple<Interval>;
  readonly view: Interval;
}

/** A reader's move, on its way to the model. */
export interface ViewChange extends Viewpoint {
  /** The `id` of the axes. */
  readonly axes: string;
  /** It is greater for a later change. */
  readonly stamp: number;
}

/** A point that a reader has chosen for `ginput`. */
export interface Click {
  readonly axes: string;
  readonly x: number;
  readonly y: number;
  /** 1 for the left button, 2 for the middle one and 3 for the right one. */
  readonly button: number;
}

export interface AxesScene {
  /** It changes when a new plot replaces the old one, so that a move that comes late is left out. */
  readonly id: string;
  readonly role: "plain" | "polar" | "overlay";
  /** The viewpoint from before any zooming, panning and turning, or null if it is the present one. */
  readonly home: Viewpoint | null;
  /** The stamp of the last `ViewChange` that the model has taken. */
  readonly stamp: number;
  /** Where the box would like to be. It shrinks until its labels fit within `outer`. */
  readonly inner: Place;
  readonly outer: Place;
  readonly isVisible: boolean;
  readonly background: Rgb | null;
  readonly hasBox: boolean;
  readonly lineWidth: number;
  readonly ticksPointOut: boolean;
  readonly grid: { readonly color: Rgb; readonly alpha: number; readonly style: string };
  readonly font: Font;
  readonly title: Label | null;
  readonly rulers: Triple<Ruler>;
  /** Azimuth and elevation, in degrees. */
  readonly view: Interval;
  /** The proportions of the box, or null if it fills its place. */
  readonly aspect: Triple<number> | null;
  readonly colorLimits: Interval;
  /** All the reds, then the greens, then the blues. */
  readonly colormap: Float64Array;
  readonly marks: readonly Mark[];
  readonly legend: LegendScene | null;
  readonly colorbar: { readonly side: string; readonly axes: AxesScene } | null;
}

export interface Scene {
  /** In points. */
  readonly width: number;
  readonly height: number;
  readonly background: Rgb | null;
  readonly axes: readonly AxesScene[];
}
