export type WarningState = "on" | "off" | "error";

const OFF_AT_START = [
  "array-as-logical",
  "array-to-scalar",
  "array-to-vector",
  "imag-to-real",
  "language-extension",
  "missing-semicolon",
  "neg-dim-as-zero",
  "separator-insert",
  "single-quote-string",
  "str-to-num",
  "mixed-string-concat",
  "variable-switch-label",
];

/** Which warnings are shown, and the last one that was. */
export class Warnings {
  /** By identifier, with the default under "all". */
  readonly states = new Map<string, WarningState>([
    ["all", "on"],
    ...OFF_AT_START.map((name) => [`Octave:${name}`, "off"] as const),
  ]);
  readonly modes = new Map([
    ["backtrace", true],
    ["debug", false],
    ["verbose", false],
    ["quiet", false],
  ]);
  last = { message: "", identifier: "" };

  stateOf(identifier: string): WarningState {
    const [general, own] = [this.states.get("all") ?? "on", this.states.get(identifier)];
    return general === "error" && own !== "off" ? general : (own ?? general);
  }

  set(identifier: string, state: WarningState): void {
    if (identifier === "all") this.states.clear();
    if (identifier !== "all" && state === this.states.get("all")) this.states.delete(identifier);
    else this.states.set(identifier, state);
  }
}
