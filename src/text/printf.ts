/** The printf engine: runs a template over the elements of its arguments. */
import {
  NumArray,
  type Value,
  checkedTextLength,
  fail,
  isArrayValue,
  isSparse,
  numelOf,
  toArray,
  wrongType,
  pollRunning,
} from "../values/index.js";
import { TextBuilder } from "./builder.js";
import { isFloatLetter, nonFiniteField, numberField, padded, textField } from "./conversions.js";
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
  argument = 0;
  position = 0;

  constructor(private readonly args: readonly Value[]) {}

  get exhausted(): boolean {
    return this.argument >= this.args.length;
  }

  get nextIsComplex(): boolean {
    const value = this.args[this.argument];
    return value instanceof NumArray && value.isComplex && value.im?.[this.position] !== 0;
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
    else if (value.cls === "char") text = value.text.slice(this.position);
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
  const width = conversion.width === STARRED ? starredSize(elements, who) : conversion.width;
  if (conversion.precision !== STARRED) return { ...conversion, width };
  const precision = starredSize(elements, who);
  return { ...conversion, width, precision: conversion.letter === "s" ? ABSENT : precision };
}

function field(conversion: Conversion, elements: Elements): string {
  const { letter } = conversion;
  if (letter === "s") {
    const text = elements.nextText();
    if (text !== null) return textField(text, conversion);
    // Octave prints nothing at all for a finite number that is not a character code.
    const x = elements.next();
    return typeof x !== "number" || Number.isFinite(x) ? "" : nonFiniteField(x, conversion);
  }
  const refusesComplex = !isFloatLetter(letter) && letter !== "c" && elements.nextIsComplex;
  const x = elements.next();
  if (x === null) return letter === "c" ? padded("", conversion) : "";
  if (refusesComplex && Number.isInteger(x)) {
    const type = letter === "d" || letter === "i" ? "int64" : "uint64";
    fail(`octave_base_value::${type}_scalar_value(): wrong type argument 'complex scalar'`);
  }
  return numberField(x, conversion);
}

/** Reuses the template while elements remain, and stops at the first conversion that finds none. */
export function applyTemplate(
  { conversions, tail }: Template,
  args: readonly Value[],
  who: string,
  trace?: (step: PrintfStep) => void,
): string {
  for (const value of args) if (!isArrayValue(value) && value.kind !== "handle") wrongType(value, who);
  const elements = new Elements(
    args.some(isSparse) ? args.map((value) => (isSparse(value) ? toArray(value) : value)) : args,
  );
  const output = new TextBuilder();
  let passes = 0;
  do {
    if (++passes % PASSES_PER_POLL === 0) pollRunning();
    for (let conversion of conversions) {
      if (conversion.width === STARRED || conversion.precision === STARRED)
        conversion = withStarredSizes(conversion, elements, who);
      const { argument, position: firstElement } = elements;
      if (elements.exhausted) {
        trace?.({ conversion, argument, firstElement, text: null });
        return output.text + conversion.before;
      }
      checkedTextLength(Math.max(conversion.width, conversion.precision));
      const text = field(conversion, elements);
      trace?.({ conversion, argument, firstElement, text });
      output.add(conversion.before);
      output.add(text);
    }
    output.add(tail);
  } while (conversions.length > 0 && !elements.exhausted);
  return output.text;
}

/** As `sprintf` with a template whose escapes are expanded already (see `escapedText`). */
export function formatText(template: string, args: readonly Value[], who = "sprintf"): string {
  return applyTemplate(parseTemplate(template, who), args, who);
}
