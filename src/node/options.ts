/** The command line. */

export interface Options {
  /** The script, or null for none. "-" is standard input. */
  file: string | null;
  scriptArguments: string[];
  code: string[];
  paths: string[];
  plugins: string[];
  figures: string | null;
  display: string | null;
  /** In seconds and megabytes, or `Infinity`. */
  timeLimit: number;
  memoryLimit: number;
  /** For the playground's server. */
  port: number | null;
  /** The connection file of a Jupyter kernel. */
  kernel: string | null;
  flags: Set<Flag>;
}

type Flag =
  | "help"
  | "version"
  | "quiet"
  | "norc"
  | "no-history"
  | "interactive"
  | "persist"
  | "traditional"
  | "explain"
  | "no-compile"
  | "sandbox"
  | "playground"
  | "install-kernel"
  | "check";

export class UsageError extends Error {}

export const HELP = `Usage: octavo [OPTION]... [FILE [ARGUMENT]...]
Runs an Octave script, or with no FILE gives a prompt. A script can also come from standard input.

  --eval CODE        run CODE
  -p, --path DIR     look for functions in DIR first
  --explain          say why each displayed value looks as it does
  --display=VERSION  display values as Octave VERSION does: 7.3 (the default), 10 or 3.4
  --figures DIR      save every figure in DIR
  --plugin FILE      load a JavaScript module that adds functions and types
  --traditional      use MATLAB's defaults, and accept round (X, N)
  --no-compile       never compile hot code to JavaScript; the results are the same
  --time-limit S     stop after S seconds, with status 124
  --memory-limit MB  stop when all values together need more, with status 125
  --sandbox          no shell and no environment; read only the script's folder and --path; write to memory
  --check FILE...    parse the files without running them
  --playground       serve the playground, a web page, on this machine
  --port N           the port for --playground: 8173 unless it is taken
  --install-kernel   register octavo as a kernel of Jupyter
  --kernel FILE      be that kernel, with this connection file; Jupyter passes it
  --persist          give a prompt after FILE or CODE has run
  -i, --interactive  give a prompt even if the input is no terminal
  -f, --norc         read neither ~/.octaverc nor ./.octaverc
  -H, --no-history   neither read nor write the history file
  -q, --quiet        print no greeting
  -v, --version      print the version
  -h, --help         print this text

Octave's options about its windows, init files and line editing are accepted and do nothing.
`;

const FLAGS: Readonly<Record<string, Flag | null>> = {
  h: "help",
  "?": "help",
  help: "help",
  v: "version",
  version: "version",
  q: "quiet",
  quiet: "quiet",
  silent: "quiet",
  f: "norc",
  norc: "norc",
  "no-init-file": "norc",
  "no-init-user": "norc",
  "no-init-all": "norc",
  H: "no-history",
  "no-history": "no-history",
  i: "interactive",
  interactive: "interactive",
  persist: "persist",
  traditional: "traditional",
  braindead: "traditional",
  explain: "explain",
  sandbox: "sandbox",
  check: "check",
  playground: "playground",
  "install-kernel": "install-kernel",
  "no-compile": "no-compile",
  W: null,
  V: null,
  verbose: null,
  gui: null,
  "no-gui": null,
  "no-gui-libs": null,
  "no-window-system": null,
  "no-site-file": null,
  "no-init-site": null,
  "no-init-path": null,
  "line-editing": null,
  "no-line-editing": null,
};

function positive(name: string, text: string): number {
  if (!(Number(text) > 0)) throw new UsageError(`option '--${name}' needs a positive number, not '${text}'`);
  return Number(text);
}

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new UsageError("--port needs a number from 0 to 65535");
  return Number(text);
}

const WITH_VALUE: Readonly<Record<string, (options: Options, value: string) => unknown>> = {
  eval: (options, value) => options.code.push(value),
  p: (options, value) => options.paths.push(value),
  path: (options, value) => options.paths.push(value),
  plugin: (options, value) => options.plugins.push(value),
  figures: (options, value) => (options.figures = value),
  display: (options, value) => (options.display = value),
  port: (options, value) => (options.port = portNumber(value)),
  kernel: (options, value) => (options.kernel = value),
  "time-limit": (options, value) => (options.timeLimit = positive("time-limit", value)),
  "memory-limit": (options, value) => (options.memoryLimit = positive("memory-limit", value)),
};

function checkKernelOptions(
  { kernel, file, code, flags, timeLimit, memoryLimit }: Options,
  words: readonly string[],
): void {
  if (flags.has("install-kernel") && words.length > 1)
    throw new UsageError("--install-kernel takes no script, and no other option");
  if (kernel === null) return;
  const hasMode = (["sandbox", "check", "persist", "interactive"] as const).some((flag) => flags.has(flag));
  if (hasMode || file !== null || code.length > 0 || Math.min(timeLimit, memoryLimit) < Infinity)
    throw new UsageError("--kernel takes no script, code, prompt, sandbox or limit");
}

/** Options end at the script's name: what follows belongs to the script. */
export function parseOptions(words: readonly string[]): Options {
  const options: Options = {
    file: null,
    scriptArguments: [],
    code: [],
    paths: [],
    plugins: [],
    figures: null,
    display: null,
    timeLimit: Infinity,
    memoryLimit: Infinity,
    port: null,
    kernel: null,
    flags: new Set(),
  };
  const pending = [...words];
  while (pending.length > 0 && /^-./.test(pending[0])) {
    const word = pending.shift() as string;
    if (word === "--") break;
    const isLong = word.startsWith("--");
    const [, name, attached] = (isLong ? /^--([^=]*)(?:=([^]*))?$/ : /^-(.)([^]+)?$/).exec(word) as (
      string | undefined
    )[] as [string, string, string?];
    if (Object.hasOwn(WITH_VALUE, name)) {
      const value = attached ?? pending.shift();
      if (value === undefined) throw new UsageError(`option '${word}' needs a value`);
      WITH_VALUE[name](options, value);
    } else if (Object.hasOwn(FLAGS, name) && !(isLong && attached !== undefined)) {
      if (FLAGS[name]) options.flags.add(FLAGS[name]);
      if (attached !== undefined) pending.unshift(`-${attached}`);
    } else {
      throw new UsageError(`unrecognized option '${word}'`);
    }
  }
  options.file = pending.shift() ?? null;
  options.scriptArguments = pending;
  if (options.file !== null && options.code.length > 0)
    throw new UsageError("--eval and a script file cannot be used together");
  if (options.port !== null && !options.flags.has("playground")) throw new UsageError("--port needs --playground");
  if (options.flags.has("playground") && words.some((word) => !/^(--playground|--port(=.*)?|\d+)$/.test(word)))
    throw new UsageError("--playground takes no script, and no option but --port");
  checkKernelOptions(options, words);
  if (options.flags.has("check") && options.file === null) throw new UsageError("--check needs at least one file");
  if (options.flags.has("sandbox")) {
    if (options.figures !== null) throw new UsageError("--figures writes real files, which --sandbox forbids");
    options.flags.add("norc").add("no-history");
  }
  return options;
}
