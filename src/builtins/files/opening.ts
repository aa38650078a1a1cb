/** Opening and closing files, and moving about in them. */
import { type Builtin, type Call, FileError, type Runtime, builtin, p } from "../../interpreter/declare.js";
import type { OpenFile, OpenMode } from "../../host/host.js";
import { MemoryFiles } from "../../host/memory-files.js";
import { gunzip, gzip, isGzip } from "../../storage/compression.js";
import { FormatError } from "../../storage/format.js";
import { codecFor } from "../../text/codepages.js";
import {
  EMPTY,
  type Value,
  columnVector,
  fail,
  isChar,
  isNumeric,
  isScalar,
  makeText,
  toNumber,
} from "../../values/index.js";
import { attempt, isFolder, pathOf, servicesOf } from "./access.js";
import { FileStream, closeFile, namesBigEndian, openFiles, register } from "./file-stream.js";
import { standardInput } from "./input.js";
import { unusedName } from "./paths.js";
import { STREAMS, type Stream, currentFiles, streamOf } from "./streams.js";

const FID = p.anyValue("FID");

function architectureOf(stream: Stream): string {
  return stream instanceof FileStream && stream.bigEndian ? "ieee-be" : "ieee-le";
}

function fileInMemory(bytes: Uint8Array, mode: OpenMode): OpenFile {
  const files = new MemoryFiles([]);
  files.replaceFile("/file", bytes);
  return files.open("/file", mode);
}

/** The contents stay in memory, and are compressed when the file is closed. */
function openZipped(path: string, mode: OpenMode, runtime: Runtime): OpenFile {
  const files = currentFiles(runtime);
  files.open(path, mode[0] === "w" ? "a" : mode).close();
  const packed = mode[0] === "w" ? new Uint8Array(0) : files.readFile(path);
  try {
    const file = fileInMemory(isGzip(packed) ? gunzip(packed, servicesOf(runtime)) : packed, mode);
    return mode === "r"
      ? file
      : { ...file, close: () => files.replaceFile(path, gzip(file.read(0, file.size()), servicesOf(runtime))) };
  } catch (error) {
    throw error instanceof FormatError ? new FileError(error.message, "EINVAL") : error;
  }
}

/** Opens a file as `fopen` does, without giving it an id. */
function openStream(
  name: string,
  written: string,
  runtime: Runtime,
  architecture = "native",
  encoding = "utf-8",
): FileStream | FileError {
  const mode = written.replace(/[btz]/g, "").toLowerCase() as OpenMode;
  if (!/^[rwaWA](\+?[bt]?|[bt]\+)$/.test(written.replace("z", ""))) fail("invalid mode specified");
  const bigEndian = namesBigEndian(architecture);
  const codepage = /^(utf-?8|system)?$/i.test(encoding) ? "utf-8" : encoding.toLowerCase();
  if (codecFor(codepage) === null) fail(`fopen: conversion from codepage '${encoding}' not supported`);
  if (isFolder(name, runtime)) return new FileError("invalid stream object", "EISDIR");
  return attempt(() => {
    const path = (mode === "r" ? runtime.findFile(name) : null) ?? pathOf(name, runtime);
    const file = written.includes("z") ? openZipped(path, mode, runtime) : currentFiles(runtime).open(path, mode);
    if (mode !== "r" && name.endsWith(".m")) runtime.filesChanged();
    return new FileStream(name, written.includes("t") ? mode : `${mode}b`, file, runtime, bigEndian, codepage);
  });
}

function describe(id: Value, call: Call): Value[] {
  const stream = call.runtime.state(STREAMS).get(p.integer("FID").check(id, call));
  const encoding = stream instanceof FileStream ? stream.encoding : "utf-8";
  return (stream ? [stream.name, stream.mode, architectureOf(stream), encoding] : ["", "", "", ""]).map((text) =>
    makeText(text),
  );
}

