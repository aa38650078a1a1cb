// Runs generated programs, and folders of scripts, in Octave and in octavo, and compares standard output.
import fs from "node:fs";
import path from "node:path";
import { Dice } from "./dice.js";
import { FAMILIES } from "./families.js";
import { OCTAVE, OCTAVO, cached, inParallel, inScratch, run, runBatch } from "./processes.js";

const RESET = "clear; format; fixed_point_format(false); split_long_rows(true); print_empty_dimensions(true);";
const BATCH = 250;
// Cases where Octave trips over itself set no standard, and neither do the slips that it refuses.
const NO_STANDARD = /internal error|# type: null_|<<refused>>/;

function runPrograms(command, programs) {
  return inScratch((dir) => {
    programs.forEach((program, index) => fs.writeFileSync(path.join(dir, `case_${index}.m`), `${program}\n`));
    return runBatch(
      command,
      dir,
      programs.map((_, index) => `try, ${RESET} catch, end\ncase_${index}`),
    );
  });
}

async function generated(name, options) {
  const make = FAMILIES[name];
  const dice = new Dice(Number(options.seed));
  const programs = dice.times(Number(options.count), () => make(dice));
  const batches = dice.times(Math.ceil(programs.length / BATCH), (index) =>
    programs.slice(index * BATCH, (index + 1) * BATCH),
  );
  const results = await inParallel(batches, async (batch) => {
    const expected = await cached(batch, () => runPrograms(OCTAVE, batch));
    const actual = await runPrograms(OCTAVO, batch);
    return batch.map((label, index) => ({ label, expected: expected[index], actual: actual[index] }));
  });
  return results.flat();
}

function scripts(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".m"));
  return inParallel(names.sort(), async (label) => {
    const source = fs.readFileSync(path.join(folder, label));
    const output = (command) =>
      inScratch(async (dir) => {
        fs.writeFileSync(path.join(dir, "the_script.m"), source);
        const { stdout, status } = await run([...command, "the_script.m"], { cwd: dir, seconds: 20 });
        return `${stdout}[exit ${status}]\n`;
      });
    return { label, expected: await cached(source, () => output(OCTAVE)), actual: await output(OCTAVO) };
  });
}

function score(name, results, options) {
  const cases = results.filter((c) => c.expected !== null && !NO_STANDARD.test(c.expected));
  const failures = cases.filter((c) => c.actual !== c.expected);
  for (const { label, expected, actual } of failures
    .sort((a, b) => a.label.length - b.label.length)
    .slice(0, Number(options.show))) {
    console.log(`--- ${name}\n${label}\n--- Octave\n${expected}--- octavo\n${actual ?? "(crashed or hung)\n"}`);
  }
  return [{ name, passed: cases.length - failures.length, total: cases.length }];
}

export const compareFamily = async (name, options) => score(name, await generated(name, options), options);
export const compareScripts = async (name, folder, options) => score(name, await scripts(folder), options);
