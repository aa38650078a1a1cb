/** How an object of a `classdef` class is shown when the class has no `disp` of its own. */
import { type Value, classOf, dimsOf, dimsText, isText } from "../values/index.js";

/** Only text and a logical scalar show their contents. */
function summary(value: Value): string {
  if (typeof value === "boolean") return value ? "1" : "0";
  return isText(value) ? value.text : `[${dimsText(dimsOf(value))} ${classOf(value)}]`;
}

export function propertyListing(className: string, properties: readonly (readonly [string, Value])[]): string {
  const width = 6 + properties.reduce((widest, [name]) => Math.max(widest, name.length), 0);
  const lines = properties.map(([name, value]) => `${name.padStart(width)}: ${summary(value)}\n`);
  return `  ${className} object with properties:\n\n${lines.join("")}`;
}

export function propertyNameListing(className: string, names: readonly string[]): string {
  return `  ${className} object array with properties:\n\n${names.map((name) => `      ${name}\n`).join("")}`;
}
