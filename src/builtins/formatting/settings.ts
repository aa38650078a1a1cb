/** `format` and the other settings of display. */
import type { DisplaySettings, FormatMode } from "../../display/settings.js";
import { VERSIONS, rulesOf } from "../../display/versions.js";
import { type Builtin, type Call, type Runtime, builtin, p, setting } from "../../interpreter/declare.js";
import { charRow, isArrayValue, isChar, isEmpty, toNumber } from "../../values/index.js";

function changeDisplay(runtime: Runtime, changes: Partial<DisplaySettings>): void {
  runtime.display = { ...runtime.display, ...changes };
}

const NAMED_MODES: readonly FormatMode[] = ["bank", "rat", "hex", "native-hex", "bit", "native-bit", "free"];

/** Applies the first of `words`, and takes from them what it has used. */
function withOption(settings: DisplaySettings, words: string[], call: Call): DisplaySettings {
  const rules = rulesOf(settings);
  const word = (words.shift() as string).toLowerCase();
  const withMode = (mode: FormatMode, formatName: string, changes?: Partial<DisplaySettings>): DisplaySettings => ({
    ...settings,
    mode,
    formatName,
    compact: settings.compact && rules.fullyCompact,
    uppercase: settings.uppercase && !rules.oneFormatOption,
    ...changes,
  });
  const [, length, joined] = /^(short|long)(eng|e|g|)$/.exec(word) ?? [];
  if (length !== undefined && !(joined !== "" && rules.oneFormatOption)) {
    const variants = rules.oneFormatOption ? /^(eng|[egEG])$/ : /^(eng|e|g)$/;
    const written = joined || (variants.test(words[0] ?? "") ? (words.shift() as string) : "");
    const variant = written.toLowerCase();
    return withMode((variant || "fixed") as FormatMode, length + variant, {
      precision: length === "long" ? rules.longPrecision : 5,
      maxFieldWidth: length === "long" ? 20 : 10,
      ...(written === variant ? {} : { uppercase: true }),
    });
  }
  if (word === "default" && !rules.oneFormatOption) return withDefaultFormat(settings, call);
  if (word === "+") {
    const given = words[0]?.length === 3 ? (words.shift() as string) : "";
    return withMode("+", `+${given}`, { signMarks: given || rules.signMarks });
  }
  const mode = word === "none" ? "free" : NAMED_MODES.find((name) => name === word);
  if (mode !== undefined) return withMode(mode, word);
  if (word === "compact" || word === "loose") return { ...settings, compact: word === "compact" };
  if ((word === "uppercase" || word === "lowercase") && !rules.oneFormatOption)
    return { ...settings, uppercase: word === "uppercase" };
  throw call.error(`unrecognized format state '${word}'`);
}

function withDefaultFormat(settings: DisplaySettings, call: Call): DisplaySettings {
  return { ...withOption(settings, ["short"], call), compact: false, uppercase: false };
}

export const format = builtin({
  name: "format",
  usage: ["format", "format OPTIONS", "[FORMAT, SPACING, CASE] = format ()"],
  help:
    "Choose how numbers are shown. short and long give 5 and 16 significant digits, each also with e (exponent " +
    "form), g (whichever is shorter) or eng (exponents in threes). Other modes are bank, rat, hex, bit, native-hex, " +
    "native-bit, + and free. compact and loose set the blank lines, uppercase and lowercase the letters. " +
    "Without options, restore the defaults.",
  params: [p.rest(p.text("all arguments", "strings"))],
  outputs: 3,
  run([words], call) {
    const { runtime, nargout } = call;
    const old = runtime.display;
    let settings = words.length === 0 && nargout === 0 ? withDefaultFormat(old, call) : old;
    while (words.length > 0) {
      settings = withOption(settings, words, call);
      if (words.length > 0 && rulesOf(old).oneFormatOption) throw call.error(`unrecognized option '${words[0]}'`);
    }
    if (nargout === 0) return void (runtime.display = settings);
    if (call.args.length > 0)
      runtime.warn("", "format: cannot query and set format at the same time, ignoring set operation");
    const state = [old.formatName, old.compact ? "compact" : "loose", old.uppercase ? "uppercase" : "lowercase"];
    return state.map((text) => charRow(text));
  },
});

type KeyOf<T> = { [K in keyof DisplaySettings]-?: DisplaySettings[K] extends T ? K : never }[keyof DisplaySettings];

function switchSetting(name: string, key: KeyOf<boolean>, help: string): Builtin {
  return setting({
    name,
    help,
    param: p.flag("argument"),
    get: (runtime) => runtime.display[key],
    set: (runtime, value) => changeDisplay(runtime, { [key]: value }),
  });
}

const truncatedInteger = p.paramKind<number>("an integer value", (value) => {
  const x = isArrayValue(value) && !isChar(value) && !isEmpty(value) ? toNumber(value) : NaN;
  return Number.isNaN(x) ? undefined : Math.trunc(x) + 0;
})("argument");

function countSetting(
  name: string,
  key: KeyOf<number>,
  help: string,
  limits: (settings: DisplaySettings, call: Call) => readonly [number, number],
): Builtin {
  return setting({
    name,
    help,
    extension: key === "maxFieldWidth",
    param: truncatedInteger,
    get: (runtime) => runtime.display[key],
    set(runtime, value, call) {
      const [least, most] = limits(runtime.display, call);
      if (value < least) throw call.error(`arg must be greater than ${least}`);
      if (value > most) throw call.error(`arg must be less than or equal to ${most}`);
      changeDisplay(runtime, { [key]: value });
    },
  });
}

const WIDEST_FIELD = 2000;

export const settings = [
  countSetting("output_precision", "precision", "Query or set the significant digits that display aims for.", (now) => [
    0,
    rulesOf(now).mostPrecision,
  ]),
  countSetting(
    "output_max_field_width",
    "maxFieldWidth",
    'Query or set the width beyond which display_version ("3.4") switches to exponent form.',
    (now, call) => {
      if (!rulesOf(now).limitsFieldWidth) throw call.error('only display_version ("3.4") has this setting');
      return [0, WIDEST_FIELD];
    },
  ),
  countSetting(
    "struct_levels_to_print",
    "structLevels",
    "Query or set how many levels of nested structs show their values.",
    () => [-1, 2 ** 31 - 1],
  ),
  switchSetting(
    "fixed_point_format",
    "scaleFactor",
    "Query or set whether a matrix is shown with a common scale factor.",
  ),
  switchSetting(
    "split_long_rows",
    "splitLongRows",
    "Query or set whether wide matrices are shown in chunks of columns.",
  ),
  switchSetting("print_empty_dimensions", "emptyDimensions", "Query or set whether empty values show their size."),
  switchSetting(
    "print_struct_array_contents",
    "structArrayContents",
    "Query or set whether struct arrays show their values as well as their field names.",
  ),
];

export const displayVersion = setting({
  name: "display_version",
  extension: true,
  help:
    'Query or set the release of Octave whose display is followed: "7.3", "10", or "3.4" as in older tutorials. ' +
    "A change restores the default format.",
  param: p.oneOf("VERSION", Object.keys(VERSIONS) as (keyof typeof VERSIONS)[]),
  get: (runtime) => runtime.display.version,
  set(runtime, version, call) {
    if (version !== runtime.display.version) runtime.display = withDefaultFormat({ ...runtime.display, version }, call);
  },
});
