/** The process, the machine and the shell. */
import { type Builtin, type Call, builtin, p, stateKey } from "../../interpreter/declare.js";
import { environmentKey } from "../../host/environment.js";
import type { SystemInfo } from "../../host/host.js";
import { baseName } from "../../host/paths.js";
import { Exit, type Value, isText, makeText, notImplemented, textCellColumn } from "../../values/index.js";

export const getenv = builtin({
  name: "getenv",
  usage: ["VALUE = getenv (NAME)"],
  help: 'Return an environment variable, or "" if it is not set.',
  params: [p.text("VAR")],
  run: ([name], { runtime: { host } }) => makeText(host.environment.get(environmentKey(name, host)) ?? ""),
});

export const setenv = builtin({
  name: "setenv",
  aliases: ["putenv"],
  usage: ["setenv (NAME, VALUE)"],
  help: "Set an environment variable for this interpreter and the commands that it starts.",
  params: [p.text("VAR"), p.optional(p.text("VALUE"), "")],
  outputs: 0,
  run: ([name, value], { runtime: { host } }) => void host.environment.set(environmentKey(name, host), value),
});

export const unsetenv = builtin({
  name: "unsetenv",
  usage: ["STATUS = unsetenv (NAME)"],
  help: "Remove an environment variable.",
  params: [p.text("VAR")],
  run([name], call) {
    call.runtime.host.environment.delete(environmentKey(name, call.runtime.host));
    return call.nargout > 0 ? 0 : undefined;
  },
});

export const system = builtin({
  name: "system",
  aliases: ["unix", "dos"],
  usage: ["STATUS = system (COMMAND)", "[STATUS, OUTPUT] = system (COMMAND)"],
  help: "Run a shell command. Its output is shown, unless OUTPUT is asked for.",
  params: [
    p.text("first argument"),
    p.optional(p.anyValue("RETURN_OUTPUT")),
    p.optional(p.oneOf("TYPE", ["sync", "async"])),
  ],
  outputs: 2,
  run([command, returnsOutput, type], call) {
    const { runtime } = call;
    const { host } = runtime;
    if (type === "async") notImplemented('system with "async"');
    if (host.shell === undefined) throw call.error("this interpreter has no shell");
    if (command.includes("\0")) throw call.error("a command cannot contain a null character");
    const capture =
      call.nargout > 1 ||
      (returnsOutput !== undefined && !isText(returnsOutput) && p.flag("RETURN_OUTPUT").check(returnsOutput, call));
    runtime.beforeWaiting();
    const { status, output } = host.shell({ command, directory: runtime.directory, capture });
    runtime.filesChanged();
    runtime.poll();
    return [status, makeText(output)];
  },
});

function fact(name: string, help: string, read: (system: SystemInfo, call: Call) => Value | string): Builtin {
  return builtin({
    name,
    usage: [`VALUE = ${name} ()`],
    help,
    params: [],
    run(_, call) {
      const value = read(call.runtime.host.system(), call);
      return typeof value === "string" ? makeText(value) : value;
    },
  });
}

export const facts = [
  fact("ispc", "Tell whether this is Windows.", ({ platform }) => platform === "windows"),
  fact("ismac", "Tell whether this is macOS.", ({ platform }) => platform === "mac"),
  fact("isunix", "Tell whether this is any system but Windows.", ({ platform }) => platform !== "windows"),
  fact("isieee", "Tell whether numbers follow IEEE 754, as they always do.", () => true),
  fact("isguirunning", "Tell whether Octave's own window is open, which it never is.", () => false),
  fact("have_window_system", "Tell whether octavo can open windows of its own, which it cannot.", () => false),
  fact("isdeployed", "Tell whether the program is compiled for distribution, which it never is.", () => false),
  fact("isstudent", "Tell whether this is a student edition, which it never is.", () => false),
  fact("nproc", "Count the processors.", ({ cores }) => cores),
  fact("getpid", "Return the number of this process.", ({ processId }) => processId),
  fact("gethostname", "Return the name of this machine.", ({ hostName }) => hostName),
  fact("get_home_directory", "Return the user's home folder.", (_, call) => call.runtime.resolvePath("~")),
  fact("program_name", "Return the name of the script that was started.", (_, call) =>
    baseName(call.runtime.commandLine[0]),
  ),
  fact(
    "program_invocation_name",
    "Return the script's path as it was typed.",
    (_, call) => call.runtime.commandLine[0],
  ),
  fact("argv", "Return the arguments that follow the script's name on the command line.", (_, call) => {
    const words = call.runtime.commandLine.slice(1);
    return textCellColumn(words);
  }),
];

const SYSTEM_NAMES = {
  linux: ["pc-linux-gnu", "gnu-linux"],
  mac: ["apple-darwin", "darwin-apple"],
  windows: ["w64-mingw32", "mingw32"],
  web: ["unknown-web", "web"],
};

export const computer = builtin({
  name: "computer",
  usage: ["[KIND, MAXSIZE, ENDIAN] = computer ()", 'ARCH = computer ("arch")'],
  help: "Name the processor and the operating system, with the most elements in an array and the byte order.",
  params: [p.optional(p.oneOf("ARG", ["arch"]))],
  outputs: 3,
  run([arch], call) {
    const { platform, architecture } = call.runtime.host.system();
    const [long, short] = SYSTEM_NAMES[platform];
    if (arch !== undefined) return makeText(`${short}-${architecture}`);
    if (call.nargout === 0) return call.runtime.output.write(`${architecture}-${long}\n`);
    return [makeText(`${architecture}-${long}`), call.runtime.call("sizemax"), makeText("L")];
  },
});

export const quit = builtin({
  name: "quit",
  aliases: ["exit"],
  usage: ["quit", "quit (STATUS)"],
  help: "End the program, with STATUS as its exit status.",
  params: [p.optional(p.anyValue("STATUS"), 0), p.optional(p.oneOf("OPTION", ["force"]))],
  run([status], call) {
    if (isText(status) && status.text === "cancel") return;
    throw new Exit(isText(status) && status.text === "force" ? 0 : p.integer("STATUS").check(status, call));
  },
});

const EXIT_ACTIONS = stateKey((): { name: string }[] => []);

export const atexit = builtin({
  name: "atexit",
  usage: ["atexit (FCN)", "FOUND = atexit (FCN, false)"],
  help: "Call the function of this name when the program ends, or with false, take that back.",
  params: [p.text("FCN argument"), p.optional(p.flag("FLAG"), true)],
  run([name, adds], { runtime, nargout }) {
    const actions = runtime.state(EXIT_ACTIONS);
    if (!adds) {
      const found = actions.findLastIndex((action) => action.name === name);
      if (found >= 0) actions.splice(found, 1);
      return nargout > 0 ? found >= 0 : undefined;
    }
    const action = { name };
    actions.push(action);
    runtime.onClose(() => actions.includes(action) && runtime.callable(name)([], 0));
  },
});