export const fopen = builtin({
  name: "fopen",
  usage: [
    "[FID, MSG] = fopen (NAME, MODE, ARCH, ENCODING)",
    'FIDS = fopen ("all")',
    "[NAME, MODE, ARCH, ENCODING] = fopen (FID)",
  ],
  help:
    'Open a file and return its id, or -1 and the reason. MODE is "r" to read, "w" to write or "a" to append, with "+" ' +
    'for both directions and "z" for gzip. ARCH is the byte order of fread and fwrite: "ieee-le" or "ieee-be".',
  params: [
    p.anyValue("NAME"),
    p.optional(p.text("file mode"), "r"),
    p.optional(p.text("architecture type"), "native"),
    p.optional(p.text("ENCODING"), "utf-8"),
  ],
  outputs: 4,
  run([name, mode, architecture, encoding], call) {
    const { runtime, args, nargout } = call;
    if (args.length === 1 && !isChar(name)) return describe(name, call);
    const file = p.text("filename").check(name, call);
    if (args.length === 1 && file === "all" && nargout < 2) {
      const ids = openFiles(runtime).map(([id]) => id);
      return ids.length === 0 ? EMPTY : columnVector(ids);
    }
    const stream = openStream(file, mode, runtime, architecture, encoding);
    return stream instanceof FileError ? [-1, makeText(stream.message)] : [register(stream, runtime), makeText("")];
  },
});

export const fclose = builtin({
  name: "fclose",
  usage: ["STATUS = fclose (FID)", 'STATUS = fclose ("all")'],
  help: "Close a file, or all of them. STATUS is 0, or -1 if something could not be written.",
  params: [FID],
  run([id], call) {
    const wanted = isChar(id) && id.text === "all" ? null : streamOf(id, call);
    const closing = openFiles(call.runtime).filter(([, stream]) => wanted === null || stream === wanted);
    if (wanted !== null && closing.length === 0) throw call.error(`invalid stream number = ${toNumber(id)}`);
    return closing.map(([number, stream]) => closeFile(number, stream, call.runtime)).includes(false) ? -1 : 0;
  },
});

export const tmpfile = builtin({
  name: "tmpfile",
  usage: ["[FID, MSG] = tmpfile ()"],
  help: "Open a nameless file for reading and writing, which is gone once it is closed.",
  params: [],
  outputs: 2,
  run: (_, { runtime }) => [
    register(new FileStream("", "w+b", fileInMemory(new Uint8Array(0), "w+"), runtime), runtime),
    makeText(""),
  ],
});

export const mkstemp = builtin({
  name: "mkstemp",
  usage: ["[FID, NAME, MSG] = mkstemp (TEMPLATE, DELETE)"],
  help: 'Create and open a new file, whose name is TEMPLATE with its final "XXXXXX" replaced. With DELETE, remove it at exit.',
  params: [p.text("TEMPLATE argument"), p.optional(p.flag("DELETE"), false)],
  outputs: 3,
  run([template, deletes], { runtime }) {
    const name = template.endsWith("XXXXXX") ? unusedName(template.slice(0, -6), runtime) : null;
    const stream = name === null ? new FileError("Invalid argument", "EINVAL") : openStream(name, "w+", runtime);
    if (stream instanceof FileError) return [-1, makeText(""), makeText(stream.message)];
    const path = runtime.resolvePath(stream.name);
    if (deletes) runtime.onClose(() => void attempt(() => runtime.host.files.removeFile(path)));
    return [register(stream, runtime), makeText(stream.name), makeText("")];
  },
});

function seekable(id: Value, call: Call): FileStream {
  const stream = streamOf(id, call);
  return stream instanceof FileStream
    ? stream
    : fail(`${stream.mode === "r" ? "istream" : "ostream"}: invalid operation`);
}

const ORIGINS = ["bof", "cof", "eof"];

