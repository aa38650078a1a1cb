/** Code that shows a value in another way. It spells the numbers out, since a variable may have changed or gone by then. */
import { magnitudeOf } from "../../numeric/digits.js";
import { type NumArray, imaginaryParts, realParts } from "../../values/index.js";
import { decimalsFor } from "../field.js";
import type { Layout } from "../layout.js";
import { type Suggestion, shortestText } from "./explanation.js";

/** Beyond this many digits, writing a number out helps nobody. */
const MOST_DIGITS = 40;
const LONGEST_CODE = 120;
const MOST_ELEMENTS = 10_000;

/** Some rows of numbers, and how many numbers of a row make one element. */
interface Table {
  readonly rows: readonly (readonly number[])[];
  readonly isComplex: boolean;
  readonly isSingle: boolean;
}

function tableOf(array: NumArray): Table {
  const [re, im] = [realParts(array), imaginaryParts(array)];
  const parts = (at: number): number[] => (im === null ? [re[at]] : [re[at], im[at]]);
  const row = (i: number): number[] =>
    Array.from({ length: array.columns }, (_, j) => parts(i + j * array.rows)).flat();
  return {
    rows: Array.from({ length: array.rows }, (_, i) => row(i)),
    isComplex: im !== null,
    isSingle: array.cls === "single",
  };
}

/** `conversion` is what follows the `%`, such as ".3f". */
function printfOf({ rows, isComplex, isSingle }: Table, conversion: string): string {
  const element = isComplex ? `%${conversion}%+${conversion.replace(/^\d+/, "")}i` : `%${conversion}`;
  const count = rows[0].length / (isComplex ? 2 : 1);
  const template =
    count > 3 ? `[repmat("${element} ", 1, ${count}) "\\n"]` : `"${Array<string>(count).fill(element).join(" ")}\\n"`;
  const numbers = rows.flat().map((x) => shortestText(x, isSingle));
  return `printf(${template}, ${numbers.join(", ")})`;
}

function fixedConversion({ rows }: Table, { request }: Layout): string | null {
  const finite = rows.flat().filter(Number.isFinite);
  // The layout can overlook a small element, where there is a zero too or where it counts as whole.
  const decimals = finite.reduce(
    (most, x) => (Number.isInteger(x) || !request ? most : Math.max(most, decimalsFor(x, request))),
    0,
  );
  const before = finite.reduce((most, x) => Math.max(most, magnitudeOf(x)), 1);
  return before + decimals > MOST_DIGITS ? null : `${rows.length > 1 ? before + decimals + 2 : ""}.${decimals}f`;
}

/** The significant digits that tell each number from its neighbours, and that keep `%g` from using an exponent. */
function digitsNeeded({ rows, isSingle }: Table): number {
  const count = (x: number): number =>
    Number(shortestText(x, isSingle))
      .toExponential()
      .replace(/e.*|\D/g, "").length;
  return rows.flat().reduce((most, x) => Math.max(most, count(x), magnitudeOf(Math.abs(x) < 1e17 ? x : 1)), 1);
}

/** Code that shows all of an array in exponent form without it, or "" if there is none. */
export function remedyFor(array: NumArray, layout: Layout): string {
  if (layout.field.notation !== "exponent" || array.numel > MOST_ELEMENTS) return "";
  const table = tableOf(array);
  const conversion = fixedConversion(table, layout);
  return conversion === null ? "" : printfOf(table, conversion);
}

function suggestionFor(table: Table, what: string, layout: Layout): Suggestion {
  const fixed = layout.field.notation === "exponent" ? fixedConversion(table, layout) : null;
  if (fixed !== null) return { purpose: `${what} without the exponent`, code: printfOf(table, fixed) };
  const isWhole =
    layout.field.notation === "whole" && table.rows.flat().every((x) => Math.floor(x) === x || Number.isNaN(x));
  if (isWhole) return { purpose: `${what} with decimals`, code: printfOf(table, ".2f") };
  const digits = digitsNeeded(table);
  const isPadded =
    layout.field.notation === "fixed" && layout.fit !== null && digits <= (layout.request?.precision ?? 0);
  return {
    purpose: `${what} ${isPadded ? "without zeros at the end" : "in full"}`,
    code: printfOf(table, digits <= 6 ? "g" : `.${digits}g`),
  };
}

/** For a large array, the suggestion is about its first two elements. */
export function suggestionsFor(array: NumArray, layout: Layout): Suggestion[] {
  if (layout.request === null && layout.field.notation === "integer") return [];
  const whole =
    array.numel <= LONGEST_CODE ? suggestionFor(tableOf(array), array.numel === 1 ? "it" : "them", layout) : null;
  if (whole !== null && (whole.code.length <= LONGEST_CODE || array.numel === 1)) return [whole];
  const [re, im] = [realParts(array), imaginaryParts(array)];
  const first = [0, 1].flatMap((at) => (im === null ? [re[at]] : [re[at], im[at]]));
  const table = { rows: [first], isComplex: im !== null, isSingle: array.cls === "single" };
  return [suggestionFor(table, "two of the elements", layout)];
}
