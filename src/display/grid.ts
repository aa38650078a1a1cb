/** Renders the rows of a matrix, with its title, scale factor and column headings. */
import { exponentDigits, powerOfTen } from "../numeric/digits.js";
import { MANY_NUMBERS, NumberColumns, TextBuilder, alignRight } from "../text/index.js";
import { NumArray, allocate, checkedTextLength, isFloatClass } from "../values/index.js";
import { type ElementWriter, elementWriter } from "./elements.js";
import { COLUMN_GAP, type Layout } from "./layout.js";
import type { DisplaySettings } from "./settings.js";
import { rulesOf } from "./versions.js";

const TITLES = { diagonal: "Diagonal Matrix", permutation: "Permutation Matrix" } as const;

const LETTERS = new Map([
  ["fixed", "f"],
  ["exponent", "e"],
  ["general", "g"],
  ["whole", "g"],
]);

/** The blank line that follows a name or a title. */
export function blankLine(settings: DisplaySettings): string {
  return settings.compact && rulesOf(settings).fullyCompact ? "" : "\n";
}

function columnHeading(first: number, last: number): string {
  if (first === last) return ` Column ${first}:`;
  return ` Columns ${first} ${last === first + 1 ? "and" : "through"} ${last}:`;
}

/** Places off the diagonal hold a bare 0, as wide as a zero on it would be. */
function diagonalWriter(
  array: NumArray,
  write: ElementWriter,
  layout: Layout,
  settings: DisplaySettings,
): ElementWriter {
  const cls = array.cls === "single" ? "single" : "double";
  const zero = new NumArray(cls, [1, 1], allocate(cls, 1), array.im && allocate(cls, 1));
  const gap = alignRight("0", elementWriter(zero, layout, settings)(0).length);
  const { rows } = array;
  return (position) => (position % rows === Math.floor(position / rows) ? write(position) : gap);
}

/** Writes the rows of one page of an array. */
export class Grid {
  private readonly write: ElementWriter;
  private readonly isAligned: boolean;
  /** For a large real matrix whose elements are written as one of C's conversions would. */
  private readonly columns: NumberColumns | null;

  constructor(
    private readonly array: NumArray,
    private readonly layout: Layout,
    private readonly settings: DisplaySettings,
    private readonly indent: string,
  ) {
    checkedTextLength(array.numel * layout.columnCharge);
    const write = elementWriter(array, layout, settings);
    this.isAligned = layout.field.notation !== "signs" && layout.field.notation !== "free";
    this.write = this.isAligned && array.form === "diagonal" ? diagonalWriter(array, write, layout, settings) : write;
    const isPlain = LETTERS.has(layout.field.notation) && layout.scalePower === 0 && !settings.uppercase;
    const isLarge = array.numel >= MANY_NUMBERS && array.flat !== null && array.form === "full";
    this.columns = isPlain && isLarge ? new NumberColumns() : null;
  }

  /** `afterChunk` follows the rows of each chunk of columns. */
  pageText(page = 0, afterChunk = ""): string {
    const { array, layout, settings, indent } = this;
    const { columns } = array;
    const output = new TextBuilder();
    const blank = settings.compact ? "" : "\n";
    if (this.isAligned && array.form !== "full") output.add(`${TITLES[array.form]}\n${blankLine(settings)}`);
    if (layout.scalePower !== 0) {
      const factor = exponentDigits(powerOfTen(layout.scalePower), 1);
      output.add(`  ${factor.padEnd(rulesOf(settings).widerScaling ? 9 : 8)}*\n${blank}`);
    }
    const step = layout.chunkColumns || columns;
    for (let first = 0; first < columns; first += step) {
      const end = Math.min(first + step, columns);
      if (layout.chunkColumns > 0)
        output.add(`${first > 0 ? blank : ""}${indent}${columnHeading(first + 1, end)}\n${blank}`);
      this.addRows(output, page * array.rows * columns, first, end);
      output.add(afterChunk);
    }
    return output.text;
  }

  /** The blank line that ends some arrays under `format free`. */
  get ending(): string {
    const endsBlank = !isFloatClass(this.array.cls) || rulesOf(this.settings).plainFreeMatrices;
    return this.layout.field.notation === "free" && endsBlank ? "\n" : "";
  }

  private addRows(output: TextBuilder, offset: number, first: number, end: number): void {
    const { rows, range, cls } = this.array;
    const { write } = this;
    const isFree = this.layout.field.notation === "free";
    const gap = " ".repeat(this.isAligned ? COLUMN_GAP : !isFree ? 0 : isFloatClass(cls) ? 1 : COLUMN_GAP);
    const flushLeft = isFree && range !== null && rulesOf(this.settings).plainFreeMatrices;
    const margin = this.isAligned ? this.indent : isFree && range && !flushLeft ? " " : "";
    if (this.columns !== null) return output.add(this.numberRows(this.columns, offset, first, end));
    for (let row = 0; row < rows; row++) {
      output.add(margin + (flushLeft ? "" : gap) + write(offset + row + first * rows));
      for (let column = first + 1; column < end; column++) output.add(gap + write(offset + row + column * rows));
      output.add("\n");
    }
  }

  private numberRows(columns: NumberColumns, offset: number, first: number, end: number): string {
    const numbers = this.array.flat as Float64Array;
    const { rows } = this.array;
    const { notation, digits, width } = this.layout.field;
    const letter = LETTERS.get(notation) as string;
    const gap = " ".repeat(COLUMN_GAP);
    for (let row = 0; row < rows; row++) {
      columns.add(this.indent);
      for (let at = offset + row + first * rows; at < offset + end * rows; at += rows) {
        columns.add(gap);
        if (numbers[at] === 0 || !columns.addNumber(numbers[at], letter, digits, width)) columns.add(this.write(at));
      }
      columns.add("\n");
    }
    return columns.take();
  }
}
