/** What the options of `regexp`, or `(?imsx)` within a pattern, can change about its meaning. */
export interface PatternOptions {
  readonly ignoreCase: boolean;
  /** `.` also matches a newline. */
  readonly dotAll: boolean;
  /** `^` and `$` also match at the ends of lines. */
  readonly lineAnchors: boolean;
  /** White space and `#` comments in the pattern are ignored. */
  readonly freeSpacing: boolean;
}

export const DEFAULT_OPTIONS: PatternOptions = {
  ignoreCase: false,
  dotAll: true,
  lineAnchors: false,
  freeSpacing: false,
};
