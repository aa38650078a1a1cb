/** The printf engine: runs a template over the elements of its arguments. */
import {
  NumArray,
  type Value,
  checkedTextLength,
  fail,
  isSparse,
  numelOf,
  pollRunning,
  realParts,
  toArray,
  wrongType,
} from "../values/index.js";
import { TextBuilder } from "./builder.js";
import { DEFAULT_PRECISION, isFloatLetter, nonFiniteField, numberField, padded, textField } from "./conversions.js";
import { MANY_NUMBERS, NumberColumns } from "./number-columns.js";
import { ABSENT, type Conversion, STARRED, type Template, parseTemplate } from "./template.js";

const PASSES_PER_POLL = 1 << 14;

/** What one conversion took and gave. Positions count from 0. */
export interface PrintfStep {
  readonly conversion: Conversion;
  readonly argument: number;
  readonly firstElement: number;
  /** Null where the data had run out, which ends the output. */
  readonly text: string | null;
}

/** Hands out the elements of the arguments in storage order. An empty argument counts as one element, `null`. */
class Elements {
  position = 0;

  constructor(
    private readonly args: readonly Value[],
    public argument: number,
  ) {}

  get exhausted(): boolean {
    return this.argument >= this.args.length;
  }

  get nextIsComplex(): boolean {
    const value = this.args[this.argument];
    return value instanceof NumArray && value.isComplex && value.im?.[this.position] !== 0;
  }

  /** Null unless the next argument is one double. */
  nextScalar(): number | null {
    const value = this.args[this.argument];
    if (typeof value !== "number") return null;
    this.argument++;
    return value;
  }

  next(): number | bigint | null {
    const value = this.args[this.argument];
    if (!(value instanceof NumArray) || value.numel === 0) {
      this.argument++;
      return typeof value === "number" ? value : typeof value === "boolean" ? Number(value) : null;
    }
    const element = value.flat !== null ? value.flat[this.position] : value.re[this.position];
    this.advance(1, value.numel);
    return element;
  }

  /** The longest run of character codes from here on within one argument, or null if the next element is none. */
  nextText(): string | null {
    const value = this.args[this.argument];
    const count = numelOf(value);
    let text = "";
    if (!(value instanceof NumArray)) text = isByte(Number(value)) ? String.fromCharCode(Number(value)) : "";
    else if (value.cls === "char") text = this.position === 0 ? value.text : value.text.slice(this.position);
    else
      for (let i = this.position; i < count && isByte(Number(value.re[i])); i++)
        text += String.fromCharCode(Number(value.re[i]));
    if (text === "" && count > 0) return null;
    this.advance(text.length, count);
    return text;
  }

  private advance(steps: number, count: number): void {
    this.position += steps;
    if (this.position < count) return;
    this.position = 0;
    this.argument++;
  }
}

function isByte(x: number): boolean {
  return (x & 255) === x;
}

function starredSize(elements: Elements, who: string): number {
  if (elements.exhausted) fail("octave_base_value::double_value (): wrong type argument '<unknown type>'");
  const size = Number(elements.next() ?? fail("invalid conversion from real matrix to real scalar"));
  if (!Number.isInteger(size) || size < 0 || size >= 2 ** 31)
    fail(`${who}: invalid field width, must be integer >= 0 and <= INT_MAX`);
  return size;
}

function withStarredSizes(conversion: Conversion, elements: Elements, who: string): Conversion {
  if (conversion.width !== STARRED && conversion.precision !== STARRED) return conversion;
  const width = conversion.width === STARRED ? starredSize(elements, who) : conversion.width;
  if (conversion.precision !== STARRED) return { ...conversion, width };
  const precision = starredSize(elements, who);
  return { ...conversion, width, precision: conversion.letter === "s" ? ABSENT : precision };
}

