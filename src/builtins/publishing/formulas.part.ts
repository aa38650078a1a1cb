/** LaTeX to MathML, which browsers typeset without a script. */
import mathFont from "@fontsource/dejavu-math/files/dejavu-math-latin-400-normal.woff2";
import temml from "temml";
import sheet from "temml/dist/Temml-Local.css";
import scriptFont from "temml/dist/Temml.woff2";

/** Temml's style sheet evens out the differences between browsers. Its small font has script capitals and primes. */
const CORRECTIONS = sheet
  .replace(/\/\*[^]*?\*\//g, "")
  .replace(/\s+/g, " ")
  .replace("Temml.woff2", scriptFont);

/** Without a font that is made for mathematics, which many systems lack, Chromium misplaces indices and limits. */
export const STYLE: string = `${CORRECTIONS}
@font-face { font-family: "DejaVu Math"; src: url(${mathFont}); }
math { font-family: "DejaVu Math", math; }
`;

/** Throws if the formula is wrong. */
export function toMathMl(latex: string, isDisplayed: boolean): string {
  return temml.renderToString(latex, { displayMode: isDisplayed, throwOnError: true });
}
