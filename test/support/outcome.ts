// What a program prints and leaves in its variables, for comparing the ways to run it.
import { expect } from "vitest";
import { toPlain } from "../../src/api/plain-values.js";
import { start } from "./octavo.js";

const walking = (interpreter) => (interpreter.machine.compilesAfter = Infinity);
/** After one pass or call, the variables guide the compiler as they do in real runs. */
const compiling = (interpreter) => (interpreter.machine.compilesAfter = 1);

/** The plainest way to run a program: without shortcuts, and with a copy before every write. */
function plainly(interpreter) {
  interpreter.machine.takesShortcuts = false;
  walking(interpreter);
  // Reading a variable by name shares its value.
  const shareVariables = ({ workspace } = interpreter) => workspace.names().forEach((name) => workspace.get(name));
  interpreter.setHook({ beforeStatement: () => shareVariables() }, true);
}

function outcome(program, configure) {
  const { interpreter, run } = start();
  configure(interpreter);
  // A column beside a row makes a square.
  interpreter.arrayLimit = 100_000;
  const printed = run(program);
  const { topLevel } = interpreter;
  const plain = (name) => JSON.stringify(toPlain(topLevel.get(name)), summarised);
  const names = topLevel.names().filter((name) => name !== "err");
  return { printed, ...Object.fromEntries(names.map((name) => [name, plain(name)])) };
}

export function expectSameOutcome(program) {
  const expected = outcome(program, plainly);
  expect(outcome(program, walking), program).toEqual(expected);
  expect(outcome(program, compiling), `compiled: ${program}`).toEqual(expected);
}

/** Keeps the sign of zero, and shortens long arrays to a checksum of their bits. */
function summarised(key, value) {
  if (value?.kind === "handle") return [...value.captured.values()].map((captured) => toPlain(captured));
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "number") return Object.is(value, -0) ? "-0" : String(value);
  if (!ArrayBuffer.isView(value)) return value;
  if (value.length < 50) return [...value];
  const words = new Int32Array(Float64Array.from(value).map((x) => (Number.isNaN(x) ? 12345 : x)).buffer);
  return words.reduce((hash, word) => (Math.imul(hash, 31) + word) | 0, 0);
}
