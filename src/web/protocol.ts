/** What passes between the page and the worker. Text is JavaScript strings here, not byte strings. */

/** A part of the output. */
export type Piece =
  | { readonly kind: "text" | "error" | "note" | "command"; readonly text: string }
  | { readonly kind: "value"; readonly text: string; readonly id: number }
  /** It replaces the earlier picture with the same `id`. */
  | { readonly kind: "figure"; readonly text: string; readonly id: number; readonly svg: string };

export interface Batch {
  /** What was shown before goes: by `clc`, or because more has come than the page would keep. */
  readonly erases: "cleared" | "overflowed" | null;
  readonly pieces: readonly Piece[];
}

/** The most output that either side keeps, as `weightOf` counts it: about 5,000 short lines. */
export const MOST_WEIGHT = 400_000;
const LINE_WEIGHT = 70;
const VALUE_WEIGHT = 130;
const FIGURE_WEIGHT = 4000;

export function textWeight(text: string): number {
  let weight = text.length;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) weight += LINE_WEIGHT;
  return weight;
}

/** Roughly what a piece costs to lay out. */
export function weightOf({ kind, text }: Piece): number {
  return textWeight(text) + (kind === "figure" ? FIGURE_WEIGHT : kind === "value" ? VALUE_WEIGHT : 0);
}

/** The controls of the display, named after the functions that they call. */
export interface Controls {
  readonly format: string;
  readonly output_precision: number;
  readonly fixed_point_format: boolean;
  readonly display_version: string;
}

export type Adjustment = readonly [name: keyof Controls, value: Controls[keyof Controls]];

export interface Variable {
  readonly name: string;
  readonly size: string;
  readonly className: string;
  readonly preview: string;
}

export interface Problem {
  readonly message: string;
  readonly line: number;
  /** In bytes, from 1. */
  readonly column: number;
}

/** How things stand after a request. */
export interface Outcome {
  readonly variables: readonly Variable[];
  readonly controls: Controls;
  /** The files that have changed, by their path from the home directory. Null for one that is gone. */
  readonly files: ReadonlyMap<string, Uint8Array | null>;
  /** The place in the editor's script at which it failed. */
  readonly problem: Problem | null;
}

/** What the page can ask of the worker. */
export interface Service {
  /** `channel` names the page's end of the relay, or is null where there is none. */
  start(channel: string | null, files: ReadonlyMap<string, Uint8Array>, adjustments: readonly Adjustment[]): Outcome;
  runScript(code: string): Outcome;
  runCommand(code: string): Outcome;
  /** Also gives the new text of each printed value, by its id. */
  adjust(adjustment: Adjustment): Outcome & { readonly texts: ReadonlyMap<number, string> };
  /** Null if the value is no longer kept. */
  explain(id: number): string | null;
  complete(line: string): [candidates: string[], word: string];
  /** Writes a file, or with null removes it. */
  putFile(path: string, bytes: Uint8Array | null): Outcome;
}

export interface Request {
  readonly id: number;
  readonly method: keyof Service;
  readonly args: readonly unknown[];
}

export type Message =
  | { readonly kind: "output"; readonly batch: Batch }
  | { readonly kind: "reply"; readonly id: number; readonly result: unknown }
  | { readonly kind: "failure"; readonly id: number; readonly message: string };

/** What a busy worker asks the page through the relay. Asking twice does no harm, so a lost answer loses nothing. */
export interface Question {
  readonly channel: string;
  /** Milliseconds for which the page may hold its answer back, if it has no news. */
  readonly wait: number;
  /** The line of input that is wanted. Each has a new number. */
  readonly input?: { readonly number: number; readonly prompt: string };
}

export interface Answer {
  readonly stop?: boolean;
  readonly line?: string;
}

/** The relay answers for this address, which is relative to the site. */
export const RELAY_PATH = "ask-the-page";
