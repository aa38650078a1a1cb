/** The table of formats, and what is the same for all of them: detection, gzip and appending. */
import { BINARY, FLOAT_BINARY } from "./binary.js";
import { joinBytes } from "./bytes.js";
import { gunzip, gzip, isGzip } from "./compression.js";
import { type Format, type Services, type Variable, type WriteSettings, corrupt } from "./format.js";
import { FLOAT_HDF5, HDF5 } from "./hdf5.js";
import { MAT4 } from "./mat4.js";
import { MAT6, MAT7 } from "./mat5.js";
import { TABLE } from "./table.js";
import { CR, LF, plainText, withoutMarks } from "./text-cursor.js";
import { TEXT } from "./text.js";

export { type Format, FormatError, type Services, type Variable } from "./format.js";

/** In the order of detection: the surest signatures come first. */
export const FORMATS: readonly Format[] = [BINARY, FLOAT_BINARY, MAT7, MAT6, MAT4, HDF5, FLOAT_HDF5, TEXT, TABLE];

export function formatFor(option: string): Format | undefined {
  return FORMATS.find(({ options }) => options.includes(option));
}

function detect(bytes: Uint8Array, candidates: readonly Format[]): { format: Format; content: Uint8Array } {
  let text: Uint8Array | undefined;
  for (const format of candidates) {
    const content = format.isText ? (text ??= plainText(bytes)) : bytes;
    if (format.recognises(content)) return { format, content };
  }
  corrupt(`it is not in the format ${candidates[0].options[0]}`);
}

function unpacked(file: Uint8Array, services: Services): Uint8Array {
  return isGzip(file) ? gunzip(file, services) : file;
}

/** `expected` turns detection off. */
export function decodeFile(
  file: Uint8Array,
  expected: Format | null,
  services: Services,
): { format: Format; variables: Variable[] } {
  const { format, content } = detect(unpacked(file, services), expected ? [expected] : FORMATS);
  return { format, variables: format.read(content, services) };
}

export interface SaveRequest extends Omit<WriteSettings, "startsFile"> {
  readonly format: Format;
  readonly zips: boolean;
  /** The file to append to, which may be empty. */
  readonly before: Uint8Array;
}

/** The old contents, in a state that more of `format` can follow. */
function continuable(old: Uint8Array, format: Format): Uint8Array {
  if (old.length === 0) return old;
  const { format: found } = detect(old, FORMATS);
  if (found.family !== format.family && !(found.isText && format.isText))
    corrupt(`cannot append ${format.options[0]} data to a file in the format ${found.options[0]}`);
  if (found.isBigEndian?.(old)) corrupt("cannot append to a file in big-endian byte order");
  if (!found.isText) return old;
  const last = old[old.length - 1];
  return joinBytes([withoutMarks(old), new Uint8Array(last === LF || last === CR || last === 0 ? [] : [LF])]);
}

/** The whole new file. */
export function encodeFile(variables: readonly Variable[], request: SaveRequest, services: Services): Uint8Array {
  const { format, zips, before } = request;
  const old = continuable(unpacked(before, services), format);
  const added = format.write(variables, { ...request, startsFile: old.length === 0 }, services);
  const whole = old.length === 0 ? added : joinBytes([old, added]);
  return zips || isGzip(before) ? gzip(whole, services) : whole;
}
