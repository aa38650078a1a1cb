/** Finds how a text table is written: its delimiter, its decimal mark, and the rows that hold its data. */
import type { Diagnostics } from "../values/index.js";
import { corrupt, quoted } from "./format.js";
import {
  BLANKS,
  type DecimalMark,
  NUMBER_PARSERS,
  type Row,
  isAmount,
  spellsNumber,
  splitRows,
  withoutAffixes,
} from "./table-fields.js";

/** A comma comes last, since it may also be a decimal mark between the others. */
const DELIMITERS = ["\t", ";", "|", ","];
/** The bytes that show the delimiter, and the rows that show the columns. */
const SAMPLE_BYTES = 1 << 16;
const SAMPLE_ROWS = 1000;

const countOf = <T>(items: readonly T[], test: (item: T, index: number) => boolean): number =>
  items.filter(test).length;
const isNumeric = (field: string): boolean => spellsNumber(field) || isAmount(field);
const hasNumber = ({ fields }: Row): boolean => fields.some(isNumeric);

/** How well one delimiter splits a sample. */
interface Trial {
  readonly delimiter: string;
  readonly rows: readonly Row[];
  /** The rows with a number and a second field. */
  readonly dataRows: readonly Row[];
  readonly numbers: number;
}

function trialOf(delimiter: string, sample: string, diagnostics: Diagnostics): Trial {
  const rows = splitRows(sample, delimiter, diagnostics);
  const dataRows = rows.filter((row) => (row.fields.length > 1 || delimiter === "") && hasNumber(row));
  return {
    delimiter,
    rows,
    dataRows,
    numbers: dataRows.reduce((sum, { fields }) => sum + countOf(fields, isNumeric), 0),
  };
}

/** Whether blanks split further what the delimiter left, as in `1,5 2,5`, or a header that it does not split. */
function isSplitByBlanks({ delimiter, rows, dataRows, numbers }: Trial, blanks: Trial): boolean {
  const isSeveral = (field: string): boolean =>
    /\s/.test(field) && (delimiter === "," || !spellsNumber(field)) && field.split(/\s+/).every(spellsNumber);
  if (2 * blanks.dataRows.length <= dataRows.length) return false;
  if (dataRows.some(({ fields }) => fields.some(isSeveral))) return true;
  if (blanks.numbers < numbers) return false;
  const [header, words] = [rows, blanks.rows].map((all) => all.findLast(({ line }) => line < dataRows[0].line));
  return header?.fields.length === 1 && blanks.dataRows.every(({ fields }) => fields.length === words?.fields.length);
}

/** `1,5` on each line is two columns, unless something hints at one column with decimal commas. */
function mayBeOneColumn({ rows, dataRows }: Trial, whole: Trial): boolean {
  if (!dataRows.every(({ line }) => whole.dataRows.some((row) => row.line === line))) return false;
  const header = rows.findLast(({ line }) => line < whole.dataRows[0].line);
  if (header !== undefined) return header.fields.length === 1;
  return whole.dataRows.length > dataRows.length || dataRows.some(({ fields }) => /^0\d/.test(fields[1]));
}

/** "" for a table of one column. `mark` is the decimal mark, if the user gave one. */
export function findDelimiter(text: string, mark: DecimalMark | undefined, diagnostics: Diagnostics): string {
  const sample = text.slice(0, text.indexOf("\n", SAMPLE_BYTES) + 1 || undefined);
  const trial = (delimiter: string): Trial => trialOf(delimiter, sample, diagnostics);
  const [whole, blanks] = [trial(""), trial(BLANKS)];
  const trials = DELIMITERS.filter((each) => each !== mark && sample.includes(each)).map(trial);
  const most = Math.max(0, ...trials.map(({ numbers }) => numbers));
  const best = trials.find(({ numbers }) => 2 * numbers > most);
  if (best?.delimiter === "," && mark === undefined && mayBeOneColumn(best, whole))
    corrupt('its commas may separate columns or be decimal marks: pass "Delimiter", "," or "DecimalSeparator", ","');
  if (best && 2 * best.dataRows.length > Math.max(whole.dataRows.length, blanks.dataRows.length))
    return isSplitByBlanks(best, blanks) ? BLANKS : best.delimiter;
  if (whole.dataRows.length > 0 && whole.dataRows.length >= blanks.dataRows.length) return "";
  if (blanks.numbers > blanks.dataRows.length) return BLANKS;
  const splitsText = trials.find(({ rows }) => 2 * countOf(rows, ({ fields }) => fields.length > 1) > rows.length);
  return splitsText?.delimiter ?? (blanks.dataRows.length > 0 ? BLANKS : "");
}

