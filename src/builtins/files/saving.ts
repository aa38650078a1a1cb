/** `save`, and saving the variables when the interpreter is stopped. */
import { type Call, FileError, type Runtime, type Workspace, builtin, p } from "../../interpreter/declare.js";
import { type Format, FormatError, type Variable, encodeFile, formatFor } from "../../storage/index.js";
import { formatTime } from "../../text/time-format.js";
import { wildcardMatcher } from "../../text/wildcards.js";
import { OctaveError, Struct, type Value, bytesToText, fail, makeText } from "../../values/index.js";
import { currentTime } from "../system/dates-clock.js";
import { byteSize } from "../types/sizes.js";
import { attempt, infoOf, pathOf, servicesOf, writeWhole } from "./access.js";
import { SAVE_SETTINGS } from "./save-settings.js";
import { currentFiles } from "./streams.js";

/** Options of older versions, which now mean nothing. */
export const OBSOLETE_OPTIONS: readonly string[] = ["-force", "-import", "-save-builtins"];
const SWITCHES = ["-append", "-zip", "-z", "-double", "-tabs", ...OBSOLETE_OPTIONS];
const NOTHING = new Uint8Array(0);

interface Options {
  readonly format: Format;
  readonly switches: Set<string>;
  /** The arguments that are not options, with "-struct" among them. */
  readonly words: string[];
}

function parseOptions(args: readonly string[], runtime: Runtime): Options {
  let format = formatFor("-text") as Format;
  const switches = new Set<string>();
  const words: string[] = [];
  for (const arg of args) {
    const chosen = formatFor(arg);
    if (chosen !== undefined) format = chosen;
    else if (SWITCHES.includes(arg)) switches.add(arg === "-z" ? "-zip" : arg);
    else if (/^-[vV]?7\.3$/.test(arg)) fail("save: Matlab file format -v7.3 is not yet implemented");
    else if (/^-./.test(arg) && arg !== "-struct") fail(`save: Unrecognized option '${arg}'`);
    else words.push(arg);
  }
  for (const option of ["-double", "-tabs"]) {
    if (switches.has(option) && !format.isNameless)
      runtime.warn("", `save: "${option}" option only has an effect with "-ascii"`);
  }
  if (switches.has("-append") && format.cannotAppend) fail("save: appending to HDF5 files is not implemented");
  if (switches.has("-append") && switches.has("-zip") && !format.isText)
    fail("save: -append and -zip options can only be used together with a text format (-text or -ascii)");
  return { format, switches, words };
}

function wordsOf(options: string): string[] {
  return options.match(/\S+/g) ?? [];
}

function variablesOf(workspace: Workspace, names: readonly string[]): Variable[] {
  return names.map((name) => ({ name, value: workspace.get(name) as Value, isGlobal: workspace.isGlobal(name) }));
}

function chosenNames(
  names: readonly string[],
  patterns: readonly string[],
  onMissing: (pattern: string) => void,
): readonly string[] {
  if (patterns.length === 0) return names;
  return patterns.flatMap((pattern) => {
    const found = names.filter(wildcardMatcher(pattern));
    if (found.length === 0) onMissing(pattern);
    return found;
  });
}

/** `words` are patterns, or "-struct", a variable's name and patterns. */
function chosenVariables(words: readonly string[], call: Call): Variable[] {
  const { runtime } = call;
  const { workspace } = runtime;
  const at = words.indexOf("-struct");
  if (at < 0) {
    const onMissing = (pattern: string): void => runtime.warn("", `save: no such variable '${pattern}'`);
    return variablesOf(workspace, chosenNames(workspace.names(), words, onMissing));
  }
  const source = words[at + 1] ?? fail("save: missing struct name in -struct argument");
  const struct = workspace.get(source);
  if (!(struct instanceof Struct && struct.numel === 1)) throw call.error(`'${source}' is not a scalar structure`);
  const onMissing = (pattern: string): void => runtime.warn("", `save: no such field '${source}.${pattern}'`);
  const names = chosenNames(struct.names.sort(), words.toSpliced(at, 2), onMissing);
  return names.map((name) => ({ name, value: struct.get(name) as Value, isGlobal: false }));
}

function encode(
  variables: readonly Variable[],
  { format, switches }: Options,
  before: Uint8Array,
  runtime: Runtime,
): Uint8Array {
  const { save_header_format_string: template, save_precision: precision } = runtime.state(SAVE_SETTINGS);
  const request = {
    format,
    before,
    precision,
    header: format.family === "text" ? formatTime(template, currentTime(runtime)) : "",
    zips: switches.has("-zip"),
    longNumbers: switches.has("-double"),
    tabs: switches.has("-tabs"),
    time: runtime.host.now(),
  };
  try {
    return encodeFile(variables, request, servicesOf(runtime));
  } catch (error) {
    throw error instanceof FormatError ? new OctaveError(`save: ${error.message}`) : error;
  }
}

