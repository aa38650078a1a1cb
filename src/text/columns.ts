/** Names and prose, laid out for a screen. */
import { TextBuilder } from "./builder.js";

/** Lays names out down and then across, as `ls` does. */
export function inColumns(names: readonly string[], lineWidth: number, indent = ""): string {
  const width = names.reduce((widest, name) => Math.max(widest, name.length), 0) + 2;
  const rows = Math.ceil(names.length / Math.max(1, Math.floor((lineWidth - indent.length) / width)));
  const output = new TextBuilder();
  for (let row = 0; row < rows; row++) {
    output.add(indent);
    for (let i = row; i < names.length; i += rows)
      output.add(i + rows < names.length ? names[i].padEnd(width) : `${names[i]}\n`);
  }
  return output.text;
}

/** Breaks text between words, and ends each line with a newline. */
export function wrapped(text: string, lineWidth: number, indent: string): string {
  const room = Math.max(20, lineWidth - indent.length - 1);
  const lines = text.match(new RegExp(`\\S.{0,${room - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return lines.map((line) => `${indent}${line.trimEnd()}\n`).join("");
}

export function firstSentence(text: string): string {
  return /^.*?[^.]\.(?= [^a-z]|$)/.exec(text)?.[0] ?? text;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
