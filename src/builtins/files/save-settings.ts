/** The settings of `save`, and of the file that is written when the interpreter is stopped. */
import { type Builtin, type Runtime, p, setting, stateKey } from "../../interpreter/declare.js";
import type { Check } from "../../interpreter/contracts/params.js";
import { OCTAVE_VERSION } from "../../interpreter/version.js";

function initialSettings({ host }: Runtime): SaveSettings {
  return {
    save_precision: 17,
    save_default_options: "-text",
    save_header_format_string: `# Created by Octave ${OCTAVE_VERSION}, %a %b %d %H:%M:%S %Y %Z <${host.system().userName}@${host.system().hostName}>`,
    crash_dumps_octave_core: true,
    sigterm_dumps_octave_core: true,
    sighup_dumps_octave_core: true,
    octave_core_file_name: "octave-workspace",
    octave_core_file_options: "-binary",
    octave_core_file_limit: -1,
  };
}

interface SaveSettings {
  save_precision: number;
  save_default_options: string;
  save_header_format_string: string;
  crash_dumps_octave_core: boolean;
  sigterm_dumps_octave_core: boolean;
  sighup_dumps_octave_core: boolean;
  octave_core_file_name: string;
  octave_core_file_options: string;
  octave_core_file_limit: number;
}

export const SAVE_SETTINGS = stateKey(initialSettings);

function saveSetting<Name extends keyof SaveSettings>(
  name: Name,
  param: Check<SaveSettings[Name]>,
  help: string,
  aliases?: string[],
): Builtin {
  return setting({
    name,
    aliases,
    help,
    param,
    get: (runtime) => runtime.state(SAVE_SETTINGS)[name],
    set(runtime, value, call) {
      if (value === "" && name !== "save_header_format_string") throw call.error("value must not be empty");
      runtime.state(SAVE_SETTINGS)[name] = value;
    },
  });
}

const WORDS = p.text("first argument");
const FLAG = p.flag("argument");

export const settings = [
  saveSetting(
    "save_precision",
    p.positiveInteger("argument"),
    "Query or set the significant digits of numbers in the text format.",
  ),
  saveSetting("save_default_options", WORDS, "Query or set the options that every save starts from.", [
    "default_save_options",
  ]),
  saveSetting(
    "save_header_format_string",
    WORDS,
    'Query or set the first line of the text format: a template for strftime, or "" for none.',
  ),
  saveSetting(
    "crash_dumps_octave_core",
    FLAG,
    "Query or set whether the top-level variables are saved at a crash or a fatal signal.",
  ),
  saveSetting("sigterm_dumps_octave_core", FLAG, "Query or set whether the top-level variables are saved at SIGTERM."),
  saveSetting("sighup_dumps_octave_core", FLAG, "Query or set whether the top-level variables are saved at SIGHUP."),
  saveSetting(
    "octave_core_file_name",
    WORDS,
    "Query or set the file that takes the variables at a crash or a fatal signal.",
  ),
  saveSetting(
    "octave_core_file_options",
    WORDS,
    "Query or set the options of save for the file that octave_core_file_name names.",
  ),
  saveSetting(
    "octave_core_file_limit",
    p.realScalar("argument"),
    "Query or set the most kilobytes that are saved at a crash or a fatal signal. A negative number means all.",
  ),
];
