// What a program prints and leaves in its variables, for comparing the fast paths with the general ones.
import { toPlain } from "../../src/api/plain-values.js";
import { start } from "./octavo.js";

export function outcome(program, fastPaths, runsBeforeUnrolling = 0) {
  const { interpreter, run } = start();
  interpreter.fastPaths = fastPaths;
  interpreter.runsBeforeUnrolling = runsBeforeUnrolling;
  // A column beside a row makes a square.
  interpreter.arrayLimit = 100_000;
  const printed = run(program);
  const { topLevel } = interpreter;
  const plain = (name) => JSON.stringify(toPlain(topLevel.get(name)), summarised);
  const names = topLevel.names().filter((name) => name !== "err");
  return { printed, ...Object.fromEntries(names.map((name) => [name, plain(name)])) };
}

/** Keeps the sign of zero, and shortens long arrays to a checksum of their bits. */
function summarised(key, value) {
  if (value?.kind === "handle") return [...value.captured.values()].map((captured) => toPlain(captured));
  if (typeof value === "number") return Object.is(value, -0) ? "-0" : String(value);
  if (!ArrayBuffer.isView(value)) return value;
  if (value.length < 50) return [...value];
  const words = new Int32Array(Float64Array.from(value).map((x) => (Number.isNaN(x) ? 12345 : x)).buffer);
  return words.reduce((hash, word) => (Math.imul(hash, 31) + word) | 0, 0);
}