export const fseek = builtin({
  name: "fseek",
  usage: ["STATUS = fseek (FID, OFFSET, ORIGIN)"],
  help: 'Move to OFFSET bytes from ORIGIN: "bof" or SEEK_SET, "cof" or SEEK_CUR, "eof" or SEEK_END. STATUS is -1 for a place outside the file.',
  params: [FID, p.integer("OFFSET"), p.optional(p.anyValue("ORIGIN"), -1)],
  run([id, offset, origin], call) {
    const stream = seekable(id, call);
    const { size } = stream;
    const base = [0, stream.input.position, size][isChar(origin) ? ORIGINS.indexOf(origin.text) : toNumber(origin) + 1];
    if (base === undefined) throw call.error("invalid value for origin");
    const isInside = base + offset >= 0 && base + offset <= size;
    stream.seek(isInside ? base + offset : stream.input.position);
    if (!isInside) stream.problem = "fseek: failed to seek to requested position";
    return isInside ? 0 : -1;
  },
});

export const origins = ["SEEK_SET", "SEEK_CUR", "SEEK_END"].map((name, index): Builtin => {
  const help = `Return the ORIGIN of fseek that means "${ORIGINS[index]}".`;
  return builtin({ name, usage: [`ORIGIN = ${name} ()`], help, params: [], run: () => index - 1 });
});

export const frewind = builtin({
  name: "frewind",
  usage: ["STATUS = frewind (FID)"],
  help: "Move to the start of a file.",
  params: [FID],
  run([id], call) {
    seekable(id, call).seek(0);
    return call.nargout > 0 ? 0 : undefined;
  },
});

export const ftell = builtin({
  name: "ftell",
  usage: ["POS = ftell (FID)"],
  help: "Return the position in a file, in bytes from its start.",
  params: [FID],
  run: ([id], call) => seekable(id, call).input.position,
});

export const feof = builtin({
  name: "feof",
  usage: ["STATUS = feof (FID)"],
  help: "Return 1 if reading has met the end of a file, and otherwise 0.",
  params: [FID],
  run([id], call) {
    const stream = streamOf(id, call);
    return Number(
      stream instanceof FileStream
        ? stream.input.hasEnded
        : stream.mode === "r" && standardInput(call.runtime).hasEnded,
    );
  },
});

export const ferror = builtin({
  name: "ferror",
  usage: ["[MSG, ERR] = ferror (FID)", '[MSG, ERR] = ferror (FID, "clear")'],
  help: 'Return the last failure on a file and -1, or "" and 0.',
  params: [FID, p.optional(p.text("OPTION"))],
  outputs: 2,
  run([id, option], call) {
    const stream = streamOf(id, call);
    const { problem } = stream;
    if (option === "clear") stream.problem = "";
    return [makeText(problem), problem === "" ? 0 : -1];
  },
});

export const fclear = builtin({
  name: "fclear",
  usage: ["fclear (FID)"],
  help: "Forget a file's last failure, and that its end was met.",
  params: [FID],
  outputs: 0,
  run([id], call) {
    const stream = streamOf(id, call);
    stream.problem = "";
    if (stream instanceof FileStream) stream.input.hasEnded = false;
  },
});

export const freport = builtin({
  name: "freport",
  usage: ["freport ()"],
  help: "List the open files.",
  params: [],
  outputs: 0,
  run(_, { runtime }) {
    const lines = [...runtime.state(STREAMS)]
      .sort(([a], [b]) => a - b)
      .map(
        ([id, stream]) =>
          `${`${id}`.padStart(6)}     ${stream.mode.padEnd(5)}${architectureOf(stream).padEnd(11)}${stream.name}\n`,
      );
    runtime.output.write(`\n  number  mode  arch       name\n  ------  ----  ----       ----\n${lines.join("")}\n`);
  },
});

export const isValidFileId = builtin({
  name: "is_valid_file_id",
  usage: ["TF = is_valid_file_id (FID)"],
  help: "Tell whether FID is the id of an open file.",
  params: [FID],
  run: ([id], { runtime }) => isNumeric(id) && isScalar(id) && runtime.state(STREAMS).has(toNumber(id)),
});
