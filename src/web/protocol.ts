/** What passes between the page and the worker. Text is JavaScript strings here, not byte strings. */
import type { ScriptError } from "../api/script-error.js";
import type { DisplaySettings } from "../display/settings.js";
import type { Click, Scene, ViewChange } from "../graphics/scene.js";
import type { FileChange } from "./entries.js";

/** A path is relative to the home directory. One that starts with `/` is that of a text which is no file. */
export interface Place {
  readonly path: string;
  readonly line: number;
}

/** A part of the output. */
export type Piece =
  | { readonly kind: "text" | "error" | "note" | "command"; readonly text: string }
  /** A line of an error's report that stands for a place in the code. */
  | { readonly kind: "link"; readonly text: string; readonly place: Place }
  | { readonly kind: "value"; readonly text: string; readonly id: number }
  | FigurePiece;

/** With a scene it redraws the picture that has this `id`. Without one it says that the picture belongs here. */
export interface FigurePiece {
  readonly kind: "figure";
  readonly id: number;
  readonly number: number;
  readonly scene: Scene | null;
}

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
export function weightOf(piece: Piece): number {
  if (piece.kind === "figure") return FIGURE_WEIGHT;
  return textWeight(piece.text) + (piece.kind === "value" ? VALUE_WEIGHT : 0);
}

/** A change to the display, named after the function that makes it. */
export type Adjustment =
  | readonly ["format" | "display_version", string]
  | readonly ["output_precision", number]
  | readonly ["fixed_point_format", boolean];

/** The words of the `format` command that give these settings their mode. */
export const formatWords = ({ formatName }: DisplaySettings): string =>
  formatName.replace(/^(short|long|\+)(?=.)/, "$1 ");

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

/** How things stand after a request, and while the code waits for an answer. */
export interface State {
  readonly variables: readonly Variable[];
  readonly display: DisplaySettings;
  /** The current folder: "" for the home directory, and an absolute path for one that is outside it. */
  readonly directory: string;
  /** What the code has changed since the last state. */
  readonly files: readonly FileChange[];
  /** The number of the last letter that the worker has read. */
  readonly received: number;
}

export interface Script {
  readonly path: string;
  readonly text: string;
  /** It gets variables and functions of its own, new at each run, and its changes to the display end with it. */
  readonly isApart: boolean;
}

export interface Outcome {
  /** The innermost place at which it failed. */
  readonly problem: (Problem & Place) | null;
  /** The files that it has read. */
  readonly used: readonly string[];
}

export interface Start {
  /** The name of the page's end of the relay, or null where there is none. */
  readonly channel: string | null;
  /** The address of the folder that holds the worker. */
  readonly site: string;
  readonly files: readonly FileChange[];
  readonly display?: DisplaySettings;
  /** Values, pictures and letters are numbered from here, beyond those of earlier workers. */
  readonly firstId: number;
  readonly settings: Settings;
}

export interface Settings {
  /** The page has an editor that `edit` can open, and only one output, which each script clears. */
  readonly isPlayground?: boolean;
  /** The rest are for the library's session, whose caller may want neither input nor figures. */
  readonly takesInput?: boolean;
  readonly takesFigures?: boolean;
  readonly timeLimit?: number;
  readonly arrayLimit?: number;
}

export type SessionMethod =
  "run" | "get" | "set" | "variables" | "call" | "callFor" | "readFile" | "writeFile" | "close";
export type Failure = Omit<ScriptError, "name" | "stack" | "cause"> & { readonly name: string };

/** What the page can ask of the worker, which answers when it is not busy. */
export interface Service {
  runScript(script: Script): Outcome;
  runCommand(code: string): Outcome;
  /** Chooses whose variables are listed and reached by commands: those of the last script that ran apart, or the others. */
  choose(isApart: boolean): void;
  /** Null if the value is no longer kept. */
  explain(id: number): string | null;
  complete(line: string): [candidates: string[], word: string];
  /** Calls a method of the library's session. */
  use(method: SessionMethod, args: readonly unknown[]): { readonly value?: unknown; readonly failure?: Failure };
}

/** The lines of a text that have breakpoints, in order. Either side may change them. */
export interface Marks {
  readonly kind: "marks";
  readonly path: string;
  readonly lines: readonly number[];
}

/** What the page can tell the worker at any time. */
export type News =
  | { readonly kind: "stop" }
  | { readonly kind: "answer"; readonly question: number; readonly answer: string | Click | null }
  | { readonly kind: "files"; readonly changes: readonly FileChange[] }
  | { readonly kind: "folder"; readonly path: string }
  | Marks
  | { readonly kind: "adjust"; readonly adjustment: Adjustment }
  | { readonly kind: "view"; readonly picture: number; readonly change: ViewChange };

/** News goes both as a message and through the relay. The worker reads whichever comes first, and knows it by its number. */
export interface Letter {
  readonly kind: "letter";
  readonly number: number;
  readonly news: News;
}

export type ToWorker =
  | Letter
  | { readonly kind: "start"; readonly start: Start }
  | {
      readonly kind: "request";
      readonly id: number;
      readonly method: keyof Service;
      readonly args: readonly unknown[];
    };

/** What the running code waits for. */
export type Question =
  | { readonly kind: "line"; readonly prompt: string }
  /** The prompt of `keyboard` or of the debugger. */
  | { readonly kind: "command"; readonly prompt: string; readonly place: Place | null }
  | { readonly kind: "click"; readonly picture: number };

/** What the worker tells the page without being asked. */
export type Notice =
  | { readonly kind: "output"; readonly batch: Batch }
  | { readonly kind: "state"; readonly state: State }
  | { readonly kind: "question"; readonly number: number; readonly question: Question }
  /** The new text of each printed value, by its id. */
  | { readonly kind: "redraw"; readonly texts: ReadonlyMap<number, string> }
  | { readonly kind: "edit"; readonly path: string }
  | Marks
  /** These come from the library's session, which drops nothing. */
  | { readonly kind: "stdout" | "stderr"; readonly text: string }
  | { readonly kind: "svg"; readonly number: number; readonly svg: string | null };

export type ToPage =
  | Notice
  | { readonly kind: "reply"; readonly id: number; readonly result: unknown }
  | { readonly kind: "failure"; readonly id: number; readonly message: string };

/** How a busy worker asks the relay for letters. Asking twice does no harm, so a lost answer loses nothing. */
export interface Poll {
  readonly channel: string;
  /** The number of the last letter that it has read. */
  readonly received: number;
  /** Milliseconds for which the page may hold its answer back, if it has no news. */
  readonly wait: number;
}

/** The relay answers for this address, which is relative to the site. */
export const RELAY_PATH = "ask-the-page";
