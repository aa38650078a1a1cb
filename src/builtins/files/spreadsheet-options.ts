/** What the readers and writers of text tables share: their options, and the guard against formulas. */
import { type Call, p } from "../../interpreter/declare.js";
import { NUMBER_PARSERS } from "../../storage/table-fields.js";
import { expandEscapes } from "../../text/index.js";
import { type Value, notImplemented } from "../../values/index.js";
import { optionPairs } from "../options.js";

export type Options<Name extends string> = ReadonlyMap<Name, Value>;

export function option<Name extends string, T>(
  options: Options<Name>,
  name: Name,
  kind: (name: string) => p.Check<T>,
  call: Call,
): T | undefined {
  const value = options.get(name);
  return value === undefined ? undefined : kind(name).check(value, call);
}

/** Checks the names of the options, and refuses a spreadsheet's own format. */
export function tableOptions<Name extends string>(
  file: string,
  args: readonly Value[],
  names: readonly Name[],
  call: Call,
): Options<Name> {
  const options = new Map(optionPairs(args, p.oneOf("each option's name", names), call));
  const type = option<string, string>(
    options,
    "FileType",
    (name) => p.oneOf(name, ["text", "delimitedtext", "spreadsheet"]),
    call,
  );
  if (type === "spreadsheet" || (type === undefined && /\.(xl[st][xmb]?|ods)$/i.test(file)))
    notImplemented(`${call.name} of a workbook, rather than of text such as CSV,`);
  return options;
}

const NAMED_DELIMITERS: ReadonlyMap<string, string> = new Map(
  Object.entries({ comma: ",", space: " ", tab: "\t", semi: ";", semicolon: ";", bar: "|" }),
);

export function delimiterOption(options: Options<string>, call: Call): string | undefined {
  const given = option(options, "Delimiter", p.texts, call);
  if (given === undefined) return undefined;
  const delimiter = NAMED_DELIMITERS.get(given[0]?.toLowerCase()) ?? expandEscapes(given[0] ?? "");
  if (given.length !== 1 || !/^[^"\r\n]+$/.test(delimiter))
    throw call.error("Delimiter must be one string, without quotes or line ends");
  return delimiter;
}

/** How a formula starts. Apostrophes before it count, so that `unguarded` can undo all that `guarded` does. */
const FORMULA = /^'*([\t\r]|\s*[-+=@])/;

/** An apostrophe keeps a spreadsheet from running text as a formula. */
export function guarded(text: string): string {
  return FORMULA.test(text) && !(/\d$/.test(text) && NUMBER_PARSERS["."](text) !== null) ? `'${text}` : text;
}

export function unguarded(field: string): string {
  return field.startsWith("'") && guarded(field.slice(1)) === field ? field.slice(1) : field;
}
