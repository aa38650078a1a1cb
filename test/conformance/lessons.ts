// The lessons must run to their end in Octave too, and the rounding functions that they get there must agree with ours.
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { roundingCall } from "../examples/rounding-calls.js";
import { Dice } from "./dice.js";
import { OCTAVE, OCTAVO, inParallel, inScratch, run, runBatch } from "./processes.js";

const EXAMPLES = fileURLToPath(new URL("../../examples", import.meta.url));

export async function measureLessons({ seed, count, show }) {
  const lessons = fs.readdirSync(EXAMPLES).filter((name) => /^(?!plot_).*\.m$/.test(name));
  const runs = await inParallel(lessons, (name) => run([...OCTAVE, `${EXAMPLES}/${name}`]));
  const dice = new Dice(Number(seed));
  const calls = dice.times(Number(count), () => roundingCall(dice));
  const theirs = await inScratch((dir) =>
    runBatch(OCTAVE, dir, calls, { preamble: `addpath ("${EXAMPLES}/for-octave");` }),
  );
  const ours = await inScratch((dir) => runBatch(OCTAVO, dir, calls));
  const differing = calls.flatMap((call, i) =>
    ours[i] !== null && ours[i] === theirs[i] ? [] : [`${call}\n${theirs[i]}${ours[i]}`],
  );
  for (const text of differing.slice(0, Number(show))) console.log(text);
  return [
    { name: "lessons", passed: runs.filter(({ status }) => status === 0).length, total: lessons.length },
    { name: "lessons-rounding", passed: calls.length - differing.length, total: calls.length },
  ];
}
