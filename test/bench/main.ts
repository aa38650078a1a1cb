// Times scripts as whole processes, in octavo and in Octave by turns, and prints the ratios of the medians.
// usage: npm run bench -- [PREFIX...] [--runs N]
//   The groups are core (this folder), prompt, styles, vectorised, sparse and growth. A prefix chooses groups, or scripts by name.
// usage: npm run bench -- --sweep [CLASS...] [large|small] [PATTERN...] [--show N]
import { spawn } from "node:child_process";
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { OCTAVE, OCTAVO, run } from "../conformance/processes.js";
import { sweep } from "./sweep/main.js";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "3" },
    sweep: { type: "boolean" },
    show: { type: "string", default: "60" },
  },
});
// Node parses extra certificates at every start, which would be charged to the interpreter.
const ENVIRONMENT = { NODE_EXTRA_CA_CERTS: undefined };
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const row = (name, ...cells) => console.log(name.padEnd(24) + cells.map((cell) => cell.padStart(13)).join(""));

function scriptsOf(group) {
  const cwd = fileURLToPath(new URL(group === "core" ? "." : group, import.meta.url));
  const isChosen = (name) =>
    positionals.length === 0 || positionals.some((prefix) => name.startsWith(prefix) || group === prefix);
  return fs
    .readdirSync(cwd)
    .filter((name) => name.endsWith(".m") && isChosen(name))
    .map((name) => ({ name, cwd }));
}

/** Runs the script, and then has the interpreter ask Linux for its own peak memory. NaN on other systems. */
async function withPeakMemory(command, { name, cwd }, env = {}) {
  const code = `source ("${name}"); system ("grep VmHWM /proc/$PPID/status 1>&2");`;
  const result = await run([...command, "--eval", code], { cwd, seconds: 600, env: { ...ENVIRONMENT, ...env } });
  return { ...result, megabytes: Number(/VmHWM:\s*(\d+)/.exec(result.stderr)?.[1]) / 1024 };
}

async function compare(script) {
  const times = { octave: [], octavo: [] };
  const time = (command) => run([...command, script.name], { cwd: script.cwd, seconds: 600, env: ENVIRONMENT });
  for (let round = 0; round < Number(options.runs); round++) {
    const [octave, octavo] = [await time(OCTAVE), await time(OCTAVO)];
    times.octave.push(octave.ms);
    // A run whose output differs from Octave's has no time.
    times.octavo.push(octavo.status === 0 && octavo.stdout === octave.stdout ? octavo.ms : NaN);
  }
  const [theirs, ours] = [median(times.octave), median(times.octavo)];
  const memory = (await withPeakMemory(OCTAVO, script)).megabytes / (await withPeakMemory(OCTAVE, script)).megabytes;
  row(script.name, theirs.toFixed(0), ours.toFixed(0), (theirs / ours).toFixed(2), memory.toFixed(2));
  return theirs / ours;
}

async function compareGroup(group) {
  const scripts = scriptsOf(group);
  if (scripts.length === 0) return;
  row(group, "Octave ms", "octavo ms", "speed ratio", "memory ratio");
  let logs = 0;
  for (const script of scripts) logs += Math.log(await compare(script));
  row("geometric mean", "", "", Math.exp(logs / scripts.length).toFixed(2));
  if (Number.isNaN(logs)) process.exitCode = 1;
}

/** Each script does work in proportion to SCALE, and prints the seconds that it took. */
async function measureGrowth() {
  const scripts = scriptsOf("growth");
  if (scripts.length > 0) row("growth", "ms at 1", "ms at 10", "time ratio", "memory ratio");
  for (const script of scripts) {
    const at = async (scale) => {
      const results = [];
      for (let round = 0; round < Number(options.runs); round++)
        results.push(await withPeakMemory(OCTAVO, script, { SCALE: String(scale) }));
      const ms = median(results.map(({ stdout }) => 1000 * parseFloat(stdout)));
      return { ms, megabytes: median(results.map(({ megabytes }) => megabytes)) };
    };
    const [small, large] = [await at(1), await at(10)];
    const ratios = [large.ms / small.ms, large.megabytes / small.megabytes];
    row(script.name, small.ms.toFixed(0), large.ms.toFixed(0), ...ratios.map((ratio) => ratio.toFixed(1)));
    if (Number.isNaN(ratios[0])) process.exitCode = 1;
  }
}

/** Milliseconds until the first prompt shows in a pseudo-terminal, which util-linux's `script` provides. */
function timeToPrompt(command) {
  const began = performance.now();
  const line = `exec ${command.map((word) => `"${word}"`).join(" ")}`;
  const child = spawn("script", ["-qfec", line, "/dev/null"], {
    env: { ...process.env, ...ENVIRONMENT, TERM: "xterm" },
  });
  let [seen, ms] = ["", NaN];
  child.stdout.on("data", (text) => {
    if (!(seen += text).includes("octave:1>") || ms > 0) return;
    ms = performance.now() - began;
    child.stdin.write("exit\r");
  });
  return new Promise((resolve) => child.on("close", () => resolve(ms)).on("error", () => resolve(NaN)));
}

async function comparePrompts() {
  const times = { octave: [], octavo: [] };
  for (let round = 0; round < 5 * Number(options.runs); round++) {
    times.octave.push(await timeToPrompt(OCTAVE));
    times.octavo.push(await timeToPrompt([...OCTAVO, ...OCTAVE.slice(1)]));
  }
  const [theirs, ours] = [median(times.octave), median(times.octavo)];
  row("prompt", theirs.toFixed(0), ours.toFixed(0), (theirs / ours).toFixed(2));
}

if (options.sweep) await sweep(positionals, Number(options.show));
else {
  await compareGroup("core");
  if (positionals.length === 0 || positionals.includes("prompt")) await comparePrompts();
  await compareGroup("styles");
  await compareGroup("vectorised");
  await compareGroup("sparse");
  await measureGrowth();
}
