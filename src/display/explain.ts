/** Why a value is shown as it is. All of it comes from the `Layout` that shows the value. */
import { powerOfTen } from "../numeric/digits.js";
import { counted } from "../text/columns.js";
import {
  classOf,
  dimsOf,
  dimsText,
  EMPTY,
  fail,
  isArrayValue,
  isChar,
  isEmpty,
  isFloatClass,
  isIntegerClass,
  makeText,
  NumArray,
  numelOf,
  scalarOf,
  scalarStruct,
  Sparse,
  Struct,
  toArray,
  type Value,
} from "../values/index.js";
import { type Explanation, paragraph, textOf } from "./explanations/explanation.js";
import { explainLayout } from "./explanations/layout.js";
import { bitsText, storedScalar, storedText } from "./explanations/stored.js";
import { remedyFor } from "./explanations/suggestions.js";
import { versionNote, versionsText } from "./explanations/versions.js";
import { type Layout, layoutOf } from "./layout.js";
import { pageCount, pageName, pageOf, shownArray } from "./pages.js";
import type { DisplaySettings } from "./settings.js";
import { dispText } from "./values.js";
import { sparseAnswer, storedElement } from "./sparse.js";

/** How many of the values in a container are explained. */
const MOST_PARTS = 6;

function hasOneLayout(value: Value): boolean {
  if (!isArrayValue(value) || value instanceof Sparse || isChar(value) || isEmpty(value)) return false;
  return dimsOf(value).length === 2 || isIntegerClass(classOf(value));
}

function isRealFloatScalar(array: NumArray): boolean {
  return array.numel === 1 && isFloatClass(array.cls) && !array.isComplex;
}

/** A value within a container, and where it is shown. */
interface Part {
  /** The code that leads to it. */
  readonly path: string;
  readonly value: Value;
  readonly indent: number;
  /** How many more levels of structs show their values. */
  readonly levels: number;
}

/** The values that a container shows one by one, or null for any other value. */
function partsOf({ path, value, indent, levels }: Part): { count: number; at: (i: number) => Part } | null {
  const inner = (suffix: string, part: Value, more = 0, left = levels): Part => ({
    path: path + suffix,
    value: part,
    indent: indent + more,
    levels: left,
  });
  if (typeof value !== "object" || hasOneLayout(value) || isChar(value) || isEmpty(value)) return null;
  if (value instanceof Sparse) {
    const columns = value.matrix.columnIndex();
    return {
      count: value.matrix.count,
      at: (i) => inner(`(${value.matrix.index[i] + 1},${columns[i] + 1})`, storedElement(value, i)),
    };
  }
  if (value instanceof NumArray)
    return { count: pageCount(value), at: (i) => inner(pageName(value.dims, i).replace("ans", ""), pageOf(value, i)) };
  if (value.kind === "cell" && value.dims.length === 2)
    return { count: value.numel, at: (i) => inner(`{${i + 1}}`, value.items[i], 2) };
  if (value.kind !== "struct" || value.numel !== 1 || levels <= 0) return null;
  const { names } = value;
  return { count: names.length, at: (i) => inner(`.${names[i]}`, value.get(names[i]) as Value, 4, levels - 1) };
}

/** The innermost parts, up to one more than are explained. */
function leavesOf(part: Part, found: Part[] = []): Part[] {
  const parts = partsOf(part);
  if (parts === null) found.push(part);
  else for (let i = 0; i < parts.count && found.length <= MOST_PARTS; i++) leavesOf(parts.at(i), found);
  return found;
}

function containerAnswer(value: Value): string {
  if (value instanceof Sparse) return sparseAnswer(value);
  if (value instanceof NumArray)
    return `Octave shows this array as ${pageCount(value)} matrices, called pages, and lays out each by itself.`;
  const parts = value instanceof Struct ? "fields of a struct" : "cells of a cell array";
  return `Octave lists the ${parts}, and lays out the value of each by itself.`;
}

