/** What `publish` has gathered, for a writer to put into its format. */
import type { Outcome, Picture } from "./evaluation.js";
import type { Block } from "./markup.js";

export interface Part extends Outcome {
  readonly title: string;
  readonly blocks: readonly Block[];
  /** Empty if it is not to be shown. */
  readonly code: string;
}

export interface Report {
  readonly title: string;
  readonly introduction: readonly Block[];
  readonly parts: readonly Part[];
  /** The address of the script that makes the code runnable, or empty. */
  readonly runnable: string;
  /** These two give the address under which the output shows a picture. */
  addressOfFigure(picture: Picture): string;
  addressOfImage(source: string): string;
}

export function escapeHtml(text: string): string {
  const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
  return text.replace(/[&<>"]/g, (character) => entities[character]);
}

/** All snippets of a page share their variables, as the sections did. */
export const snippet = (code: string): string =>
  `<octavo-snippet session="published">${escapeHtml(code)}</octavo-snippet>`;

export const snippetScript = (address: string): string => `<script src="${escapeHtml(address)}" defer></script>`;
