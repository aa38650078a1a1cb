// Measures octavo against an installed GNU Octave 7.3.
// usage: npm run conformance -- [MEASURE-PREFIX...] [--seed N] [--count N] [--show N] [--file NAME] [--matlab DIR] [--floors]
//   --file    only this file of Octave's tests
//   --matlab  also load the MAT-files of this folder
//   --floors  fail if a figure is under its floor in floors.json
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { compareFamily, compareScripts } from "./compare.js";
import { FAMILIES } from "./families.js";
import { FORMATS, measureFormat, measureMatlabFiles } from "./files.js";
import { measureLessons } from "./lessons.js";
import { AREAS, measureArea } from "./octave-suite.js";
import { quit } from "./processes.js";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: "1" },
    count: { type: "string", default: "1000" },
    show: { type: "string", default: "0" },
    file: { type: "string" },
    matlab: { type: "string" },
    floors: { type: "boolean", default: false },
  },
});
const here = (name) => fileURLToPath(new URL(name, import.meta.url));

const measures = [
  ...Object.keys(FAMILIES).map((name) => [name, () => compareFamily(name, options)]),
  ["scripts", () => compareScripts("scripts", here("cases"), options)],
  ["lessons", () => measureLessons(options)],
  ...Object.keys(AREAS).map((name) => [`suite-${name}`, () => measureArea(name, options)]),
  ...FORMATS.map((name) => [`files-${name}`, () => measureFormat(name, options)]),
  ...(options.matlab ? [["files-matlab", () => measureMatlabFiles(options)]] : []),
];
const chosen = measures.filter(
  ([name]) => positionals.length === 0 || positionals.some((prefix) => name.startsWith(prefix)),
);
if (chosen.length === 0) quit(`no such measure; there are: ${measures.map(([name]) => name).join(" ")}`);

const floors = options.floors ? JSON.parse(fs.readFileSync(here("floors.json"), "utf8")) : null;
for (const [, measure] of chosen) {
  for (const { name, passed, total } of await measure()) {
    const percent = total > 0 ? (100 * passed) / total : 0;
    const falls = floors !== null && !(percent >= floors[name]);
    console.log(
      `${name}: ${passed}/${total} (${percent.toFixed(1)}%)${falls ? `, under its floor of ${floors[name]}%` : ""}`,
    );
    if (falls) process.exitCode = 1;
  }
}
