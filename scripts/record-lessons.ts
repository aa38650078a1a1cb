// Records what the examples of `help` print: npm run lessons
// With `-- --compare octave-cli` it also lists the examples for which that program prints something else.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { BUILTINS } from "../src/builtins/table.js";
import { FOLDER, readLessons, runLesson } from "./run-lesson.js";

const lessons = [...readLessons()];
const outputs = new Map<string, string[]>();
for (const [name, lesson] of lessons) {
  try {
    outputs.set(name, runLesson(lesson));
  } catch (error) {
    console.error(`${name}: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
const records = [...outputs].map(([name, printed]) => `${JSON.stringify(name)}: ${JSON.stringify(printed)}`);
fs.writeFileSync(new URL("outputs.json", FOLDER), `{\n${records.join(",\n")}\n}\n`);

const RESET = `clear all; close all; format; fixed_point_format (false); print_empty_dimensions (true);
  split_long_rows (true); struct_levels_to_print (2); print_struct_array_contents (false);
  warning ("off", "backtrace"); warning ("off", "Octave:legacy-function"); set (0, "defaultfigurevisible", "off");`;

/** All examples run in one process, since starting Octave takes longer than any of them. */
function compareWith(program: string): void {
  const compared = lessons.filter(([name, { typed }]) => typed.length === 0 && !BUILTINS.get(name)?.extension);
  const steps = compared.map(([, { example }]) => {
    const lines = example.map((line) => `puts (evalc ('${line.replaceAll("'", "''")}'));`);
    return `${RESET} try, ${lines.join(" ")} catch failure, puts (["\\2" failure.message]); end, puts ("\\1");`;
  });
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "octavo-lessons-"));
  fs.writeFileSync(path.join(cwd, "examples.m"), steps.join("\n"));
  const theirs = spawnSync(program, ["-qf", "examples.m"], { cwd, encoding: "utf8" }).stdout.split("\x01");
  fs.rmSync(cwd, { recursive: true });
  let agreeing = 0;
  const failures = new Map<string, string[]>();
  compared.forEach(([name], i) => {
    const [printed, failure] = (theirs[i] ?? "\x02no output").split("\x02");
    const ours = outputs.get(name)?.join("");
    if (failure !== undefined) failures.set(failure, [...(failures.get(failure) ?? []), name]);
    else if (printed === ours) agreeing++;
    else console.log(`${name}: ${JSON.stringify(ours)}, but there ${JSON.stringify(printed)}`);
  });
  for (const [failure, names] of failures) console.log(`${names.join(" ")}: fails there with "${failure}"`);
  console.log(`${agreeing} of ${compared.length} examples print the same in ${program}`);
}

if (process.argv[2] === "--compare") compareWith(process.argv[3]);
