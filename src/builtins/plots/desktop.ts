/** Commands that suppose a desktop with windows and a mouse. Those that ask the user do so in the terminal. */
import { builtin, p } from "../../interpreter/declare.js";
import { Cell, EMPTY, type Value, cellColumn, emptyCell, isText, makeText } from "../../values/index.js";
import { warnOnce } from "../options.js";
import { plotter } from "./request.js";

export const waitforbuttonpress = builtin({
  name: "waitforbuttonpress",
  usage: ["KEY = waitforbuttonpress ()"],
  help: "Wait as pause does. The answer is always 1, for a key.",
  params: [],
  run(_, { runtime, nargout }) {
    runtime.callable("pause")([], 0);
    return nargout > 0 ? 1 : undefined;
  },
});

export const messageBoxes = Object.entries({
  msgbox: ["NONE", ""],
  errordlg: ["ERROR", "Error Dialog"],
  warndlg: ["WARN", "Warning Dialog"],
  helpdlg: ["HELP", "Help Dialog"],
}).map(([name, [icon, heading]]) =>
  builtin({
    name,
    usage: [`H = ${name} (MESSAGE, TITLE)`],
    help: "Print a message under its title, as Octave does where it has no windows.",
    params: [p.texts("MSG"), p.optional(p.text("TITLE"), heading), p.rest(p.anyValue("ICON"))],
    run([lines, title, others], { runtime, nargout }) {
      const given = others
        .filter(isText)
        .find(({ text }) => /^(error|warn|help)$/.test(text))
        ?.text.toUpperCase();
      runtime.output.write(`\n${given ?? icon}:\t${title}\n\t${lines.join("\n\t")}\n\n`);
      return nargout > 0 ? 1 : undefined;
    },
  }),
);

export const inputdlg = builtin({
  name: "inputdlg",
  usage: ["ANSWERS = inputdlg (PROMPTS, TITLE, SIZES, DEFAULTS)"],
  help: "Ask for a line of text for each prompt, in the terminal. An empty line takes the default.",
  params: [
    p.texts("PROMPT"),
    p.optional(p.text("TITLE")),
    p.optional(p.anyValue("SIZES")),
    p.optional(p.anyValue("DEFAULTS")),
    p.optional(p.anyValue("OPTIONS")),
  ],
  run([prompts, , , given], call) {
    const defaults = given instanceof Cell ? given.items : [];
    const answers: Value[] = [];
    for (const [i, prompt] of prompts.entries()) {
      const fallback =
        i < defaults.length ? p.text("DEFAULTS").check(call.runtime.call("num2str", defaults[i]), call) : "";
      const line = call.runtime.readLine(`${prompt.trimEnd()} ${fallback && `[${fallback}] `}`);
      if (line === null) return emptyCell();
      answers.push(makeText(line || fallback));
    }
    return cellColumn(answers);
  },
});

export const nothingClicked = Object.entries({
  gco: "the object that was last clicked",
  gcbo: "the object whose callback is running",
  gcbf: "the figure whose callback is running",
}).map(([name, what]) =>
  builtin({
    name,
    usage: [`H = ${name} ()`],
    help: `Return ${what}. Figures run no callbacks, so it is always empty.`,
    params: [p.optional(p.realScalar("FIGURE"))],
    run: () => EMPTY,
  }),
);

export const withoutEffect = Object.entries({
  movegui: "Do nothing, since a figure has no window to move.",
  commandwindow: "Do nothing, since there is no other window to come from.",
  material: "Do nothing, since surfaces are drawn without lighting.",
}).map(([name, help]) =>
  plotter({
    name,
    usage: [`${name} (...)`],
    help,
    outputs: 0,
    run: (_, call) => warnOnce("this has no effect in octavo", call),
  }),
);

export const gtext = builtin({
  name: "gtext",
  usage: ["H = gtext (TEXT, PROPERTY, VALUE, ...)"],
  help: "Put text at a point that is asked for as by ginput.",
  params: [p.texts("S"), p.rest(p.anyValue("PROPERTY"))],
  run: (_, { runtime, args, nargout }) =>
    runtime.callable("text")([...runtime.callable("ginput")([1], 2).slice(0, 2), ...args], nargout),
});
