// Fuzzes the parsers and the builtins, and prints each kind of fault once, with a trial that shows it.
// usage: npm run fuzz -- [TARGET-PREFIX...] [--minutes N] [--seed N]
import { parseArgs } from "node:util";
import { Dice } from "../conformance/dice.js";
import { TARGETS } from "./targets.js";
import { faultIn } from "./trial.js";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { minutes: { type: "string", default: "5" }, seed: { type: "string", default: String(Date.now() % 1e9) } },
});
const isChosen = (name) => positionals.length === 0 || positionals.some((prefix) => name.startsWith(prefix));
const targets = Object.entries(TARGETS)
  .filter(([name]) => isChosen(name))
  .map(([name, make]) => ({ name, make, dice: new Dice(Number(options.seed)), trials: 0, spent: 0 }));

/** The one line of a trial that shows the fault by itself, if there is one. */
function shortened(trial, fault) {
  const lines = trial.code.split("\n");
  const line = lines.length <= 20 && lines.find((code) => faultIn({ ...trial, code }) === fault);
  return line ? { ...trial, code: line } : trial;
}

// The builtins are many, and source reaches all of the interpreter.
const shareOf = ({ name }) => (name === "builtins" ? 8 : name === "source" ? 4 : 1);
const kinds = new Set();
for (const end = Date.now() + 60_000 * Number(options.minutes); Date.now() < end;) {
  const target = targets.reduce((a, b) => (b.spent / shareOf(b) < a.spent / shareOf(a) ? b : a));
  const began = performance.now();
  const trial = target.make(target.dice);
  const fault = faultIn(trial);
  target.trials++;
  target.spent += performance.now() - began;
  const kind = fault === "hang" ? trial.code.slice(0, 24) : fault?.split("\n").slice(1).join();
  if (fault === null || kinds.has(kind)) continue;
  kinds.add(kind);
  console.log(`--- ${target.name}, trial ${target.trials}: ${fault}\n${JSON.stringify(shortened(trial, fault))}`);
}
console.log(`seed ${options.seed}: ${targets.map(({ name, trials }) => `${name} ${trials}`).join(", ")}`);
console.log(`${kinds.size} kinds of fault`);
process.exitCode = kinds.size > 0 ? 1 : 0;
