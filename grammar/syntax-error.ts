import type { Position } from "./tree.js";

export class SourceError extends Error {
  constructor(
    /** Octave's words for the problem. */
    readonly problem: string,
    readonly position: Position,
    /** Ours: what was expected. */
    readonly advice: string = "",
    /** More lines could still make the source valid, so a prompt should ask for them. */
    readonly incomplete: boolean = false,
  ) {
    super(problem);
  }
}

/** Brackets and blocks within each other. The parser recurses, and this keeps it well inside the stack. */
export const MAX_SOURCE_NESTING = 200;
