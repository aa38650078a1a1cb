/** The same as in package.json, which a test checks. */
export const VERSION = "0.1.0";

/** The release whose language and output octavo follows. */
export const OCTAVE_VERSION = "7.3.0";
