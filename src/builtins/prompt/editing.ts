/** Opening files in the user's editor, and running earlier commands again. */
import { isWindows } from "../../host/paths.js";
import { type Call, type Runtime, builtin, p, setting, stateKey } from "../../interpreter/declare.js";
import { PROMPT, historyLines, remember } from "../../repl/prompt.js";
import { type Value, isText, notImplemented, textToBytes } from "../../values/index.js";

const EDITOR = stateKey(({ host }: Runtime) => ({
  command: host.environment.get("EDITOR") || (isWindows(host) ? "notepad" : "vi"),
}));

export const editor = setting({
  name: "EDITOR",
  help: "Query or set the command that edit and edit_history start. It begins as $EDITOR.",
  param: p.text("COMMAND"),
  get: (runtime) => runtime.state(EDITOR).command,
  set: (runtime, command) => void (runtime.state(EDITOR).command = command),
});

/** Returns once the editor has ended. */
function runEditor(file: string, call: Call): void {
  const { runtime } = call;
  const { host, directory } = runtime;
  if (host.shell === undefined) throw call.error("this interpreter has no editor");
  const quoted = isWindows(host) ? `"${file}"` : `'${file.replaceAll("'", "'\\''")}'`;
  const { command } = runtime.state(EDITOR);
  runtime.beforeWaiting();
  const { status } = host.shell({ command: `${command} ${quoted}`, directory, capture: false });
  runtime.filesChanged();
  if (status !== 0)
    throw call.error(`the editor '${command}' failed with status ${status}`).withHint("$EDITOR or EDITOR () names it");
}

function fileFor(name: string, call: Call): string {
  const { runtime } = call;
  // The file is not parsed, since a syntax error is a good reason to edit it.
  const file = runtime.functions.fileOf(name) ?? runtime.findFile(`${name}.m`) ?? runtime.findFile(name);
  if (file !== null) return file;
  if (runtime.functions.builtin(name)) throw call.error("unable to edit a built-in or compiled function");
  return runtime.resolvePath(/\.\w+$/.test(name) ? name : `${name}.m`);
}

export const edit = builtin({
  name: "edit",
  usage: ["edit NAME ..."],
  help: "Open a function or a file in the editor that EDITOR names, and wait for it. A new name gives NAME.m in the working directory.",
  params: [p.rest(p.texts("NAME"))],
  outputs: 0,
  run([lists], call) {
    const { host } = call.runtime;
    const names = lists.flat();
    if (names.length > 1 && /^[gs]et$/i.test(names[0])) notImplemented(`'edit ${names[0]}'`);
    if (names.length === 0) throw call.usageError();
    for (const file of names.map((name) => fileFor(name, call))) {
      if (host.editFile === undefined) runEditor(file, call);
      else host.editFile(file);
    }
  },
});

/** The lines between two numbers of `history`, or without any the last command. A negative number counts back. */
function chosenLines(numbers: readonly (Value | undefined)[], call: Call): string {
  const state = call.runtime.state(PROMPT);
  // The command that asks is no part of the history, and so cannot run itself.
  if (state.history.at(-1)?.includes(call.name)) state.history.pop();
  const lines = historyLines(state);
  const [first, last = first] = numbers
    .filter((number) => number !== undefined)
    .map((number) => p.integer("the command number").check(isText(number) ? Number(number.text) : number, call))
    .map((number) => (number < 0 ? lines.length + number + 1 : number));
  const [low, high] = [Math.min(first ?? 1, last ?? 1), Math.max(first ?? 1, last ?? 1)];
  if (low < 1 || high > lines.length) throw call.error("history specification out of range");
  if (first === undefined) return state.history[state.history.length - 1];
  const chosen = lines.slice(low - 1, high);
  return (first > last ? chosen.reverse() : chosen).join("\n");
}

function edited(text: string, call: Call): string {
  const { runtime } = call;
  const { files } = runtime.host;
  const file = `${p.text("FILE").check(runtime.call("tempname"), call)}.m`;
  files.replaceFile(file, textToBytes(`${text}\n`));
  try {
    runEditor(file, call);
    return runtime.functions.readSource(file).trimEnd();
  } finally {
    if (files.stat(file) !== null) files.removeFile(file);
  }
}

export const reruns = ["run_history", "edit_history"].map((name) =>
  builtin({
    name,
    usage: [name, `${name} N`, `${name} FIRST LAST`],
    help: `${name === "run_history" ? "Run" : "Edit and then run"} the last command, or the lines that history shows under these numbers. A negative number counts back.`,
    params: [p.optional(p.anyValue("FIRST")), p.optional(p.anyValue("LAST"))],
    outputs: 0,
    run(numbers, call) {
      const { runtime } = call;
      let text = chosenLines(numbers, call);
      if (name === "edit_history") remember(runtime.state(PROMPT), (text = edited(text, call)));
      runtime.execute(`${text}\n`, "text");
    },
  }),
);
