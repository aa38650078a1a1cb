/** Functions such as `lsode_options`, which keep a solver's settings under keywords that may be shortened. */
import { type Builtin, type StateKey, builtin, p } from "../../interpreter/declare.js";
import { formatText } from "../../text/index.js";
import { type Value, columnVector, isEmpty, isNumeric, isText, makeText, realParts } from "../../values/index.js";

function abbreviates(given: string, keyword: string): boolean {
  const words = keyword.split(" ");
  return given
    .trim()
    .toLowerCase()
    .split(/\s+/)
    .every((start, i) => words[i]?.startsWith(start));
}

export function keywordOptions(
  name: string,
  title: string,
  help: string,
  key: StateKey<Map<string, Value>>,
  checkOf: (keyword: string) => p.Check<Value>,
): Builtin {
  return builtin({
    name,
    usage: [`${name} ()`, `VALUE = ${name} (KEYWORD)`, `${name} (KEYWORD, VALUE)`],
    help,
    params: [p.optional(p.text("KEYWORD")), p.optional(p.anyValue("VALUE"))],
    run([given, value], call) {
      const settings = call.runtime.state(key);
      if (given === undefined) {
        const shown = (x: Value): string =>
          isText(x) ? x.text : Array.from(realParts(x), (part) => formatText("%g", [part])).join(" ");
        const rows = [["keyword", makeText("value")] as const, ["-------", makeText("-----")] as const, ...settings];
        const lines = rows.map(([keyword, x]) => `  ${keyword.padEnd(50)}  ${shown(x)}\n`);
        return call.runtime.output.write(`\nOptions for ${title} include:\n\n${lines.join("")}\n`);
      }
      const keyword = [...settings.keys()].find((candidate) => abbreviates(given, candidate));
      if (keyword === undefined) return call.runtime.warn("", `${name}: no match for \`${given}'`);
      if (value === undefined) return settings.get(keyword);
      settings.set(keyword, checkOf(keyword).check(value, call));
      return undefined;
    },
  });
}

export const numericSetting = p.paramKind<Value>("numeric", (value) =>
  isNumeric(value) && !isEmpty(value) ? columnVector(realParts(value).slice()) : undefined,
);
