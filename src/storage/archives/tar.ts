/** tar archives: POSIX ustar, with the long names of GNU tar and of pax. */
import { type Diagnostics, bytesToText, textToBytes } from "../../values/index.js";
import { ByteReader, beforeNull, joinBytes } from "../bytes.js";
import { corrupt } from "../format.js";
import type { Entry } from "./entry.js";

const BLOCK = 512;
const NAME_LENGTH = 100;

/** The offset and the length of each field of a header. */
const FIELDS = {
  name: [0, NAME_LENGTH],
  mode: [100, 8],
  owner: [108, 8],
  group: [116, 8],
  size: [124, 12],
  modified: [136, 12],
  checksum: [148, 8],
  type: [156, 1],
  magic: [257, 8],
  prefix: [345, 155],
} as const;

type Field = keyof typeof FIELDS;

const POSIX_MAGIC = "ustar\u000000";
const GNU_MAGIC = "ustar  ";

const paddingAfter = (size: number): number => (BLOCK - (size % BLOCK)) % BLOCK;

function rawField(header: Uint8Array, field: Field): string {
  const [offset, length] = FIELDS[field];
  return bytesToText(header.subarray(offset, offset + length));
}

const textField = (header: Uint8Array, field: Field): string => beforeNull(rawField(header, field));
const numberField = (header: Uint8Array, field: Field): number => parseInt(textField(header, field), 8);

/** The sum of the bytes, with blanks in place of the sum itself. */
function checksumOf(header: Uint8Array): number {
  const [offset, length] = FIELDS.checksum;
  return header.reduce((sum, byte, i) => sum + (i >= offset && i < offset + length ? 32 : byte), 0);
}

export function isTar(bytes: Uint8Array): boolean {
  const header = bytes.subarray(0, BLOCK);
  return header.length === BLOCK && numberField(header, "checksum") === checksumOf(header);
}

/** A pax header is a list of records "LENGTH KEY=VALUE\n". */
function paxPath(records: string): string | undefined {
  for (let at = 0; at < records.length;) {
    const length = parseInt(records.slice(at, at + 20), 10);
    if (!(length > 0)) corrupt("an extended header is damaged");
    const path = /^\d+ path=(.*)\n$/s.exec(records.slice(at, (at += length)))?.[1];
    if (path !== undefined) return path;
  }
  return undefined;
}

export function readTar(archive: Uint8Array, diagnostics: Diagnostics): Entry[] {
  const reader = new ByteReader(archive);
  const entries: Entry[] = [];
  let longName: string | undefined;
  do {
    diagnostics.poll();
    const header = reader.take(BLOCK);
    if (header.every((byte) => byte === 0)) break;
    if (!isTar(header)) corrupt("it is not a tar archive, or a header is damaged");
    const size = numberField(header, "size");
    const bytes = reader.take(size);
    reader.take(Math.min(paddingAfter(size), reader.remaining));
    const type = textField(header, "type");
    if (type === "L") longName = beforeNull(bytesToText(bytes));
    if (type === "x") longName = paxPath(bytesToText(bytes));
    if (["L", "K", "x", "g"].includes(type)) continue;
    const prefix = rawField(header, "magic") === POSIX_MAGIC ? textField(header, "prefix") : "";
    const name = longName ?? (prefix === "" ? "" : `${prefix}/`) + textField(header, "name");
    const kind = type === "5" || name.endsWith("/") ? "directory" : ["", "0", "7"].includes(type) ? "file" : "other";
    entries.push({
      name,
      kind,
      bytes,
      modified: 1000 * numberField(header, "modified"),
      mode: numberField(header, "mode"),
    });
    longName = undefined;
  } while (reader.remaining > 0);
  return entries;
}

function member({ name, bytes, modified, mode }: Entry, type: string): Uint8Array[] {
  const header = new Uint8Array(BLOCK);
  const put = (field: Field, value: string | number): void => {
    const [offset, length] = FIELDS[field];
    const text = typeof value === "string" ? value : value.toString(8).padStart(length - 1, "0");
    header.set(textToBytes(text.slice(0, length)), offset);
  };
  const seconds = Math.max(Math.floor(modified / 1000), 0);
  const values = {
    name,
    mode: mode & 0o7777,
    owner: 0,
    group: 0,
    size: bytes.length,
    modified: seconds,
    type,
    magic: GNU_MAGIC,
  };
  for (const [field, value] of Object.entries(values)) put(field as Field, value);
  put("checksum", checksumOf(header));
  return [header, bytes, new Uint8Array(paddingAfter(bytes.length))];
}

export function writeTar(entries: readonly Entry[]): Uint8Array {
  const pieces = entries.flatMap((entry) => {
    const longName = { ...entry, name: "././@LongLink", bytes: textToBytes(`${entry.name}\0`) };
    return [
      ...(entry.name.length > NAME_LENGTH ? member(longName, "L") : []),
      ...member(entry, entry.kind === "directory" ? "5" : "0"),
    ];
  });
  return joinBytes([...pieces, new Uint8Array(2 * BLOCK)]);
}
