/** The real file system. */
import fs from "node:fs";
import { getSystemErrorMap } from "node:util";
import { FileError, type FileInfo, type FileSystem, type OpenFile, type OpenMode } from "../host/host.js";
import { absolutePath, directoryOf } from "../host/paths.js";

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

/** Paths are bytes, so that a name in any encoding can be opened. */
const native = (path: string): Buffer => Buffer.from(path, "latin1");

/** A path that Node gave us, as octavo writes it. */
export function portable(path: string | Buffer): string {
  const bytes = Buffer.from(path).toString("latin1");
  return process.platform === "win32" ? bytes.replaceAll("\\", "/") : bytes;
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

function writeAll(descriptor: number, bytes: Uint8Array, position: number | null): void {
  for (let done = 0; done < bytes.length;) {
    done += fs.writeSync(descriptor, bytes, done, bytes.length - done, position === null ? null : position + done);
  }
}

/** Where a write to `path` ends up, even through a link to a file that does not exist yet. */
function linkTarget(path: string): string {
  let target = path;
  for (let hops = 0; hops < 40 && fs.lstatSync(native(target), { throwIfNoEntry: false })?.isSymbolicLink(); hops++) {
    const directory = portable(fs.realpathSync.native(native(directoryOf(target)), "buffer"));
    target = absolutePath(directory, portable(fs.readlinkSync(native(target), "buffer")));
  }
  return target;
}

function replaceFile(path: string, bytes: Uint8Array): void {
  const old = fs.statSync(native(path), { throwIfNoEntry: false });
  // A device or a pipe cannot be replaced, and has no contents to lose.
  if (old && !old.isFile()) return fs.writeFileSync(native(path), bytes);
  // A rename would get around the file's own protection.
  if (old) fs.accessSync(native(path), fs.constants.W_OK);
  const target = linkTarget(path);
  const draft = native(`${directoryOf(target)}/.octavo-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = fs.openSync(draft, "wx", old ? 0o600 : 0o666);
  try {
    try {
      writeAll(descriptor, bytes, null);
      if (old && process.getuid?.() === 0) fs.fchownSync(descriptor, old.uid, old.gid);
      if (old) fs.fchmodSync(descriptor, old.mode);
      // Only an existing file has anything to lose in a power cut.
      if (old) fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(draft, native(target));
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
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
  open: (path, mode) => attempt(() => open(path, mode)),
  rename: (from, to) => attempt(() => fs.renameSync(native(from), native(to))),
  removeFile: (path) => attempt(() => fs.unlinkSync(native(path))),
  makeDirectory: (path) => attempt(() => fs.mkdirSync(native(path))),
  removeDirectory: (path) => attempt(() => fs.rmdirSync(native(path))),
  realPath: (path) => attempt(() => portable(fs.realpathSync.native(native(path), "buffer"))),
};
