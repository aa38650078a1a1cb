/** The prompt's settings, its history and the screen. */
import { builtin, p, setting, stored } from "../../interpreter/declare.js";
import { PROMPT, historyLines } from "../../repl/prompt.js";
import { isText, rowVector, textCellColumn } from "../../values/index.js";
import { warnOnce } from "../options.js";

export const prompts = (["primary", "secondary"] as const).map((which) =>
  setting({
    name: which === "primary" ? "PS1" : "PS2",
    help: `Query or set the prompt for ${which === "primary" ? "a new command" : "a line that continues one"}. In it, \\# is the command's number and \\w the working directory.`,
    param: p.text("PROMPT"),
    get: (runtime) => runtime.state(PROMPT)[which],
    set: (runtime, text) => void (runtime.state(PROMPT)[which] = text),
  }),
);

export const pageScreenOutput = setting({
  name: "page_screen_output",
  help: "Query or set whether long output at the prompt goes through the pager that $PAGER names.",
  param: p.flag("FLAG"),
  get: (runtime) => runtime.state(PROMPT).pages,
  set: (runtime, pages) => void (runtime.state(PROMPT).pages = pages),
});

export const more = builtin({
  name: "more",
  usage: ["more", "more on", "more off"],
  help: "Turn the pager for long output on or off, or switch between the two.",
  params: [p.optional(p.text("STATE"))],
  outputs: 0,
  run([word], call) {
    if (word !== undefined && word !== "on" && word !== "off") throw call.error('argument must be "on" or "off"');
    const state = call.runtime.state(PROMPT);
    state.pages = word === undefined ? !state.pages : word === "on";
  },
});

export const inertSettings = ["beep_on_error", "page_output_immediately"].map((name) => {
  const { get, set } = stored<boolean>(false);
  return setting({
    name,
    help: "Query or set a flag of Octave's that octavo stores for scripts that set it, and does not act on.",
    param: p.flag("FLAG"),
    get,
    set(runtime, isOn, call) {
      // Output is never held back for long, which is all that the second flag asks for.
      if (isOn && name !== "page_output_immediately") warnOnce("this has no effect in octavo", call);
      set(runtime, isOn);
    },
  });
});

export const history = builtin({
  name: "history",
  usage: ["history", "history N", "history -q", "history -c", "LINES = history (...)"],
  help: "Show or return the commands typed so far, or the last N. -q leaves out their numbers, and -c forgets them.",
  params: [p.rest(p.anyValue("OPTION"))],
  run([options], call) {
    const state = call.runtime.state(PROMPT);
    const words = options.map((option) => (isText(option) ? option.text : String(p.integer("N").check(option, call))));
    const unknown = words.find((word) => !/^(-q|-c|-?\d+)$/.test(word));
    if (unknown !== undefined) throw call.error(`unrecognized option '${unknown}'`);
    if (words.includes("-c")) state.history = [];
    const count = Math.abs(Number(words.find((word) => /\d/.test(word)) ?? Infinity));
    const all = historyLines(state);
    const first = Math.max(0, all.length - count);
    const lines = all.slice(first);
    if (call.nargout > 0) return textCellColumn(lines);
    call.runtime.output.write(
      lines
        .map((line, i) => `${words.includes("-q") ? "" : `${String(first + i + 1).padStart(5)} `}${line}\n`)
        .join(""),
    );
  },
});

export const clc = builtin({
  name: "clc",
  aliases: ["home"],
  usage: ["clc"],
  help: "Clear the terminal. Output that goes elsewhere is left alone.",
  params: [p.rest(p.anyValue("IGNORED"))],
  outputs: 0,
  run: (_, { runtime }) => (runtime.host.terminal() === null ? undefined : runtime.output.write("\x1b[H\x1b[2J")),
});

export const beep = builtin({
  name: "beep",
  usage: ["beep ()"],
  help: "Ring the terminal's bell.",
  params: [],
  outputs: 0,
  run: (_, call) => call.runtime.output.write("\x07"),
});

export const terminalSize = builtin({
  name: "terminal_size",
  usage: ["SIZE = terminal_size ()"],
  help: "Return the rows and columns of the terminal.",
  params: [],
  run: (_, { runtime }) => rowVector([runtime.host.terminal()?.rows ?? 24, runtime.display.width]),
});
