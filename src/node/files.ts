/** The real file system. */
import fs from "node:fs";
import { getSystemErrorMap } from "node:util";
import { FileError, type FileInfo, type FileSystem, type OpenFile, type OpenMode } from "../host/host.js";
import { native, portable, writeAll } from "./file-basics.js";
import { copyFile, moveAcrossDevices, replaceFile } from "./safe-writing.js";

// libuv words these differently from the C library, whose words Octave shows.
const C_MESSAGES: Readonly<Record<string, string>> = {
  EEXIST: "File exists",
  EISDIR: "Is a directory",
  ENAMETOOLONG: "File name too long",
  ELOOP: "Too many levels of symbolic links",
};

function attempt<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code = "EINVAL", errno = 0 } = error as NodeJS.ErrnoException;
    const words = C_MESSAGES[code] ?? getSystemErrorMap().get(errno)?.[1] ?? "invalid argument";
    throw new FileError(words[0].toUpperCase() + words.slice(1), code);
  }
}

function stat(path: string): FileInfo | null {
  try {
    const info = fs.statSync(native(path), { throwIfNoEntry: false });
    if (info === undefined) return null;
    return {
      kind: info.isFile() ? "file" : info.isDirectory() ? "directory" : "other",
      size: info.size,
      modified: info.mtimeMs,
      mode: info.mode,
    };
  } catch {
    return null;
  }
}

function open(path: string, mode: OpenMode): OpenFile {
  const descriptor = fs.openSync(native(path), mode);
  const info = fs.fstatSync(descriptor);
  if (info.isDirectory()) {
    fs.closeSync(descriptor);
    throw Object.assign(new Error(), { code: "EISDIR" });
  }
  const at = (position: number): number | null => (info.isFile() ? position : null);
  const read = (position: number, length: number): Uint8Array => {
    const bytes = new Uint8Array(length);
    let done = 0;
    for (let got = 1; got > 0 && done < length; done += got)
      got = fs.readSync(descriptor, bytes, done, length - done, at(position + done));
    return bytes.subarray(0, done);
  };
  return {
    read: (position, length) => attempt(() => read(position, length)),
    write: (position, bytes) => attempt(() => writeAll(descriptor, bytes, mode.startsWith("a") ? null : at(position))),
    size: () => attempt(() => fs.fstatSync(descriptor).size),
    close: () => attempt(() => fs.closeSync(descriptor)),
  };
}

/** A plain view: a Buffer's `slice` does not copy, unlike that of every other typed array. */
function readFile(path: string): Uint8Array {
  const { buffer, byteOffset, length } = fs.readFileSync(native(path));
  return new Uint8Array(buffer, byteOffset, length);
}

export const REAL_FILES: FileSystem = {
  stat,
  list: (directory) => attempt(() => fs.readdirSync(native(directory), "latin1").sort()),
  readFile: (path) => attempt(() => readFile(path)),
  replaceFile: (path, bytes) => attempt(() => replaceFile(path, bytes)),
  copyFile: (from, to) => attempt(() => copyFile(from, to)),
  moveAcrossDevices: (from, to) => attempt(() => moveAcrossDevices(from, to)),
  open: (path, mode) => attempt(() => open(path, mode)),
  rename: (from, to) => attempt(() => fs.renameSync(native(from), native(to))),
  removeFile: (path) => attempt(() => fs.unlinkSync(native(path))),
  makeDirectory: (path) => attempt(() => fs.mkdirSync(native(path))),
  removeDirectory: (path) => attempt(() => fs.rmdirSync(native(path))),
  realPath: (path) => attempt(() => portable(fs.realpathSync.native(native(path), "buffer"))),
};
