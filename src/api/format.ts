/** Display without an interpreter. This file is also bundled on its own, for programs that want nothing else. */
import {
  displayVersion,
  format as formatCommand,
  settings as settingFunctions,
} from "../builtins/formatting/settings.js";
import { DEFAULT_DISPLAY, type DisplaySettings } from "../display/settings.js";
import { dispText, namedText } from "../display/values.js";
import type { Runtime } from "../interpreter/contracts/runtime.js";
import { fromUnicode, toUnicode } from "../values/index.js";
import { type PlainInput, toValue } from "./plain-values.js";
import { publicly } from "./script-error.js";

export interface FormatOptions {
  /** Show the value as a variable of this name, rather than as `disp` does. */
  readonly name?: string;
  /** The words of the `format` command, such as "long g". */
  readonly format?: string;
  /** As `output_precision`. */
  readonly precision?: number;
  /** As `fixed_point_format`. */
  readonly scaleFactor?: boolean;
  readonly version?: "7.3" | "10" | "3.4";
  /** Characters per line. */
  readonly width?: number;
}

/** The options go through the functions of the same meaning, so that they are checked in one place. */
export function settingsFor({ format: words, precision, scaleFactor, version, width }: FormatOptions): DisplaySettings {
  // Those functions touch nothing else of an interpreter.
  const runtime = { display: DEFAULT_DISPLAY } as Runtime;
  const set = (name: string, ...args: PlainInput[]): unknown =>
    [displayVersion, formatCommand, ...settingFunctions]
      .find((fn) => fn.name === name)
      ?.invoke(
        runtime,
        args.map((arg) => toValue(arg)),
        0,
      );
  if (version !== undefined) set("display_version", version);
  if (words !== undefined) set("format", ...words.trim().split(/\s+/));
  if (precision !== undefined) set("output_precision", precision);
  if (scaleFactor !== undefined) set("fixed_point_format", scaleFactor);
  return { ...runtime.display, width: width ?? runtime.display.width };
}

/** The text that Octave prints for a value. */
export function format(value: PlainInput, options: FormatOptions = {}): string {
  const { name } = options;
  return publicly(() => {
    const settings = settingsFor(options);
    return toUnicode(
      name === undefined ? dispText(toValue(value), settings) : namedText(fromUnicode(name), toValue(value), settings),
    );
  });
}
