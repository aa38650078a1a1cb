/** The arguments, the example and the related functions that `help` shows after a function's summary. */
import type { Runtime } from "../../interpreter/declare.js";
import { wrapped } from "../../text/columns.js";
import type * as Lessons from "./lessons/lessons.part.js";

const INDENT = " ".repeat(5);
/** Longer names stand on a line of their own. */
const NAME_WIDTH = 14;

const lessonsOf = (runtime: Runtime): typeof Lessons => runtime.host.loadPart("lessons") as typeof Lessons;

/** It is "" for a function that has no lesson. */
export function lessonText(name: string, runtime: Runtime, width: number): string {
  const { LESSONS, OUTPUTS } = lessonsOf(runtime);
  const lesson = LESSONS.get(name);
  if (lesson === undefined) return "";
  const { remarks, parameters, example, related } = lesson;
  const column = Math.max(...parameters.map(([names]) => (names.length > NAME_WIDTH ? 0 : names.length)), 4) + 2;
  const explained = parameters.map(([names, meaning]) => {
    const text = wrapped(meaning, width, INDENT + " ".repeat(column));
    return INDENT + (names.length > NAME_WIDTH ? `${names}\n${text}` : names.padEnd(column) + text.trimStart());
  });
  const session = example.map((line, i) => `>> ${line}\n${OUTPUTS.get(name)?.[i] ?? ""}`).join("");
  const sections = [
    wrapped(remarks.join(" "), width, INDENT),
    explained.join(""),
    `${INDENT}Example:\n${session.trimEnd().replace(/^(?=.)/gm, `${INDENT}  `)}\n`,
    wrapped(`See also: ${related.join(", ")}.`, width, INDENT),
  ];
  return sections.map((section) => section && `\n${section}`).join("");
}

/** The prose of a lesson, for searching. */
export function lessonWords(name: string, runtime: Runtime): string {
  const lesson = lessonsOf(runtime).LESSONS.get(name);
  return lesson === undefined ? "" : [...lesson.remarks, ...lesson.parameters.map(([, meaning]) => meaning)].join(" ");
}
