/** Valid names. */
import { KEYWORDS } from "../../../grammar/tokens.js";
import { type Call, builtin, p } from "../../interpreter/declare.js";
import {
  Cell,
  type Value,
  dimsOf,
  isChar,
  isText,
  logicalArray,
  makeText,
  textCell,
  textCellColumn,
} from "../../values/index.js";
import { optionPairs } from "../options.js";

const LONGEST_NAME = 63;

export function isVariableName(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name) && !KEYWORDS.has(name);
}

export const isvarname = builtin({
  name: "isvarname",
  usage: ["TF = isvarname (NAME)"],
  help: "Tell whether NAME can name a variable.",
  params: [p.anyValue("NAME")],
  run: ([name]) => isText(name) && isVariableName(name.text),
});

export const iskeyword = builtin({
  name: "iskeyword",
  usage: ["TF = iskeyword (NAME)", "WORDS = iskeyword ()"],
  help: "Tell whether NAME is a keyword, or list the keywords.",
  params: [p.optional(p.text("NAME"))],
  run: ([name]) => (name === undefined ? textCellColumn([...KEYWORDS.keys()].sort()) : KEYWORDS.has(name)),
});

export const namelengthmax = builtin({
  name: "namelengthmax",
  usage: ["N = namelengthmax ()"],
  help: "Return the longest name that MATLAB accepts.",
  params: [],
  run: () => LONGEST_NAME,
});

const REPLACEMENTS = {
  underscore: (): string => "_",
  delete: (): string => "",
  hex: (character: string): string => `0x${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`,
};

function validName(name: string, style: keyof typeof REPLACEMENTS = "underscore", prefix = "x"): string {
  if (isVariableName(name)) return name;
  if (KEYWORDS.has(name)) return prefix + name[0].toUpperCase() + name.slice(1);
  const joined = name.trim().replace(/\s+(\S)/g, (_, next: string) => next.toUpperCase());
  return (/^[A-Za-z_]/.test(joined) ? joined : prefix + joined).replace(/\W/g, REPLACEMENTS[style]);
}

function renamed(names: Value, rename: (name: string) => string, call: Call): Value[] {
  const before = p.texts("STR").check(names, call);
  const after = before.map(rename);
  if (!(names instanceof Cell)) return [makeText(after[0]), after[0] !== before[0]];
  return [
    textCell(names.dims, after),
    logicalArray(
      dimsOf(names),
      after.map((name, i) => name !== before[i]),
    ),
  ];
}

export const makeValidName = builtin({
  name: "matlab.lang.makeValidName",
  usage: ['[NAMES, CHANGED] = matlab.lang.makeValidName (STR, "ReplacementStyle", STYLE, "Prefix", PREFIX)'],
  help: 'Turn strings into valid variable names. STYLE is "underscore", "delete" or "hex".',
  params: [p.anyValue("STR"), p.rest(p.anyValue("OPTION"))],
  outputs: 2,
  run([names, options], call) {
    let style: keyof typeof REPLACEMENTS = "underscore";
    let prefix = "x";
    const option = p.oneOf("OPTION", ["ReplacementStyle", "Prefix"]);
    for (const [name, value] of optionPairs(options, option, call, "property/value options must occur in pairs")) {
      if (name === "Prefix") prefix = p.text("OPTION").check(value, call);
      else style = p.oneOf("STYLE", ["underscore", "delete", "hex"]).check(value, call);
    }
    if (!isVariableName(prefix)) throw call.error(`invalid 'Prefix' value '${prefix}'`);
    return renamed(names, (name) => validName(name, style, prefix), call);
  },
});

export const genvarname = builtin({
  name: "genvarname",
  usage: ["NAMES = genvarname (STR)", "NAMES = genvarname (STR, EXCLUSIONS)"],
  help: "Turn strings into valid variable names that differ from each other and from EXCLUSIONS.",
  params: [p.anyValue("STR"), p.optional(p.texts("EXCLUSIONS"), [])],
  run([names, exclusions], call) {
    if (call.args.some((arg) => isChar(arg) && arg.rows > 1))
      throw call.error("several strings must be given as a cell array");
    const taken = new Set(exclusions);
    const unique = (name: string): string => {
      const stem = validName(name.replace(/\W/g, "_").replace(/^_/, "x_"));
      let candidate = stem;
      for (let n = 1; taken.has(candidate); n++) candidate = stem + (/\d$/.test(stem) ? "_" : "") + n;
      taken.add(candidate);
      return candidate;
    };
    return renamed(names, unique, call)[0];
  },
});
