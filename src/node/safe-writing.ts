/** Replacing, copying and moving real files, so that neither a failure nor a kill loses data. */
import fs from "node:fs";
import { baseName, directoryOf, isAbsolutePath, joinPath } from "../host/paths.js";
import { bytesToText } from "../values/index.js";
import { native, portable, writeAll } from "./file-basics.js";
import { writeTo } from "./stdio.js";

/** The new contents of a file, which can be gone through more than once. */
interface Contents {
  readonly size: number;
  pieces(): Iterable<Uint8Array>;
}

const PIECE = 1 << 22;
const MOST_LINKS = 40;
/** Names for a descriptor that is open already, which may stand for a file that others are writing to. */
const DESCRIPTOR = /^\/(?:dev|proc\/\d+(?:\/task\/\d+)?)\/fd\/(\d+)$/;
/** Failures that say a file may not be made, given away or renamed here, and nothing about the file that is there. */
const REFUSALS = ["EACCES", "EPERM", "EROFS", "EBUSY", "EINVAL", "ENOTSUP"];

/** Runs `work`, and tells whether the system allowed it. */
function isAllowed(work: () => void): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (REFUSALS.includes((error as NodeJS.ErrnoException).code ?? "")) return false;
    throw error;
  }
}

function withFile(path: string, flags: string | number, mode: number, use: (descriptor: number) => void): void {
  const descriptor = fs.openSync(native(path), flags, mode);
  try {
    use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function fill(descriptor: number, contents: Contents): void {
  for (const piece of contents.pieces()) writeAll(descriptor, piece, null);
}

function draftIn(directory: string): string {
  return joinPath(directory, `.octavo-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}

/** Where a write to `path` ends up, even through a link to a file that does not exist yet. */
function linkTarget(path: string): string {
  let target = path;
  for (let hops = 0; hops < MOST_LINKS; hops++) {
    if (!fs.lstatSync(native(target), { throwIfNoEntry: false })?.isSymbolicLink()) break;
    const name = baseName(target);
    const directory = portable(fs.realpathSync.native(native(target.slice(0, -name.length)), "buffer"));
    if (DESCRIPTOR.test(joinPath(directory, name))) return joinPath(directory, name);
    const next = portable(fs.readlinkSync(native(target), "buffer"));
    target = isAbsolutePath(next) ? next : joinPath(directory, next);
  }
  return target;
}

/** Writes a draft beside the file and renames it. False if the draft could not take the old file's owner or place. */
function replaceByRename(target: string, contents: Contents, mode: number, old?: fs.Stats): boolean {
  const draft = draftIn(target.slice(0, -baseName(target).length));
  const work = (): void => {
    withFile(draft, "wx", old ? 0o600 : mode, (descriptor) => {
      const made = fs.fstatSync(descriptor);
      if (old && (made.uid !== old.uid || made.gid !== old.gid)) fs.fchownSync(descriptor, old.uid, old.gid);
      fill(descriptor, contents);
      if (old) fs.fchmodSync(descriptor, old.mode);
      // Only an existing file has anything to lose in a power cut.
      if (old) fs.fsyncSync(descriptor);
    });
    fs.renameSync(native(draft), native(target));
  };
  try {
    if (old) return isAllowed(work);
    work();
    return true;
  } finally {
    if (fs.existsSync(native(draft))) fs.unlinkSync(native(draft));
  }
}

/** Writes a copy of the new contents in the first of the directories that allows it, and returns its path. */
function spareCopy(name: string, directories: readonly string[], contents: Contents): string | undefined {
  const write = (path: string): void => {
    try {
      withFile(path, "wx", 0o600, (descriptor) => (fill(descriptor, contents), fs.fsyncSync(descriptor)));
    } catch (error) {
      if (fs.existsSync(native(path))) fs.unlinkSync(native(path));
      throw error;
    }
  };
  const spare = `${name.slice(0, 200)}.${Math.random().toString(36).slice(2, 8)}.octavo-new`;
  return directories.map((directory) => joinPath(directory, spare)).find((path) => isAllowed(() => write(path)));
}

/** A kill can leave the file half written, so a spare copy of the new contents exists for as long as that could happen. */
function overwrite(target: string, contents: Contents, old: fs.Stats): void {
  const temporary = portable(process.getBuiltinModule("node:os").tmpdir());
  const spare = spareCopy(baseName(target), [directoryOf(target), temporary], contents);
  let isIntact = true;
  try {
    withFile(target, fs.constants.O_WRONLY, 0, (descriptor) => {
      // Growing comes first, so that a full disk shows before any old byte is gone.
      try {
        for (let end = old.size; end < contents.size; end += PIECE)
          writeAll(descriptor, new Uint8Array(Math.min(PIECE, contents.size - end)), end);
      } catch (error) {
        fs.ftruncateSync(descriptor, old.size);
        throw error;
      }
      isIntact = false;
      fill(descriptor, contents);
      fs.ftruncateSync(descriptor, contents.size);
      fs.fsyncSync(descriptor);
      isIntact = true;
    });
  } finally {
    if (spare !== undefined && isIntact) fs.unlinkSync(native(spare));
  }
}

/** `mode` is for a file that does not exist yet. */
function replace(path: string, contents: Contents, mode: number): void {
  const old = fs.statSync(native(path), { throwIfNoEntry: false });
  const target = linkTarget(path);
  const descriptor = Number(DESCRIPTOR.exec(target)?.[1] ?? -1);
  if (descriptor === 1 || descriptor === 2) {
    for (const piece of contents.pieces()) writeTo(descriptor, bytesToText(piece));
  } else if (descriptor >= 0 || (old && !old.isFile())) {
    // A device or a pipe cannot be replaced, and has no contents to lose.
    withFile(path, descriptor >= 0 ? "a" : "w", mode, (device) => fill(device, contents));
  } else if (old === undefined) {
    replaceByRename(target, contents, mode);
  } else {
    // A rename would get around the file's own protection, and part it from its other names.
    fs.accessSync(native(path), fs.constants.W_OK);
    if (old.nlink > 1 || !replaceByRename(target, contents, mode, old)) overwrite(target, contents, old);
  }
}

export function replaceFile(path: string, bytes: Uint8Array): void {
  replace(path, { size: bytes.length, pieces: () => [bytes] }, 0o666);
}

export function copyFile(from: string, to: string): void {
  withFile(from, "r", 0, (source) => {
    const { size, mode } = fs.fstatSync(source);
    function* pieces(): Iterable<Uint8Array> {
      const buffer = new Uint8Array(Math.min(PIECE, size + 4096));
      for (let at = 0, got; (got = fs.readSync(source, buffer, 0, buffer.length, at)) > 0; at += got)
        yield buffer.subarray(0, got);
    }
    replace(to, { size, pieces }, mode & 0o777);
  });
}

/** `copies` has the copy of each file with several names, by its number. */
function copyExactly(from: string, to: string, copies: Map<number, string>): void {
  const info = fs.lstatSync(native(from));
  const twin = copies.get(info.ino);
  if (twin !== undefined && isAllowed(() => fs.linkSync(native(twin), native(to)))) return;
  if (info.isSymbolicLink()) {
    fs.symlinkSync(fs.readlinkSync(native(from), "buffer"), native(to));
  } else if (info.isDirectory()) {
    fs.mkdirSync(native(to), 0o700);
    for (const name of fs.readdirSync(native(from), "latin1"))
      copyExactly(joinPath(from, name), joinPath(to, name), copies);
  } else if (info.isFile()) {
    fs.copyFileSync(native(from), native(to));
    if (info.nlink > 1) copies.set(info.ino, to);
  } else {
    throw Object.assign(new Error(), { code: "EINVAL" });
  }
  // Only root may give a file away, and some file systems have no owners or modes.
  isAllowed(() => fs.lchownSync(native(to), info.uid, info.gid));
  if (!info.isSymbolicLink()) isAllowed(() => fs.chmodSync(native(to), info.mode));
  isAllowed(() => fs.lutimesSync(native(to), info.atimeMs / 1000, info.mtimeMs / 1000));
}

/** The original goes only once its whole copy is in place. */
export function moveAcrossDevices(from: string, to: string): void {
  const draft = native(draftIn(directoryOf(to)));
  try {
    copyExactly(from, draft.toString("latin1"), new Map());
    fs.renameSync(draft, native(to));
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
  fs.rmSync(native(from), { recursive: true });
}
