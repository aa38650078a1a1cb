// Starts interpreters and runs batches of small cases in them.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const OCTAVE = ["octave-cli", "--quiet", "--norc", "--no-history"];
const OUTPUT_CAP = 64 << 20;

export const OCTAVO = [process.execPath, fileURLToPath(new URL("../../dist/octavo.cjs", import.meta.url))];

export function quit(message) {
  console.log(message);
  process.exit(2);
}

/** Calls `work` with a new folder, which is removed afterwards. */
export async function inScratch(work) {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), "octavo-"));
  try {
    return await work(dir);
  } finally {
    fs.rmSync(dir, { recursive: true, force: true });
  }
}

/** Output is decoded as Latin-1, so that equal strings mean equal bytes. */
export function run([program, ...args], { cwd, seconds = 60, env } = {}) {
  return new Promise((resolve) => {
    const started = performance.now();
    const child = spawn(program, args, {
      cwd,
      env: { ...process.env, ...env },
      stdio: ["ignore", "pipe", "pipe"],
      timeout: seconds * 1000,
      killSignal: "SIGKILL",
    });
    const text = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"]) {
      child[name].setEncoding("latin1").on("data", (chunk) => {
        if (text[name].length < OUTPUT_CAP) text[name] += chunk;
      });
    }
    child.on("error", () =>
      quit(`cannot start ${program} (Octave: apt-get install --no-install-recommends octave libopenblas0-pthread)`),
    );
    child.on("close", (status) => resolve({ ...text, status, ms: performance.now() - started }));
  });
}

/** Maps over `items`, one job per core. */
export async function inParallel(items, job) {
  const results = [];
  let next = 0;
  const worker = async () => {
    while (next < items.length) {
      const index = next++;
      results[index] = await job(items[index]);
    }
  };
  await Promise.all(Array.from({ length: os.availableParallelism() }, worker));
  return results;
}

/** Keeps Octave's answers between runs. */
export async function cached(key, compute) {
  const dir = path.join(os.tmpdir(), "octavo-reference");
  const file = path.join(dir, createHash("sha256").update(JSON.stringify(key)).digest("hex"));
  if (fs.existsSync(file)) return JSON.parse(fs.readFileSync(file, "utf8"));
  const value = await compute();
  fs.mkdirSync(dir, { recursive: true });
  fs.writeFileSync(file, JSON.stringify(value));
  return value;
}

/**
 * Runs each statement in `dir` under try/catch, in one process, and returns what each printed.
 * A statement that ends or hangs the process yields null, and the rest go on in a new one.
 */
export async function runBatch(command, dir, statements, { preamble = "", seconds = 30 } = {}) {
  const outputs = [];
  for (let deaths = 0; outputs.length < statements.length && deaths < 5;) {
    const body = statements
      .slice(outputs.length)
      .map(
        (statement) =>
          `try\n${statement}\ncatch caught__\nfprintf('error: %s\\n', caught__.message);\nend\nfprintf('<<end of case>>\\n');`,
      );
    fs.writeFileSync(path.join(dir, "batch_driver.m"), ["1;", preamble, ...body, ""].join("\n"));
    const { stdout } = await run([...command, "batch_driver.m"], {
      cwd: dir,
      seconds,
      env: { OPENBLAS_NUM_THREADS: "1" },
    });
    outputs.push(...stdout.split("<<end of case>>\n").slice(0, -1));
    if (outputs.length < statements.length) {
      outputs.push(null);
      deaths++;
    }
  }
  return statements.map((_, index) => outputs[index] ?? null);
}
