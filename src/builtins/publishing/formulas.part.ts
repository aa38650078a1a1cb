/** LaTeX to MathML, which browsers typeset without a script. */
import temml from "temml";
import sheet from "temml/dist/Temml-Local.css";
import font from "temml/dist/Temml.woff2";

/** What evens out the differences between browsers. Its one small font has script capitals and primes. */
export const STYLE: string = `${sheet
  .replace(/\/\*[^]*?\*\//g, "")
  .replace(/\s+/g, " ")
  .replace("Temml.woff2", font)}\n`;

/** Throws if the formula is wrong. */
export function toMathMl(latex: string, isDisplayed: boolean): string {
  return temml.renderToString(latex, { displayMode: isDisplayed, throwOnError: true });
}
