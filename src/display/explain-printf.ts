/** Which argument each conversion of a printf template takes. */
import { escapeText } from "../../grammar/print.js";
import { counted } from "../text/columns.js";
import { isFloatLetter, printableInteger } from "../text/conversions.js";
import { type PrintfStep, type Template, applyTemplate } from "../text/index.js";
import {
  NumArray,
  type Struct,
  type Value,
  isChar,
  makeText,
  numelOf,
  scalarStruct,
  structArray,
} from "../values/index.js";
import { shortestText } from "./explanations/explanation.js";

const MOST_LISTED = 24;
/** A million conversions would only be counted. */
const MOST_RECORDED = 10_000;

interface Run {
  readonly text: string;
  readonly steps: readonly PrintfStep[];
  readonly conversions: number;
  /** The conversion at which the data ran out. */
  readonly stop: PrintfStep | null;
  readonly passes: number;
}

function traced(template: Template, args: readonly Value[]): Run {
  const steps: PrintfStep[] = [];
  let conversions = 0;
  let stop: PrintfStep | null = null;
  const text = applyTemplate(template, args, 0, "explain", (step) => {
    if (step.text === null) stop = step;
    else if (conversions++ < MOST_RECORDED) steps.push(step);
  });
  const passes = Math.max(Math.ceil(conversions / Math.max(template.conversions.length, 1)), 1);
  return { text, steps, conversions, stop, passes };
}

function quoted(text: string): string {
  return `"${escapeText(text.length > 60 ? `${text.slice(0, 57)}...` : text)}"`;
}

function remark({ conversion: { letter }, text }: PrintfStep, x: number | bigint, value: Value): string {
  if (letter === "s") return text === "" && !isChar(value) ? ": not a character code, so %s prints nothing" : "";
  if (isChar(value) && letter !== "c") return ": the number that stands for this character";
  if (value instanceof NumArray && value.isComplex) return ": only the real part";
  const fallsBack = !isFloatLetter(letter) && Number.isFinite(Number(x)) && printableInteger(x, letter) === null;
  return fallsBack ? `: the number does not fit %${letter}, so it is shown as by %g` : "";
}

function stepLine(step: PrintfStep, args: readonly Value[]): string {
  const { conversion, argument, firstElement } = step;
  const value = args[argument];
  const lead = `  ${conversion.source.padEnd(8)} takes argument ${argument + 1}`;
  const gives = `gives ${quoted(step.text ?? "")}`;
  if (numelOf(value) === 0) return `${lead}, which is empty, and ${gives}`;
  if (conversion.letter === "s" && isChar(value))
    return `${lead}${firstElement > 0 ? ` from character ${firstElement + 1} on` : ""} and ${gives}`;
  if (conversion.letter === "s" && numelOf(value) > 1 && step.text !== "")
    return `${lead} as character codes, from element ${firstElement + 1} on, and ${gives}`;
  const x = value instanceof NumArray ? value.re[firstElement] : Number(value);
  const shown = typeof x === "bigint" ? `${x}` : shortestText(x, value instanceof NumArray && value.cls === "single");
  const element = numelOf(value) > 1 ? `, element ${firstElement + 1}` : "";
  return `${lead}${element} (${shown}) and ${gives}${remark(step, x, value)}`;
}

export function explainPrintf(template: Template, args: readonly Value[]): string {
  const { text, steps, conversions, stop, passes } = traced(template, args);
  const perPass = template.conversions.length;
  const elements = args.reduce<number>((sum, value) => sum + numelOf(value), 0);
  const lines = [
    "printf copies its template, and puts the next value in place of each % code.",
    `This template has ${counted(perPass, "such code")}, and the arguments hold ${counted(elements, "value")} in all.`,
  ];
  if (args.some((value) => value instanceof NumArray && value.rows > 1 && value.numel > value.rows))
    lines.push("A matrix is read column by column. Transpose it to print it row by row.");
  steps.slice(0, MOST_LISTED).forEach((step, i) => {
    if (i > 0 && i % perPass === 0) lines.push("Values remain, so the template is reused.");
    if (step.conversion.source.includes("*"))
      lines.push("  *        takes the width or precision from the arguments first");
    lines.push(stepLine(step, args));
  });
  if (conversions > MOST_LISTED) lines.push(`... and ${conversions - MOST_LISTED} more, in ${passes} passes in all.`);
  if (stop) lines.push(`Nothing is left for ${stop.conversion.source}, so the output is cut short just before it.`);
  if (perPass === 0 && args.length > 0)
    lines.push("With no % code, the template is printed once and the arguments are ignored.");
  return `${text}${text.endsWith("\n") ? "" : "\n"}\n${lines.join("\n")}\n`;
}

export function printfFacts(template: Template, args: readonly Value[]): Struct {
  const { text, steps, stop, passes } = traced(template, args);
  const records = steps.map((step) => ({
    conversion: makeText(step.conversion.source),
    argument: step.argument + 1,
    element: step.firstElement + 1,
    text: makeText(step.text ?? ""),
  }));
  return scalarStruct({
    text: makeText(text),
    passes,
    cut_short: stop !== null,
    steps: structArray([1, records.length], ["conversion", "argument", "element", "text"], records),
  });
}