export function findDecimalMark(rows: readonly Row[], delimiter: string): DecimalMark {
  /** For each mark, a field that only it explains, and one such as `1,234` in which it may also group thousands. */
  const proof: Partial<Record<DecimalMark, string>> = {};
  const hint: typeof proof = {};
  for (const { fields } of rows) {
    for (const field of fields) {
      const hasComma = field.includes(",");
      if (!hasComma && (proof["."] !== undefined || !field.includes("."))) continue;
      const [withPoint, withComma] = [NUMBER_PARSERS["."], NUMBER_PARSERS[","]].map(
        (parse) => parse(withoutAffixes(field)) !== null,
      );
      if (withPoint && withComma) hint[hasComma ? "," : "."] ??= field;
      else if ((withPoint || withComma) && isNumeric(field)) proof[withPoint ? "." : ","] ??= field;
    }
  }
  const advice = 'pass "DecimalSeparator", "." or ","';
  if (proof["."] && proof[","]) corrupt(`it has both ${quoted(proof["."])} and ${quoted(proof[","])}: ${advice}`);
  if (proof["."] || proof[","] || !hint[","]) return proof[","] ? "," : ".";
  // Spreadsheets write semicolons in just those countries that write decimal commas.
  if (delimiter === ";" && !hint["."]) return ",";
  corrupt(`the comma in ${quoted(hint[","])} may be a decimal mark or group thousands: ${advice}`);
}

export interface Body {
  readonly rows: readonly Row[];
  /** Whether each column is mostly numbers. */
  readonly isNumericColumn: readonly boolean[];
}

function commonest(numbers: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].reduce((best, each) => ((each[1] - best[1] || each[0] - best[0]) > 0 ? each : best), [0, 0])[0];
}

/** A field with each number as 0 and each run of words as a, so that `2024-01-15` is like any other such date. */
const shapeOf = (field = ""): string => field.replace(/[a-z\x80-\xff][a-z\x80-\xff ]*/gi, "a").replace(/\d+/g, "0");

/** Drops the titles, headers and units above the data, unless `keepsTop`, and the notes below it. */
export function findBody(rows: readonly Row[], keepsTop: boolean, isMissing: (field: string) => boolean): Body {
  const first = Math.max(rows.findIndex(hasNumber), 0);
  const sample = rows.slice(first, first + SAMPLE_ROWS).filter(hasNumber);
  const width = commonest(sample.map(({ fields }) => fields.length));
  const typical = sample.filter(({ fields }) => fields.length >= width);
  const isText = (field = ""): boolean => !isMissing(field) && !isNumeric(field);
  const isNumericColumn = Array.from({ length: width }, (_, i) => {
    const numbers = countOf(typical, ({ fields }) => isNumeric(fields[i]));
    return numbers > 0 && numbers >= countOf(typical, ({ fields }) => isText(fields[i]));
  });
  const isData = ({ fields }: Row): boolean => {
    const counted = fields.filter((_, i) => isNumericColumn[i] ?? true);
    const [texts, numbers] = [countOf(counted, isText), countOf(counted, isNumeric)];
    if (texts === 0) return counted.length > 0;
    // A row of units may hold a 1 or a dash, and a row of data a word.
    const isUnits = counted.every((field) => field === "1" || !isNumeric(field));
    return !isUnits && (numbers > texts || (fields.length === width && isNumeric(counted[0])));
  };
  const labelShapes = isNumericColumn.flatMap((isNumbers, column) =>
    isNumbers ? [] : [{ column, shapes: new Set(typical.map(({ fields }) => shapeOf(fields[column]))) }],
  );
  /** A row whose numbers are all missing shows by its dates or names that it is data. */
  const hasLabelsOfData = (row: Row, neighbour: Row): boolean => {
    const labels = labelShapes.map(({ column }) => shapeOf(row.fields[column]));
    if (row.cells < width || !labelShapes.every(({ shapes }, i) => shapes.has(labels[i]))) return false;
    if (labels.some((shape) => /0.+0/.test(shape))) return true;
    const hasWords = row.fields.some((field, i) => isNumericColumn[i] && isText(field));
    return labels.some(Boolean) && !hasWords && Math.abs(row.line - neighbour.line) === 1;
  };
  /** Under a header, dashes say that the columns have no unit. */
  const isDashesUnderHeader = (index: number): boolean =>
    index > 0 && !hasNumber(rows[index - 1]) && rows[index].fields.every((field) => /^-?$/.test(field));
  const continuesUp = (index: number): boolean =>
    hasLabelsOfData(rows[index], rows[index + 1]) || (isData(rows[index]) && !isDashesUnderHeader(index));

  let top = keepsTop ? 0 : rows.findIndex((row) => row.fields.length >= width && hasNumber(row) && isData(row));
  if (top < 0) top = sample.length > 0 ? first : rows.length;
  while (top > 0 && top < rows.length && continuesUp(top - 1)) top--;
  let bottom = rows.findLastIndex(
    (row) => isData(row) || isNumeric(row.fields[0] ?? "") || (row.fields.length >= width && hasNumber(row)),
  );
  while (bottom >= 0 && bottom + 1 < rows.length && hasLabelsOfData(rows[bottom + 1], rows[bottom])) bottom++;
  return { rows: rows.slice(top, bottom + 1), isNumericColumn };
}
