/** One run of the command, from its options to its exit status. */
import { BUILTINS } from "../builtins/table.js";
import type { Host } from "../host/host.js";
import { Interpreter } from "../interpreter/interpreter.js";
import { PROMPT, runInput, runPrompt } from "../repl/prompt.js";
import type { Builtin } from "../interpreter/contracts/builtin.js";
import { parseSource } from "../interpreter/source.js";
import { OCTAVE_VERSION, VERSION } from "../interpreter/version.js";
import { Exit, Interrupt, OctaveError, type Value, fail, fromUnicode, makeText } from "../values/index.js";
import { keepHistory } from "./history.js";
import type { Options } from "./options.js";
import { EXIT_STATUS, MEGABYTE, limitMessage, timeLeft } from "./run-limits.js";
import { Terminated } from "./signals.js";

const TRADITIONAL_SETTINGS = `PS1 (">> "); PS2 (""); fixed_point_format (true); print_empty_dimensions (false);
  struct_levels_to_print (0); print_struct_array_contents (true); save_default_options ("-mat-binary");
  crash_dumps_octave_core (false); confirm_recursive_rmdir (false);
  warning ("off", "octavo:ignored-option"); beep_on_error (true); warning ("on", "octavo:ignored-option");`;

const GREETING = `octavo ${VERSION}, for the language of GNU Octave ${OCTAVE_VERSION}
Try explain (0.1), help for the functions, or doc for the manual.

`;

/** The shell's status for a program that Ctrl-C ended. */
const INTERRUPTED = 130;

export interface Run {
  readonly options: Options;
  readonly host: Host;
  readonly hasPrompt: boolean;
  readonly plugins: readonly Builtin[];
  /** Runs in place of the script, as the cells of a notebook do. */
  readonly script?: (interpreter: Interpreter) => void;
  /** Called when the user's code has ended, before the last output. */
  readonly onFinish?: () => void;
}

function configure(interpreter: Interpreter, { options, plugins, hasPrompt }: Run): void {
  const { flags, paths, display, figures } = options;
  const set = (name: string, value: Value): unknown => interpreter.callable(name)([value], 0);
  for (const plugin of plugins) interpreter.functions.add(plugin);
  for (const path of paths.toReversed()) set("addpath", makeText(fromUnicode(path)));
  if (flags.has("traditional")) interpreter.execute(TRADITIONAL_SETTINGS);
  if (display !== null) set("display_version", makeText(display));
  if (flags.has("explain")) set("auto_explain", true);
  if (figures !== null) set("figure_directory", makeText(fromUnicode(figures)));
  if (hasPrompt && !flags.has("no-history")) keepHistory(interpreter, interpreter.state(PROMPT));
}

/** The user's own file, and then that of the working directory, unless the two are one. */
function runStartupFiles(interpreter: Interpreter): void {
  const { files } = interpreter.host;
  let previous = "";
  for (const name of ["~/.octaverc", ".octaverc"]) {
    const file = interpreter.resolvePath(name);
    if (files.stat(file)?.kind !== "file" || files.realPath(file) === previous) continue;
    previous = files.realPath(file);
    attempt(interpreter, () => interpreter.callable("source")([makeText(file)], 0));
  }
}

/** `--check` reports the first syntax error of each file. */
function checkFiles(interpreter: Interpreter): number {
  const statuses = interpreter.commandLine.map((name) => {
    const file = interpreter.resolvePath(name);
    return attempt(interpreter, () => parseSource(interpreter.functions.readSource(file), file));
  });
  return Math.max(...statuses);
}

function runScript(interpreter: Interpreter, { options, hasPrompt }: Run): void {
  const { file, code } = options;
  if (code.length > 0) return void interpreter.execute(fromUnicode(code.join(" ")));
  if (file === null || file === "-") return hasPrompt ? undefined : runInput(interpreter);
  const name = fromUnicode(file);
  const path = interpreter.resolvePath(name);
  if (interpreter.host.files.stat(path) === null) fail(`could not open file ${name}: No such file or directory`);
  interpreter.executeFile(path);
}

/** Runs one stage, reports how it failed, and returns the status that this calls for. Only `exit` and a limit get out. */
function attempt(interpreter: Interpreter, stage: () => void): number {
  try {
    interpreter.guarded(stage);
    return 0;
  } catch (error) {
    if (error instanceof Interrupt && error.reason === "user") return INTERRUPTED;
    if (!(error instanceof OctaveError)) throw error;
    interpreter.report(error);
    if (error.identifier === "octavo:internal" && !interpreter.interactive) dumpVariables(interpreter, "crash");
    return error.identifier === "octavo:sandbox" ? EXIT_STATUS.sandbox : 1;
  }
}

function dumpVariables(interpreter: Interpreter, cause: string): void {
  try {
    interpreter.guarded(() => interpreter.callable("save_octave_core")([makeText(cause)], 0));
  } catch (error) {
    if (error instanceof OctaveError) interpreter.report(error);
  }
}

function runStages(interpreter: Interpreter, run: Run): number {
  const { options, hasPrompt, onFinish } = run;
  if (options.flags.has("check")) return checkFiles(interpreter);
  if (attempt(interpreter, () => configure(interpreter, run)) !== 0) return 1;
  if (hasPrompt && !options.flags.has("quiet")) interpreter.output.write(GREETING);
  if (!options.flags.has("norc")) runStartupFiles(interpreter);
  const status = attempt(interpreter, () => {
    try {
      (run.script ?? runScript)(interpreter, run);
    } finally {
      if (!hasPrompt) onFinish?.();
    }
  });
  if (!hasPrompt) return status;
  runPrompt(interpreter);
  interpreter.output.write("\n");
  return 0;
}

function endAtLimit(interpreter: Interpreter, { reason }: Interrupt, options: Options): number {
  interpreter.close();
  if (reason === "user") return INTERRUPTED;
  interpreter.output.writeError(limitMessage(reason, options));
  return EXIT_STATUS[reason];
}

export function runProgram(run: Run): number {
  const { options } = run;
  const interpreter = new Interpreter(run.host, BUILTINS);
  interpreter.traditional = options.flags.has("traditional");
  if (options.flags.has("no-compile")) interpreter.machine.compilesAfter = Infinity;
  interpreter.interactive = run.hasPrompt;
  interpreter.commandLine = [options.file ?? "octavo", ...options.scriptArguments].map(fromUnicode);
  if (options.timeLimit < Infinity) interpreter.watchdog.deadline = run.host.now() + timeLeft(options);
  if (options.memoryLimit < Infinity) interpreter.limitMemory(options.memoryLimit * MEGABYTE);
  let status: number;
  try {
    status = runStages(interpreter, run);
  } catch (error) {
    if (error instanceof Interrupt) return endAtLimit(interpreter, error, options);
    if (!(error instanceof Exit)) throw error;
    if (error instanceof Terminated) {
      run.host.stderr(
        `fatal: caught signal ${error.signal === "sighup" ? "Hangup" : "Terminated"} -- stopping myself..\n`,
      );
      dumpVariables(interpreter, error.signal);
    }
    status = error.status;
  }
  const stop = interpreter.close();
  return stop === null ? status : endAtLimit(interpreter, stop, options);
}
