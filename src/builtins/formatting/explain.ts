/** Why a value, or a printf call, prints as it does. */
import { explainFacts, explanationOf } from "../../display/explain.js";
import { explainPrintf, printfFacts } from "../../display/explain-printf.js";
import { explainText } from "../../display/index.js";
import { builtin, p, setting, stateKey } from "../../interpreter/declare.js";
import { isChar } from "../../values/index.js";
import { templateOf, templateParam } from "./printing.js";
import type { DisplayListener } from "../../interpreter/contracts/runtime.js";

export const explain = builtin({
  name: "explain",
  extension: true,
  usage: ["explain (X)", "explain (TEMPLATE, ARG, ...)", "INFO = explain (...)"],
  help:
    "Show X and say why it is shown that way. For a scalar, also give the exact stored value, its neighbours and its " +
    "bits. With a printf template, show which argument each conversion takes. INFO is the same facts as a struct.",
  params: [p.anyValue("X"), p.rest(p.anyValue("ARG"))],
  run([value, args], call) {
    const { display, output } = call.runtime;
    if (args.length > 0 || (isChar(value) && /%[-+#\d.*]*[a-zA-Z]/.test(value.text))) {
      const template = templateOf(templateParam.check(value, call), call);
      return call.nargout > 0 ? printfFacts(template, args) : output.write(explainPrintf(template, args));
    }
    const name = call.argumentName(0) || "x";
    if (call.nargout > 0) return explainFacts(value, display, name);
    return output.write(explainText(value, display, name));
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
