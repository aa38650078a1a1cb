/** The options of `publish`. */
import { type Call, p } from "../../interpreter/declare.js";
import { type Value, isEmpty, isText, makeText, notImplemented, toUnicode } from "../../values/index.js";
import { settingsIn, warnOfIgnored } from "../options.js";
import { formatNamed } from "../plots/rendering.js";

export interface PublishOptions {
  format: "html" | "markdown";
  /** As bytes. Empty for the folder `html` beside the script. */
  outputDir: string;
  imageFormat: "svg" | "png" | "jpg";
  showCode: boolean;
  evalCode: boolean;
  catchError: boolean;
  useNewFigure: boolean;
  codeToEvaluate: string;
  maxOutputLines: number;
  /** In pixels. */
  maxWidth: number;
  maxHeight: number;
  /** The address of `snippet.js`, or empty for code that cannot be run. */
  runnable: string;
}

const DEFAULTS: Readonly<PublishOptions> = {
  format: "html",
  outputDir: "",
  imageFormat: "svg",
  showCode: true,
  evalCode: true,
  catchError: true,
  useNewFigure: true,
  codeToEvaluate: "",
  maxOutputLines: Infinity,
  maxWidth: Infinity,
  maxHeight: Infinity,
  runnable: "",
};

/** Octave takes these too. */
const WITHOUT_EFFECT = ["stylesheet", "createthumbnail", "figuresnapmethod"];

type Reader<T> = (value: Value, name: string, call: Call) => T;

const text: Reader<string> = (value, name, call) => p.text(name).check(value, call);
const flag: Reader<boolean> = (value, name, call) => p.flag(name).check(value, call);

const limitFrom =
  (least: number): Reader<number> =>
  (value, name, call) => {
    const limit = isEmpty(value) ? Infinity : value;
    if (typeof limit === "number" && limit >= least && limit === Math.floor(limit)) return limit;
    throw call.error(`${name} must be an integer >= ${least}`);
  };

const READERS: { readonly [Name in keyof PublishOptions]: Reader<PublishOptions[Name]> } = {
  format(value, name, call) {
    const format = text(value, name, call).toLowerCase();
    if (format === "latex" || format === "pdf") notImplemented(`publish: the format '${format}'`);
    if (format === "html" || format === "markdown") return format;
    if (format === "md") return "markdown";
    throw call.error(`FORMAT must be "html" or "markdown", not "${format}"`);
  },
  outputDir: text,
  imageFormat(value, name, call) {
    const format = formatNamed(text(value, name, call));
    if (format === "svg" || format === "png" || format === "jpg") return format;
    throw call.error(`${name} must be "svg", "png" or "jpg"`);
  },
  showCode: flag,
  evalCode: flag,
  catchError: flag,
  useNewFigure: flag,
  codeToEvaluate: (value, name, call) => toUnicode(text(value, name, call)),
  maxOutputLines: limitFrom(0),
  maxWidth: limitFrom(1),
  maxHeight: limitFrom(1),
  runnable(value, name, call) {
    if (isText(value)) return toUnicode(value.text);
    if (value === false) return "";
    throw call.error(`${name} must be the address of octavo's dist/snippet.js, as the page will see it`);
  },
};

export function publishOptions(args: readonly Value[], call: Call): PublishOptions {
  const options = { ...DEFAULTS };
  const pairs = args.length === 1 && isText(args[0]) ? [makeText("format"), args[0]] : args;
  for (const [given, value] of settingsIn(pairs, () => call.usageError())) {
    const lower = given.toLowerCase();
    const name = (Object.keys(READERS) as (keyof PublishOptions)[]).find((known) => known.toLowerCase() === lower);
    if (name !== undefined) Object.assign(options, { [name]: READERS[name](value, name.toUpperCase(), call) });
    else if (!(WITHOUT_EFFECT.includes(lower) && isEmpty(value))) warnOfIgnored(given, call);
  }
  if (options.runnable !== "" && !options.showCode) throw call.error("code that is runnable must be shown");
  return options;
}