function explainLeaf({ value, indent, path }: Part, settings: DisplaySettings): Explanation {
  const size = dimsText(dimsOf(value));
  if (hasOneLayout(value)) {
    const array = shownArray(toArray(value), settings);
    return explainLayout(toArray(value), array, layoutOf(array, settings, indent), settings);
  }
  if (value instanceof Sparse) return { answer: sparseAnswer(value) };
  if (isChar(value)) return { answer: "This is text, which Octave shows as it is, without quotes." };
  if (isEmpty(value)) return { answer: `This array is empty, so Octave shows only its size, ${size}.` };
  if (!(value instanceof Struct)) {
    const isCell = classOf(value) === "cell";
    return {
      answer: isCell
        ? "Of a cell array with more than two dimensions, Octave shows only the size."
        : `A ${classOf(value).replace("_", " ")} is shown in a way of its own, which no format changes.`,
    };
  }
  if (value.numel !== 1)
    return {
      answer:
        "For an array of structs, Octave lists only the names of the fields. Pick one struct by its number to see values.",
    };
  const levels = counted(Math.max(settings.structLevels, 0), "level");
  const hidden = leavesOf({ path, value, indent: 0, levels: Infinity }).filter(
    (leaf) => hasOneLayout(leaf.value) && numelOf(leaf.value) === 1,
  );
  return {
    answer: `Octave shows the values in nested structs only ${levels} deep, so here it gives just sizes and types. The function struct_levels_to_print changes that depth.`,
    notes: hidden
      .slice(0, MOST_PARTS)
      .map((leaf) => `By itself, ${leaf.path} would be shown as ${dispText(leaf.value, settings).trim()}.`),
  };
}

/** The reasons alone. `name` is the variable that holds the value, if one does. */
export function explanationOf(value: Value, settings: DisplaySettings, name: string): string {
  const { width } = settings;
  const whole = { path: name || "value", value, indent: 0, levels: settings.structLevels };
  if (partsOf(whole) === null) {
    const isNumber = hasOneLayout(value) && isRealFloatScalar(toArray(value));
    const stored = isNumber ? storedText(toArray(value), dispText(value, settings).trim(), width) : "";
    return (
      textOf(explainLeaf(whole, settings), width) + stored + (hasOneLayout(value) ? versionNote(value, settings) : "")
    );
  }
  const leaves = leavesOf(whole);
  // The steps of several values would bury the answers.
  const textFor = (leaf: Part): string => {
    const { answer, notes, ...rest } = explainLeaf(leaf, settings);
    return `${leaf.path}:\n${textOf({ answer, notes, ...(leaves.length === 1 ? rest : {}) }, width - 2).replace(/^(?=.)/gm, "  ")}`;
  };
  const more = leaves.length > MOST_PARTS ? "The others are laid out by the same rules.\n" : "";
  return paragraph(containerAnswer(value), width) + leaves.slice(0, MOST_PARTS).map(textFor).join("") + more;
}

/** What `explain` can be asked about besides the display. */
export const TOPICS = ["bits", "versions"] as const;

/** What `explain` prints: the value, and the reasons. */
export function explainText(
  value: Value,
  settings: DisplaySettings,
  name = "",
  topic?: (typeof TOPICS)[number],
): string {
  if (topic === "versions") return versionsText(value, settings);
  if (topic === undefined) return `${dispText(value, settings)}\n${explanationOf(value, settings, name)}`;
  if (!hasOneLayout(value) || !isRealFloatScalar(toArray(value)))
    fail('explain: "bits" needs one real number of class double or single');
  return `${dispText(value, settings)}\n${bitsText(toArray(value), settings.width)}`;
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
    remedy: makeText(remedyFor(array, layout)),
    ...(isRealFloatScalar(toArray(value)) ? scalarFacts(toArray(value)) : {}),
  });
}
