/** printf templates, parsed. */
import { fail } from "../values/index.js";

/** A width or precision that is absent, or that is a `*` and comes from the arguments. */
export const ABSENT = -1;
export const STARRED = -2;

export interface Conversion {
  /** The literal text that leads up to the conversion. */
  readonly before: string;
  /** As written, such as `%5.2f`. */
  readonly source: string;
  readonly letter: string;
  readonly width: number;
  readonly precision: number;
  readonly leftAligned: boolean;
  readonly zeroPadded: boolean;
  readonly alternate: boolean;
  /** What stands before a number that is not negative: "+", " " or nothing. */
  readonly plus: string;
  /** It has no flag and no `*`, and no size that needs a check. */
  readonly isPlain: boolean;
}

export interface Template {
  readonly conversions: readonly Conversion[];
  /** The literal text after the last conversion. */
  readonly tail: string;
}

function sizeOf(written: string | undefined): number {
  return written === undefined ? ABSENT : written === "*" ? STARRED : Number(written);
}

function isModest(written: string | undefined): boolean {
  return written === undefined || (written.length <= 2 && written !== "*");
}

/** The template's escapes are expanded already. `who` starts the error message. */
export function parseTemplate(text: string, who: string): Template {
  const pattern = /%([-+ 0#]*)(\*|\d+)?(?:\.(\*|\d*))?(?:[hl]?([diouxXc])|L?([feEgG])|([sp%]))/y;
  const conversions: Conversion[] = [];
  let before = "";
  let at = 0;
  for (let start = text.indexOf("%"); start >= 0; start = text.indexOf("%", at)) {
    before += text.slice(at, start);
    pattern.lastIndex = start;
    const match = pattern.exec(text) ?? fail(`${who}: invalid format specified`);
    const [source, flags, width, precision] = match;
    const letter = source[source.length - 1];
    at = start + source.length;
    if (letter === "%") {
      before += "%";
      continue;
    }
    conversions.push({
      before,
      source,
      letter,
      width: sizeOf(width),
      precision: sizeOf(precision),
      leftAligned: flags.includes("-"),
      zeroPadded: flags.includes("0"),
      alternate: flags.includes("#"),
      plus: flags.includes("+") ? "+" : flags.includes(" ") ? " " : "",
      isPlain: flags === "" && isModest(width) && isModest(precision),
    });
    before = "";
  }
  return { conversions, tail: before + text.slice(at) };
}