function field(conversion: Conversion, elements: Elements): string {
  const { letter } = conversion;
  if (!conversion.isPlain) checkedTextLength(Math.max(conversion.width, conversion.precision));
  if (letter === "s") {
    const text = elements.nextText();
    if (text !== null) return textField(text, conversion);
    // Octave prints nothing at all for a finite number that is not a character code.
    const x = elements.next();
    return typeof x !== "number" || Number.isFinite(x) ? "" : nonFiniteField(x, conversion);
  }
  const scalar = elements.nextScalar();
  if (scalar !== null) return numberField(scalar, conversion);
  const refusesComplex = !isFloatLetter(letter) && letter !== "c" && elements.nextIsComplex;
  const x = elements.next();
  if (x === null) return letter === "c" ? padded("", conversion) : "";
  if (refusesComplex && Number.isInteger(x)) {
    const type = letter === "d" || letter === "i" ? "int64" : "uint64";
    fail(`octave_base_value::${type}_scalar_value(): wrong type argument 'complex scalar'`);
  }
  return numberField(x, conversion);
}

/** Adds one element, in the quick way if there is one. */
function addNumber(output: NumberColumns, x: number, conversion: Conversion): void {
  const { letter, width, precision } = conversion;
  const isDone =
    letter === "d"
      ? precision === ABSENT && Number.isInteger(x) && output.addNumber(x + 0, "f", 0, width)
      : output.addNumber(x, letter, precision === ABSENT ? DEFAULT_PRECISION : precision, width);
  if (!isDone) output.add(numberField(x, conversion));
}

/** As `applyTemplate`, for one long real array and plain conversions of numbers. */
function applyToMany({ conversions, tail }: Template, data: Float64Array): string {
  const output = new NumberColumns();
  let next = 0;
  for (let at = 0; at < data.length; at++) {
    if (at % PASSES_PER_POLL === 0) pollRunning();
    const conversion = conversions[next++];
    output.add(conversion.before);
    addNumber(output, data[at], conversion);
    if (next < conversions.length) continue;
    output.add(tail);
    next = 0;
  }
  return output.take() + (next === 0 ? "" : conversions[next].before);
}

function takesMany({ conversions }: Template, value: Value): value is NumArray {
  if (!(value instanceof NumArray) || value.numel < MANY_NUMBERS || value.cls !== "double") return false;
  return !value.isComplex && conversions.length > 0 && conversions.every((each) => each.isPlain && each.letter !== "s");
}

/** The arguments, with sparse ones in full. */
function printable(args: readonly Value[], first: number, who: string): readonly Value[] {
  let hasSparse = false;
  for (let i = first; i < args.length; i++) {
    const value = args[i];
    if (typeof value !== "object" || value.kind === "array" || value.kind === "handle") continue;
    hasSparse = value.kind === "sparse" || wrongType(value, who);
  }
  return hasSparse ? args.map((value) => (isSparse(value) ? toArray(value) : value)) : args;
}

/** Takes the arguments from `first` on. It reuses the template while elements remain, and stops at the first conversion that finds none. */
export function applyTemplate(
  template: Template,
  given: readonly Value[],
  first: number,
  who: string,
  trace?: (step: PrintfStep) => void,
): string {
  const args = printable(given, first, who);
  const only = args.length === first + 1 && trace === undefined ? args[first] : 0;
  if (takesMany(template, only)) return applyToMany(template, realParts(only));
  const { conversions, tail } = template;
  const elements = new Elements(args, first);
  // Most templates are used once, and need no builder.
  let earlier: TextBuilder | null = null;
  for (let passes = 1; ; passes++) {
    let text = "";
    let next = 0;
    for (; next < conversions.length; next++) {
      let conversion = conversions[next];
      if (!conversion.isPlain) conversion = withStarredSizes(conversion, elements, who);
      const { argument, position: firstElement } = elements;
      const piece = argument < args.length ? field(conversion, elements) : null;
      trace?.({ conversion, argument, firstElement, text: piece });
      text += conversion.before;
      if (piece === null) break;
      text += piece;
    }
    if (next === conversions.length) text += tail;
    checkedTextLength(text.length);
    if (next === 0 || elements.exhausted) return earlier === null ? text : earlier.text + text;
    (earlier ??= new TextBuilder()).add(text);
    if (passes % PASSES_PER_POLL === 0) pollRunning();
  }
}

/** As `sprintf` with a template whose escapes are expanded already (see `escapedText`). */
export function formatText(template: string, args: readonly Value[], who = "sprintf"): string {
  return applyTemplate(parseTemplate(template, who), args, 0, who);
}
