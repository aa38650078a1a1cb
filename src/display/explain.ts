/** Why a value is shown as it is. All of it comes from the `Layout` that shows the value. */
import { powerOfTen } from "../numeric/digits.js";
import { counted } from "../text/columns.js";
import {
  EMPTY,
  NumArray,
  Sparse,
  type Struct,
  type Value,
  classOf,
  dimsOf,
  dimsText,
  isArrayValue,
  isChar,
  isEmpty,
  isFloatClass,
  isIntegerClass,
  makeText,
  scalarOf,
  scalarStruct,
  toArray,
} from "../values/index.js";
import { layoutLines, remedyFor } from "./explain-layout.js";
import { storedLines, storedScalar } from "./explain-scalar.js";
import { type Layout, layoutOf } from "./layout.js";
import { pageCount, pageName, pageOf, shownArray } from "./pages.js";
import type { DisplaySettings } from "./settings.js";
import { dispText } from "./values.js";
import { sparseLines, storedElement } from "./sparse.js";

/** How many parts of a container are explained, and how deep. */
const MOST_PARTS = 6;
const DEEPEST_PART = 2;

function hasOneLayout(value: Value): boolean {
  if (!isArrayValue(value) || value instanceof Sparse || isChar(value) || isEmpty(value)) return false;
  return dimsOf(value).length === 2 || isIntegerClass(classOf(value));
}

function isRealFloatScalar(array: NumArray): boolean {
  return array.numel === 1 && isFloatClass(array.cls) && !array.isComplex;
}

interface Explaining {
  readonly settings: DisplaySettings;
  /** The code that gives the value, for remedies. */
  readonly name: string;
  readonly depth: number;
  readonly indent: number;
}

function partLines(
  count: number,
  partAt: (i: number) => readonly [suffix: string, value: Value],
  outer: Explaining,
  indent: number,
): string[] {
  if (outer.depth >= DEEPEST_PART) return [];
  const lines: string[] = [];
  for (let i = 0; i < Math.min(count, MOST_PARTS); i++) {
    const [suffix, part] = partAt(i);
    const inner = { ...outer, name: outer.name + suffix, depth: outer.depth + 1, indent: outer.indent + indent };
    lines.push(`${inner.name}:`, ...linesFor(part, inner).map((line) => `  ${line}`));
  }
  return count > MOST_PARTS ? [...lines, `... and ${count - MOST_PARTS} more.`] : lines;
}

function linesFor(value: Value, explaining: Explaining): string[] {
  const { settings, name, depth, indent } = explaining;
  const size = dimsText(dimsOf(value));
  if (hasOneLayout(value)) {
    const array = shownArray(toArray(value), settings);
    const lines = layoutLines(array, layoutOf(array, settings, indent), settings, name);
    if (depth > 0 || !isRealFloatScalar(toArray(value))) return lines;
    return [...lines, ...storedLines(toArray(value), dispText(value, settings).trim())];
  }
  if (value instanceof Sparse) {
    const { count, index } = value.matrix;
    const columns = value.matrix.columnIndex();
    const element = (at: number) => [`(${index[at] + 1},${columns[at] + 1})`, storedElement(value, at)] as const;
    return [...sparseLines(value, name), ...partLines(count, element, explaining, 0)];
  }
  if (isChar(value)) return [`Text is shown as it is, without quotes. Its size in bytes is ${size}.`];
  if (isEmpty(value))
    return [`There are no elements to show: this is an empty ${classOf(value)} array of size ${size}.`];
  if (value instanceof NumArray) {
    const page = (i: number) => [pageName(value.dims, i).replace("ans", ""), pageOf(value, i)] as const;
    const pages = pageCount(value);
    return [`Each of the ${pages} pages has a layout of its own.`, ...partLines(pages, page, explaining, 0)];
  }
  if (typeof value === "object" && value.kind === "cell") {
    if (value.dims.length > 2) return ["A cell array of more than two dimensions shows only its size."];
    const item = (i: number) => [`{${i + 1}}`, value.items[i]] as const;
    return ["Each cell has a layout of its own.", ...partLines(value.numel, item, explaining, 2)];
  }
  if (typeof value === "object" && value.kind === "struct") {
    if (value.numel !== 1)
      return ["A struct array lists only its field names, unless print_struct_array_contents is on."];
    const { names } = value;
    const field = (i: number) => [`.${names[i]}`, value.get(names[i]) as Value] as const;
    const levels = counted(Math.max(settings.structLevels, 0), "level");
    const title = `Each field has a layout of its own. struct_levels_to_print shows values ${levels} deep.`;
    return [title, ...partLines(names.length, field, explaining, 4)];
  }
  return [`A ${classOf(value)} is shown as its own text, which no display setting changes.`];
}

/** The reasons alone. `name` is the variable that remedies refer to. */
export function explanationOf(value: Value, settings: DisplaySettings, name: string): string {
  return `${linesFor(value, { settings, name, depth: 0, indent: 0 }).join("\n")}\n`;
}

/** What `explain` prints: the value, and the reasons. */
export function explainText(value: Value, settings: DisplaySettings, name = "x"): string {
  return `${dispText(value, settings)}\n${explanationOf(value, settings, name)}`;
}

function layoutFacts({ field, request, fit, scalePower, columnCharge, chunkColumns }: Layout): Record<string, Value> {
  return {
    notation: makeText(field.notation),
    width: field.width,
    digits: field.digits,
    precision: request?.precision ?? EMPTY,
    largest: request?.survey.largest ?? EMPTY,
    smallest: request?.survey.smallest ?? EMPTY,
    whole: request?.survey.whole ?? EMPTY,
    digits_before: fit?.before ?? EMPTY,
    digits_after: fit?.after ?? EMPTY,
    needed: fit?.needed ?? EMPTY,
    allowed: fit?.allowed ?? EMPTY,
    scale: powerOfTen(scalePower),
    column_width: columnCharge,
    chunk_columns: chunkColumns,
  };
}

function scalarFacts(array: NumArray): Record<string, Value> {
  const { exact, previous, next, bits } = storedScalar(array);
  const { cls } = array;
  return { exact: makeText(exact), previous: scalarOf(cls, previous), next: scalarOf(cls, next), bits: makeText(bits) };
}

/** What `info = explain (x)` returns. */
export function explainFacts(value: Value, settings: DisplaySettings, name: string): Struct {
  const common = {
    class: makeText(classOf(value)),
    text: makeText(dispText(value, settings)),
    explanation: makeText(explanationOf(value, settings, name)),
  };
  if (!hasOneLayout(value)) return scalarStruct(common);
  const array = shownArray(toArray(value), settings);
  const layout = layoutOf(array, settings);
  return scalarStruct({
    ...common,
    ...layoutFacts(layout),
    remedy: makeText(remedyFor(array, layout, settings, name)),
    ...(isRealFloatScalar(toArray(value)) ? scalarFacts(toArray(value)) : {}),
  });
}
