/** Reading real and complex numbers, as `str2double` does. */
import { Complex } from "../numeric/complex.js";
import { NA } from "../values/index.js";

const DECIMAL = String.raw`[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`;
const NUMBER = `${DECIMAL}|[iI][nN][fF]|NaN|NA`;
const SPACE = "[ \\t-\\r]*";
const PLAIN = new RegExp(`^${SPACE}${DECIMAL}${SPACE}$`);
const TERM = `${SPACE}([-+]?)${SPACE}(?:(${NUMBER})(?:${SPACE}(?:\\*${SPACE})?([ij]))?|[ij](?:${SPACE}\\*${SPACE}(${NUMBER}))?)${SPACE}`;
const ONE_TERM = new RegExp(`^${TERM}$`);
const TWO_TERMS = new RegExp(`^${TERM}(?=[-+])${TERM}$`);

/** The value of a term, or null if it overflows. */
function termValue(sign: string, written: string): number | null {
  if (written === "NA") return NA;
  const isInfinity = written.toLowerCase() === "inf";
  const size = isInfinity ? Infinity : Number(written);
  if (!isInfinity && Math.abs(size) === Infinity) return null;
  return sign === "-" ? -size : size;
}

/** NaN for anything but one number. Commas are ignored. */
export function parseNumber(text: string): number | Complex {
  if (PLAIN.test(text)) {
    const x = Number(text);
    return Number.isFinite(x) ? x : NaN;
  }
  const bare = text.replaceAll(",", "").trim().replace(/\s+/g, " ");
  const groups: (string | undefined)[] | null = ONE_TERM.exec(bare) ?? TWO_TERMS.exec(bare);
  if (groups === null) return NaN;
  const parts = new Float64Array(2);
  const seen = [false, false];
  for (let at = 1; at < groups.length; at += 4) {
    const [sign, leading, unit, trailing] = groups.slice(at, at + 4);
    const part = leading === undefined || unit !== undefined ? 1 : 0;
    const value = termValue(sign ?? "", leading ?? trailing ?? "1");
    if (value === null || seen[part]) return NaN;
    parts[part] = value;
    seen[part] = true;
  }
  return seen[1] ? new Complex(parts[0], parts[1]) : parts[0];
}
