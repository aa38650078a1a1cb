/** What passes between the server of the terminal's viewer and its page. */
import type { Click, Scene, ViewChange } from "../graphics/scene.js";

/** The page hears this whenever it changes, and fetches the figures whose versions it lacks. */
export interface FigureNews {
  readonly versions: readonly (readonly [number: number, version: number])[];
  /** The figure in which `ginput` waits for a click. Each wait has a new serial. */
  readonly picking: { readonly number: number; readonly serial: number } | null;
}

export interface ViewerFigure {
  readonly scene: Scene;
  /** The last move in each axes, which the scene may not have yet. */
  readonly changes: readonly ViewChange[];
}

export type ViewerReport =
  | { readonly kind: "move"; readonly number: number; readonly change: ViewChange }
  | { readonly kind: "click"; readonly serial: number; readonly click: Click | null };