/** The old file stays until all of the new one is on the disk. */
function writeFile(name: string, variables: readonly Variable[], options: Options, runtime: Runtime): void {
  const files = currentFiles(runtime);
  const appends = options.switches.has("-append") && infoOf(name, runtime)?.kind === "file";
  const outcome = attempt(() => {
    const before = appends ? files.readFile(pathOf(name, runtime)) : NOTHING;
    writeWhole(name, encode(variables, options, before, runtime), runtime);
  });
  if (!(outcome instanceof FileError)) return;
  if (["ENOSPC", "EDQUOT", "EFBIG", "EIO"].includes(outcome.code))
    fail(`save: unable to write '${name}': ${outcome.message}`);
  throw new OctaveError(`save: unable to open output file '${name}'`).withHint(outcome.message);
}

function heldBy({ format }: Options, variables: readonly Variable[], runtime: Runtime): Variable[] {
  return variables.filter((variable) => format.holds?.(variable, runtime) ?? true);
}

export const save = builtin({
  name: "save",
  usage: [
    "save FILE",
    "save OPTIONS FILE V1 V2 ...",
    "save OPTIONS FILE -struct STRUCT F1 F2 ...",
    'TEXT = save ("-", "V1", "V2", ...)',
  ],
  help:
    "Save variables in a file: all of them, or those that match the patterns V1, V2, ... " +
    "The formats are -text (the default), -binary, -float-binary, -v4, -v6, -v7, -hdf5, -float-hdf5, and -ascii, " +
    "which takes -double and -tabs. -zip compresses the file, -append adds to it, and -struct saves the fields of a " +
    'struct as variables. The file "-" is standard output. An existing file is replaced only once the new one is whole.',
  params: [p.rest(p.text("each argument"))],
  run([args], call) {
    const { runtime } = call;
    const options = parseOptions([...wordsOf(runtime.state(SAVE_SETTINGS).save_default_options), ...args], runtime);
    const { words } = options;
    // The file may also follow -struct and its variable.
    const [name] = words.splice(words[0] === "-struct" ? 2 : 0, 1) as (string | undefined)[];
    if (name === undefined) throw call.usageError();
    const chosen = chosenVariables(words, call);
    const variables = heldBy(options, chosen, runtime);
    if (name === "-") {
      if (options.format.cannotAppend) throw call.error("cannot write HDF5 format to stdout");
      options.switches.delete("-zip");
      const text = bytesToText(encode(variables, options, NOTHING, runtime));
      return call.nargout > 0 ? makeText(text) : runtime.output.write(text);
    }
    const isAllRefused =
      variables.length === 0 && (chosen.length > 0 || words.length > (words.includes("-struct") ? 2 : 0));
    if (isAllRefused && infoOf(name, runtime)?.kind === "file")
      return runtime.output.writeError(`save: there is nothing to save, so '${name}' is left as it was\n`);
    writeFile(name, variables, options, runtime);
  },
});

/** The largest variables that fit the limit together, in the order of their names. */
function withinLimit(variables: readonly Variable[], kilobytes: number): Variable[] {
  let room = kilobytes * 1024;
  const sized = variables
    .map((variable) => ({ variable, size: byteSize(variable.value) }))
    .sort((a, b) => b.size - a.size);
  const kept = new Set(sized.filter(({ size }) => size <= room && (room -= size) >= 0).map(({ variable }) => variable));
  return variables.filter((variable) => kept.has(variable));
}

/** One variable that the format refuses must not cost all the others. */
function writeWhatFits(name: string, variables: readonly Variable[], options: Options, runtime: Runtime): void {
  const fits = (variable: Variable): boolean => {
    try {
      return encode([variable], options, NOTHING, runtime).length >= 0;
    } catch (error) {
      if (!(error instanceof OctaveError)) throw error;
      runtime.output.writeError(`leaving out '${variable.name}': ${error.message}\n`);
      return false;
    }
  };
  try {
    writeFile(name, variables, options, runtime);
  } catch (error) {
    if (!(error instanceof OctaveError)) throw error;
    writeFile(name, variables.filter(fits), options, runtime);
  }
}

export const saveOctaveCore = builtin({
  name: "save_octave_core",
  usage: ["save_octave_core (CAUSE)"],
  help:
    'Save the top-level variables as the interpreter does when it is stopped. CAUSE is "crash", "sigterm" or "sighup". ' +
    "See crash_dumps_octave_core and octave_core_file_name.",
  params: [p.oneOf("CAUSE", ["crash", "sigterm", "sighup"])],
  outputs: 0,
  extension: true,
  run([cause], { runtime }) {
    const settings = runtime.state(SAVE_SETTINGS);
    const { octave_core_file_name: name, octave_core_file_limit: limit } = settings;
    const all = variablesOf(runtime.topLevel, runtime.topLevel.names());
    if (!settings.crash_dumps_octave_core || !settings[`${cause}_dumps_octave_core`] || all.length === 0) return;
    const options = parseOptions(["-binary", ...wordsOf(settings.octave_core_file_options)], runtime);
    runtime.output.writeError(`attempting to save variables to '${name}'...\n`);
    writeWhatFits(name, heldBy(options, limit < 0 ? all : withinLimit(all, limit), runtime), options, runtime);
    runtime.output.writeError(`save to '${name}' complete\n`);
  },
});
