// Times single statements beside Octave, and lists those at which octavo is furthest behind.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { OCTAVE, OCTAVO, run } from "../../conformance/processes.js";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const SIZES = { large: [500, 400], small: [5, 4] };
/** Each statement is repeated for about this long, once to warm up and once to be timed. */
const SECONDS = 0.008;
// Processor time is steadier than the clock, but would count the threads of OpenBLAS while they wait.
const ENVIRONMENT = { NODE_EXTRA_CA_CERTS: undefined, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };

/** The statements of `cases.txt` for each class. One that starts with "@" is whole, and any other is an expression. */
function statementsByClass() {
  const byClass = new Map();
  let classes = [];
  for (const line of fs.readFileSync(path.join(HERE, "cases.txt"), "utf8").split("\n")) {
    if (line === "" || line.startsWith("#")) continue;
    const heading = /^\[([a-z\d ]+)\]$/.exec(line);
    if (heading) classes = heading[1].split(" ");
    else for (const name of classes) byClass.set(name, [...(byClass.get(name) ?? []), ...line.split(" ; ")]);
  }
  return byClass;
}

function timingCode(statement) {
  const code = statement.startsWith("@") ? statement.slice(2) : `result = ${statement}`;
  return `try
    ${code}; turns = 0; began = cputime;
    do, for turn = 0:turns, ${code}; end; turns = 2 * turns + 1; until cputime - began > ${SECONDS}
    began = cputime; for turn = 1:turns, ${code}; end
    printf ("%g\\n", (cputime - began) / turns);
  catch, disp (NaN); end`;
}

/** The seconds that each statement takes, or NaN where it fails. */
async function secondsOf(command, kind, [height, width], statements) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "octavo-sweep-"));
  const script = path.join(folder, "sweep.m");
  const head = `warning off; kind = "${kind}"; height = ${height}; width = ${width}; operands;`;
  fs.writeFileSync(script, [head, ...statements.map(timingCode)].join("\n"));
  const { stdout } = await run([...command, script], { cwd: HERE, seconds: 900, env: ENVIRONMENT });
  fs.rmSync(folder, { recursive: true });
  const lines = stdout.split("\n");
  return statements.map((_, i) => parseFloat(lines[i]));
}

/** Each of `words` is a class, a size, or else a regular expression that chooses statements. */
export async function sweep(words, shown) {
  const byClass = statementsByClass();
  const among = (names) =>
    names.some((name) => words.includes(name)) ? names.filter((n) => words.includes(n)) : names;
  const pattern = new RegExp(words.filter((word) => !byClass.has(word) && !(word in SIZES)).join("|"));
  const results = [];
  for (const size of among(Object.keys(SIZES))) {
    for (const kind of among([...byClass.keys()])) {
      const statements = byClass.get(kind).filter((statement) => pattern.test(statement));
      if (statements.length === 0) continue;
      const theirs = await secondsOf(OCTAVE, kind, SIZES[size], statements);
      const ours = await secondsOf(OCTAVO, kind, SIZES[size], statements);
      statements.forEach((statement, i) => {
        // What Octave refuses for a class is no case. What only octavo refuses heads the list.
        if (theirs[i] > 0)
          results.push([theirs[i] / ours[i] || 0, theirs[i], ours[i], `${size} ${kind}: ${statement}`]);
      });
    }
  }
  results.sort(([a], [b]) => a - b);
  console.log(" speed  Octave us  octavo us");
  for (const [speed, theirs, ours, label] of results.slice(0, shown)) {
    const times = [theirs, ours].map((seconds) => (1e6 * seconds).toFixed(1).padStart(11));
    console.log(`${speed.toFixed(3).padStart(6)}${times.join("")}  ${label}`);
  }
  const mean = Math.exp(results.reduce((sum, [speed]) => sum + Math.log(speed), 0) / results.length);
  const behind = results.filter(([speed]) => speed < 0.25).length;
  console.log(`${results.length} cases: geometric mean ${mean.toFixed(2)}, and ${behind} under 0.25`);
}
