/** Why a value, or a printf call, prints as it does. */
import { explainFacts, explanationOf, TOPICS } from "../../display/explain.js";
import { explainPrintf, printfFacts } from "../../display/explain-printf.js";
import { explainText } from "../../display/index.js";
import { builtin, p, setting, stateKey } from "../../interpreter/declare.js";
import { wrapped } from "../../text/columns.js";
import { isChar, makeText } from "../../values/index.js";
import { templateOf, templateParam } from "./printing.js";
import type { DisplayListener } from "../../interpreter/contracts/runtime.js";

export const explain = builtin({
  name: "explain",
  extension: true,
  usage: [
    "explain (X)",
    'explain (X, "bits")',
    'explain (X, "versions")',
    "explain (TEMPLATE, ARG, ...)",
    "INFO = explain (...)",
  ],
  help:
    'Show X and say why it is shown that way. "bits" shows how one number is stored, and "versions" compares Octave ' +
    "3.4, 7.3 and 10. With a printf template, show which argument each conversion takes. INFO is the facts as a struct.",
  params: [p.anyValue("X"), p.rest(p.anyValue("ARG"))],
  run([value, args], call) {
    const { display, output } = call.runtime;
    if (isChar(value) && (args.length > 0 || /%[-+#\d.*]*[a-zA-Z]/.test(value.text))) {
      const template = templateOf(templateParam.check(value, call), call);
      return call.nargout > 0 ? printfFacts(template, args) : output.write(explainPrintf(template, args));
    }
    if (args.length > 1) throw call.usageError();
    const topic = args.length > 0 ? p.oneOf("the second argument", TOPICS).check(args[0], call) : undefined;
    const name = call.argumentName(0);
    if (call.nargout === 0) return output.write(explainText(value, display, name, topic));
    const facts = explainFacts(value, display, name);
    if (topic !== undefined) facts.fields.set("explanation", [makeText(explainText(value, display, name, topic))]);
    return facts;
  },
});

const EXPLAINER = stateKey<DisplayListener>((runtime) => ({ value, name, cause }) => {
  if (cause === "statement") return `${explanationOf(value, runtime.display, name).replace(/^(?=.)/gm, "  # ")}\n`;
});

export const autoExplain = setting({
  name: "auto_explain",
  extension: true,
  help: "Query or set whether every automatic display is followed by its explanation, as under --explain.",
  param: p.flag("argument"),
  get: (runtime) => runtime.displayListeners.has(runtime.state(EXPLAINER)),
  set: (runtime, isOn) => void runtime.displayListeners[isOn ? "add" : "delete"](runtime.state(EXPLAINER)),
});

/** An answer counts whatever its spaces are, and with or without the `name =` before it. */
function essence(text: string): string {
  return text
    .replace(/^\s*\w+ =(?=\s)/, "")
    .trim()
    .split(/\s+/)
    .join(" ");
}

export const quiz = builtin({
  name: "quiz",
  extension: true,
  usage: ["quiz (CODE)", "quiz (CODE, REASON)"],
  help:
    "Ask what CODE will print, wait for the answer, then run it and explain the values that it shows, or give REASON " +
    "instead. Without a terminal it does not wait.",
  params: [p.text("CODE"), p.optional(p.text("REASON"))],
  outputs: 0,
  run([code, reason], { runtime }) {
    const { output, host, displayListeners } = runtime;
    output.write(`\nWhat will this print?\n    ${code}\n`);
    const answer = host.terminal() !== null && host.readKey !== undefined ? runtime.readLine("Your answer: ") : null;
    let reasons = "";
    const listener: DisplayListener = ({ value, name }) =>
      void (reasons += explanationOf(value, runtime.display, name));
    displayListeners.add(listener);
    try {
      const printed = output.capture(() => runtime.evaluate(code, 0));
      const isRight = answer !== null && essence(answer) === essence(printed);
      output.write(`${isRight ? "Right. " : answer ? "Not quite. " : ""}It prints:\n${printed}`);
      output.write(reason === undefined ? reasons : wrapped(reason, Math.min(runtime.display.width, 80), ""));
    } finally {
      displayListeners.delete(listener);
    }
  },
});
