/** `assert` and `fail`. */
import { printExpression } from "../../../grammar/print.js";
import { type Call, builtin, p } from "../../interpreter/declare.js";
import {
  type OctaveError,
  type Value,
  fail,
  isArrayValue,
  isChar,
  isEmpty,
  isLogical,
  makeText,
  realParts,
  imaginaryParts,
} from "../../values/index.js";
import { type Mismatch, mismatches } from "./mismatches.js";

function argumentText(call: Call): string {
  return `(${call.written?.map((node) => printExpression(node)).join(",") ?? "cond, expected, tol"})`;
}

function holds(condition: Value): boolean {
  if (!isArrayValue(condition) || isChar(condition) || isEmpty(condition)) return false;
  const im = imaginaryParts(condition);
  return realParts(condition).every((x, i) => x !== 0 || (im !== null && im[i] !== 0));
}

function centred(text: string, width: number): string {
  const margin = " ".repeat(Math.max(0, Math.floor((width - text.length) / 2)));
  return (margin + text).padEnd(width);
}

function table(found: readonly Mismatch[]): string {
  const rows = found.map(
    ({ place, observed, expected, reason }) =>
      `${centred(place, 12)} ${centred(observed, 12)} ${centred(expected, 12)}   ${reason}`,
  );
  return ["  Location  |  Observed  |  Expected  |  Reason", ...rows].join("\n");
}

export const assert = builtin({
  name: "assert",
  usage: [
    "assert (COND)",
    "assert (COND, TEMPLATE, ...)",
    "assert (OBSERVED, EXPECTED)",
    "assert (OBSERVED, EXPECTED, TOL)",
  ],
  help: "Raise an error unless COND holds, or OBSERVED equals EXPECTED in class, size and value. A positive TOL allows that absolute error, and a negative one that relative error.",
  params: [p.anyValue("COND"), p.rest(p.anyValue("ARG"))],
  outputs: 0,
  run([observed, others], call) {
    if (others.length === 0 || (isLogical(observed) && isChar(others[0]))) {
      if (holds(observed)) return;
      if (others.length > 0) call.runtime.callable("error")(others, 0);
      fail(`assert ${argumentText(call)} failed`);
    }
    if (others.length > 2) throw call.usageError();
    const tolerance = others.length === 2 ? p.numeric("TOL").check(others[1], call) : null;
    const found = mismatches(observed, others[0], tolerance, call.runtime);
    if (found.length > 0) fail(`ASSERT errors for:  assert ${argumentText(call)}\n\n${table(found)}`);
  },
});

export function matchesPattern(call: Call, text: string, pattern: string): boolean {
  return !isEmpty(call.runtime.call("regexp", makeText(text), makeText(pattern), makeText("once")));
}

/** Runs `work` without showing its warnings, and returns the last of them. */
export function warningFrom(call: Call, work: () => void): { message: string; identifier: string } {
  const { warnings } = call.runtime;
  const wasQuiet = warnings.modes.get("quiet") ?? false;
  warnings.last = { message: "", identifier: "" };
  warnings.modes.set("quiet", true);
  try {
    work();
    return warnings.last;
  } finally {
    warnings.modes.set("quiet", wasQuiet);
  }
}

export const expectFailure = builtin({
  name: "fail",
  usage: ["fail (CODE)", "fail (CODE, PATTERN)", 'fail (CODE, "warning", PATTERN)'],
  help: "Raise an error unless CODE raises one, or a warning, whose message matches the regular expression PATTERN.",
  params: [p.text("CODE"), p.optional(p.text("PATTERN"), ""), p.optional(p.text("PATTERN"))],
  run([code, second, third], call) {
    const kind = second === "warning" ? "warning" : "error";
    if (kind === "error" && third !== undefined) throw call.usageError();
    const pattern = (kind === "warning" ? third : second) || ".";
    let error = null as OctaveError | null;
    const attempt = (): void => void (error = call.runtime.attempt(() => call.runtime.evaluate(`${code};`, 0)));
    const warning = kind === "warning" ? warningFrom(call, attempt) : attempt();
    if (warning && error) fail(`expected warning <${pattern}>\nbut got error <${error.message}>`);
    const message = warning?.message ?? error?.message;
    if (!message) fail(`expected ${kind} <${pattern}> but got none`);
    if (!matchesPattern(call, message, pattern)) fail(`expected ${kind} <${pattern}>\nbut got <${message}>`);
    return call.nargout > 0 ? true : undefined;
  },
});
