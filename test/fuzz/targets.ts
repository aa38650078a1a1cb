// What gets fuzzed. Each target makes a trial from the dice and from our own valid samples.
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { BUILTINS } from "../../src/builtins/table.js";
import { FORMATS } from "../../src/storage/index.js";
import type { Dice } from "../conformance/dice.js";
import { start } from "../support/octavo.js";
import { mutated } from "./mutation.js";
import type { Trial } from "./trial.js";

const once = (make) => {
  let made;
  return () => (made ??= make());
};
const literal = (text) => `char ([${[...text].map((character) => character.charCodeAt(0))}])`;
const each = (...statements) => statements.map((statement) => `try, ${statement}; end`).join("\n");

const scripts = once(() => {
  const folder = fileURLToPath(new URL("../scripts", import.meta.url));
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".m"));
  return names.sort().map((name) => fs.readFileSync(`${folder}/${name}`, "latin1"));
});
/** Single lines get further than whole scripts, which stop at their first error. */
const paragraphs = once(() => scripts().flatMap((script) => script.split(/\n\n|\n(?=% )/)));
const lines = once(() =>
  scripts()
    .flatMap((script) => script.split("\n"))
    .filter((line) => /^\S.*\(/.test(line)),
);

const SOURCE_PIECES =
  `( ) [ ] { } , ; : ' " \n ... % %{\n %}\n @ @() . .' = == += ++ ~ ! && | end if for while do until function
  switch case try catch unwind_protect global persistent break return x varargin nargin [] {} '' 1i end+1 (:) {:} .a .(x) \\ ^ -`.split(
    " ",
  );

const source = (dice) => ({ code: mutated(dice, dice.pick(paragraphs, lines, lines)(), SOURCE_PIECES) });

export const VALUES = [
  ...["[]", "''", "{}", "zeros(0,3)", "struct()", "struct('a',{})", "@sin", "@(varargin) 1", "containers.Map()", "':'"],
  ...[
    "0",
    "1",
    "2",
    "3",
    "-1",
    "0.5",
    "NaN",
    "Inf",
    "-Inf",
    "1e10",
    "2^31",
    "1e308",
    "true",
    "1+2i",
    "single(2)",
    "int8(-3)",
  ],
  ...[
    "intmax('uint64')",
    "'a'",
    "'abc'",
    "['ab';'cd']",
    "char(255)",
    "'%d'",
    "'__proto__'",
    "[1 2 3]",
    "[3;1;2]",
    "1:4",
    "[2 2]",
  ],
  ...[
    "[4 1;2 3]",
    "ones(2,3)",
    "ones(2,2,2)",
    "eye(2)",
    "[NaN Inf;0 1]",
    "[1i 2;3 4]",
    "uint8([1 2 3])",
    "int64([1 2])",
  ],
  ...["[true false]", "[0 -1]", "{1}", "{'a','b'}", "{[],{}}", "{1,'a';2,'b'}", "struct('a',1)", "struct('a',{1,'x'})"],
];

export const builtinNames = once(() => [...new Set(BUILTINS.keys().map((key) => key.replace(/^@.*\//, "")))].sort());

export function callOf(name: string, args: readonly string[], outputs: number): string {
  return each(
    `${["", "a = ", "[a, b] = ", "[a, b, c] = "][outputs]}${name} (${args.join(", ")}); if (${outputs}) a, end`,
  );
}

function builtins(dice: Dice): Trial {
  const name = dice.pick(...builtinNames());
  // The words in quotes in a function's own help are its options.
  const { usage = [], help = "" } = BUILTINS.get(name) ?? {};
  const options = `${usage} ${help}`.match(/"[\w-]+"/g) ?? ["1"];
  const argument = () => dice.pick(...(dice.chance(0.15) ? options : VALUES));
  return {
    code: dice
      .times(20, () => callOf(name, dice.times(dice.pick(1, 2, 2, 3, 3, 4, 5), argument), dice.int(0, 3)))
      .join("\n"),
  };
}

const TEMPLATES = [
  "%d %5.2f %-8s|%+e\\n",
  "%*d %.*g %%",
  "%#o %X %c %lu %05i %a",
  "%f,%f",
  "%[a-z] %*s %3c %[^,]",
  "%q %n %10.3f32 %*[^\\n]",
];
const TEMPLATE_PIECES = [..."%*.-+ #0dsfgecxlh[]^\\", "999999999", "%%", "\\x", "\\7"];

function templates(dice: Dice): Trial {
  const template = literal(mutated(dice, TEMPLATES, TEMPLATE_PIECES));
  const input = literal(mutated(dice, ["12 3.5e2,abc -Inf\n0x1F 7", '1,2\n"a b",,4\n', "NaN NA 1+2i"], [..."\n,.e-"]));
  const args = dice.times(dice.int(0, 4), () => `, ${dice.pick(...VALUES)}`).join("");
  const calls = [
    `sprintf (t${args})`,
    `explain (t${args})`,
    "sscanf (s, t)",
    "[a, b] = sscanf (s, t, 'C')",
    "sscanf (s, t, [2, Inf])",
  ];
  const others = [
    "textscan (s, t)",
    "[a, b] = strread (s, t)",
    "num2str (pi, t)",
    "strftime (t, gmtime (0))",
    "datestr (1, t)",
    "datevec (s, t)",
  ];
  return { code: `t = ${template}; s = ${input};\n${each(...calls, ...others, "str2double (s)")}` };
}

const PATTERNS = [
  "^(\\w+)\\s*(?<n>[a-z]{2,3})$",
  "(?i)a(?=b)|(?<!c)d*?",
  "[[:alpha:]\\]-]+(?:x|\\d)\\1",
  "(?<a>.)(?<a>b)?\\b\\<e\\>",
  "(?#c)\\x{41}\\o101(?>a+)\\Z",
];
const PATTERN_PIECES = [
  ..."()[]{}|*+?^$.\\-,:",
  "(?",
  "(?<",
  "(?<=",
  "(?x)",
  "\\k<n>",
  "{2,}",
  "\\Q",
  "[^",
  "\xc3\xa9",
  "*+",
];

function patterns(dice: Dice): Trial {
  const pattern = literal(mutated(dice, PATTERNS, PATTERN_PIECES));
  const replacement = literal(mutated(dice, ["$1-$0\\n", "\\$2"], [..."$\\9"]));
  const option = dice.pick("'once'", "'emptymatch'", "'freespacing'", "'lineanchors'", "'ignorecase'");
  const calls = [
    `[a, b, c, d, e, f, g] = regexp (s, p, ${option})`,
    `regexprep (s, p, ${replacement})`,
    "glob (p)",
    "who (p)",
  ];
  return { code: `p = ${pattern}; s = ${literal("ab Abc d\nx1 \xc3\xa9 e")};\n${each(...calls)}` };
}

const SAVED = [
  "a = [1.5 2; 3 4]; b = 'text'; z = [1+2i 3];",
  "r = 1:5; d = eye (2); i = int16 ([1 2]); t = true; f = single (2); n = zeros (2, 1, 2);",
  "c = {1, 'a'; [], {2}}; s.x = 1; s.y.z = 'q'; p = struct ('k', {1, 2}); global g; g = 3;",
  "k = 2; h = @(x) k * x; named = @sin; m = ['ab'; 'cd'];",
];

const FILE_PIECES = [
  "\n",
  "# ",
  "# name: x\n",
  "# type: cell\n",
  "# rows: 1\n",
  "# ndims: 3\n",
  ",",
  ";",
  '"',
  "\r",
  "\0",
  "(",
  "[",
  "{",
];

/** Fuzzes what `writers` put into the file "data". */
function files(writers: readonly string[], readers: readonly string[]) {
  const samples = once(() =>
    writers.flatMap((writer) => {
      const { run, host } = start();
      run(`save_header_format_string (""); ${each(writer)}`);
      return host.files.stat("/home/data") ? [Buffer.from(host.files.readFile("/home/data")).toString("latin1")] : [];
    }),
  );
  return (dice) => ({ code: each(...readers), files: { data: mutated(dice, samples(), FILE_PIECES) } });
}

const saved = (options) =>
  files(
    SAVED.map((variables) => `${variables} save ${options} data`),
    [
      "x = load ('data'), isequal (x, x); save ('-text', 'copy', 'x'); save ('-v6', 'copy', 'x')",
      `y = 1; save -append ${options} data y`,
    ],
  );
const written = (text) => `f = fopen ("data", "w"); fputs (f, ${text}); fclose (f)`;

export const TARGETS: Record<string, (dice: Dice) => Trial> = {
  source,
  builtins,
  templates,
  patterns,
  ...Object.fromEntries(FORMATS.map(({ options }) => [`save${options[0]}`, saved(options[0])])),
  "save-zip": saved("-zip -binary"),
  tables: files(['"x,y\\n1,2.5\\n3,\\n"', '"% c\\n1 2 3\\n4 5 6\\n"', '"a;1;2i\\r\\n\\"b\\";3;4\\r\\n"'].map(written), [
    "load data",
    "csvread ('data')",
    "dlmread ('data', '', 1, 0)",
    "importdata ('data')",
    "textread ('data', '%s')",
  ]),
  json: files([`'{"a":[1,null,2.5e3],"b":[{"c":"\\u00e9"},{"c":[[true],[false]]}]}'`].map(written), [
    "jsonencode (jsondecode (fileread ('data')))",
  ]),
  images: files(
    ["png", "jpg"].map((type) => `imwrite (uint8 (magic (4)), "data", "${type}")`),
    ["imread ('data')"],
  ),
};
