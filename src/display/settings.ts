import type { DisplayVersion, VersionRules } from "./versions.js";

export type FormatMode =
  "fixed" | "e" | "g" | "eng" | "bank" | "rat" | "hex" | "native-hex" | "bit" | "native-bit" | "+" | "free";

/** Everything that decides how a value is shown. To change a setting, replace the record. */
export interface DisplaySettings {
  /** Characters per line. The interpreter keeps it at the terminal's width. */
  readonly width: number;
  readonly version: DisplayVersion;
  /** Rules in place of those of the version, with which `explain` finds out what makes two versions differ. */
  readonly rules?: VersionRules;
  readonly mode: FormatMode;
  /** The mode as `format` reports it, such as "longg". */
  readonly formatName: string;
  /** `output_precision`. */
  readonly precision: number;
  /** `output_max_field_width`, which only Octave 3.4 has. */
  readonly maxFieldWidth: number;
  readonly compact: boolean;
  readonly uppercase: boolean;
  /** What `format +` prints for positive, negative and zero. */
  readonly signMarks: string;
  /** The field width that `rats` asks for, or 0 for the widths of `format rat`. */
  readonly ratioWidth: number;
  /** `fixed_point_format`. */
  readonly scaleFactor: boolean;
  readonly splitLongRows: boolean;
  readonly emptyDimensions: boolean;
  readonly structLevels: number;
  readonly structArrayContents: boolean;
}

export const DEFAULT_DISPLAY: DisplaySettings = {
  width: 80,
  version: "7.3",
  mode: "fixed",
  formatName: "short",
  precision: 5,
  maxFieldWidth: 10,
  compact: false,
  uppercase: false,
  signMarks: "+- ",
  ratioWidth: 0,
  scaleFactor: false,
  splitLongRows: true,
  emptyDimensions: true,
  structLevels: 2,
  structArrayContents: false,
};
