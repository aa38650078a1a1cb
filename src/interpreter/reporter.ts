/** Prints errors and warnings to standard error. */
import type { Host } from "../host/host.js";
import { type OctaveError, type StackEntry, fail } from "../values/index.js";
import type { Functions } from "./contracts/functions.js";
import { UndefinedError, nearMatch } from "./contracts/missing-names.js";
import { packageHint } from "./contracts/packages.js";
import { Warnings } from "./contracts/warnings.js";
import type { BufferedOutput } from "./output.js";

/** An error or a warning with its stack, as it goes to standard error. */
function reportText(kind: "error" | "warning", message: string, calls: readonly StackEntry[], colour: boolean): string {
  const label = colour ? `\x1b[1;${kind === "error" ? 31 : 33}m${kind}:\x1b[0m` : `${kind}:`;
  const places = calls.map(
    ({ name, line, column }) => `    ${name}${line > 0 ? ` at line ${line} column ${column}` : ""}\n`,
  );
  // Runaway recursion repeats one line hundreds of times.
  const trace = places.filter((place, i) => place !== places[i - 1]).join("");
  return `${label} ${message}\n${trace && `${label} called from\n${trace}${kind === "warning" ? "\n" : ""}`}`;
}

export class Reporter {
  readonly warnings = new Warnings();
  /** The debugger shows an error where it arises, and the prompt must not show it again. */
  private readonly shown = new WeakSet<OctaveError>();

  constructor(
    private readonly host: Host,
    private readonly output: BufferedOutput,
    private readonly functions: Functions,
    private readonly callStack: () => StackEntry[],
  ) {}

  error(error: OctaveError): void {
    if (this.shown.has(error)) return;
    this.shown.add(error);
    const colour = this.host.terminal()?.colour ?? false;
    this.output.writeError(reportText("error", error.message, error.showsCalls ? (error.calls ?? []) : [], colour));
    const hint = this.hintFor(error);
    if (hint !== null) this.output.writeHint(hint);
  }

  hintFor(error: OctaveError): string | null {
    if (error.hint !== null || !(error instanceof UndefinedError)) return error.hint;
    const ofPackage = packageHint(error.missing, this.host);
    if (ofPackage !== null) return ofPackage;
    const match = nearMatch(error.missing, [...error.variables, ...this.functions.names()]);
    return match === undefined ? null : `did you mean '${match}'?`;
  }

  /** Tells whether the warning was shown. */
  warning(identifier: string, message: string): boolean {
    const { warnings } = this;
    const state = warnings.stateOf(identifier);
    if (state === "off") return false;
    const text = message.replace(/\n$/, "");
    if (state === "error") fail(text, identifier);
    warnings.last = { message: text, identifier };
    if (warnings.modes.get("quiet")) return false;
    const calls = warnings.modes.get("backtrace") && text === message ? this.callStack() : [];
    const colour = !this.output.isCapturing && (this.host.terminal()?.colour ?? false);
    this.output.writeError(reportText("warning", text, calls, colour));
    return true;
  }
}
