/** What the file functions share: failures as values, whole files, and patterns of names. */
import { FileError, type Runtime } from "../../interpreter/declare.js";
import type { FileInfo, FileSystem } from "../../host/host.js";
import { baseName, directoryOf, joinPath, withSlashes } from "../../host/paths.js";
import type { Services } from "../../storage/format.js";
import { wildcardMatcher } from "../../text/wildcards.js";
import { checkedTextLength } from "../../values/index.js";
import { classesOf } from "../classes/storing.js";
import { currentFiles } from "./streams.js";

export const NO_SUCH_FILE = "No such file or directory";

/** The result of `work`, or the failure of a file operation in it. */
export function attempt<T>(work: () => T): T | FileError {
  try {
    return work();
  } catch (error) {
    if (error instanceof FileError) return error;
    throw error;
  }
}

/** An empty name is no file, although it resolves to the working directory. */
export function pathOf(name: string, runtime: Runtime): string {
  if (name === "") throw new FileError(NO_SUCH_FILE, "ENOENT");
  return runtime.resolvePath(name);
}

export function infoOf(name: string, runtime: Runtime): FileInfo | null {
  const info = name === "" ? null : currentFiles(runtime).stat(runtime.resolvePath(name));
  return withSlashes(name, runtime.host).endsWith("/") && info?.kind !== "directory" ? null : info;
}

export function isFolder(name: string, runtime: Runtime): boolean {
  return infoOf(name, runtime)?.kind === "directory";
}

/** All bytes of a file, which may lie on the load path. */
export function readWhole(name: string, runtime: Runtime): Uint8Array | FileError {
  return attempt(() => {
    const files = currentFiles(runtime);
    const path = runtime.findFile(name) ?? pathOf(name, runtime);
    if (files.stat(path)?.kind !== "other") return files.readFile(path);
    // A device may never end.
    const device = files.open(path, "r");
    try {
      const bytes = device.read(0, 2 ** 28 + 1);
      return bytes.slice(0, checkedTextLength(bytes.length));
    } finally {
      device.close();
    }
  });
}

/** Replaces a file, or throws a `FileError`. What was printed goes out first, since the name may be /dev/stdout. */
export function writeWhole(name: string, bytes: Uint8Array, runtime: Runtime): void {
  runtime.output.flush();
  currentFiles(runtime).replaceFile(pathOf(name, runtime), bytes);
}

/** What a codec may ask of the interpreter. */
export function servicesOf(runtime: Runtime): Services {
  let calls = 0;
  return {
    warn: (identifier, message) => runtime.warn(identifier, message),
    // Codecs poll for every value, however small.
    poll: () => (++calls % 16 === 0 ? runtime.poll() : undefined),
    classes: classesOf(runtime),
    loadPart: (name) => runtime.host.loadPart(name),
  };
}

export function withHome(name: string, runtime: Runtime): string {
  return name.replace(/^~(?=\/|$)/, () => runtime.resolvePath("~"));
}

/** The existing names that match a shell pattern, sorted. Only a leading dot matches a leading dot. */
export function matchingNames(pattern: string, runtime: Runtime): string[] {
  const parts = withHome(withSlashes(pattern, runtime.host), runtime).split("/");
  let found = [""];
  parts.forEach((part, index) => {
    const slash = index < parts.length - 1 ? "/" : "";
    if (!/[*?[]/.test(part)) return void (found = found.map((head) => head + part.replace(/\\(.)/g, "$1") + slash));
    const matches = wildcardMatcher(part);
    found = found.flatMap((head) => {
      runtime.poll();
      const names = attempt(() => runtime.host.files.list(runtime.resolvePath(joinPath(head || ".", "."))));
      const visible = names instanceof FileError ? [] : names.filter((name) => part[0] === "." || name[0] !== ".");
      return visible.filter(matches).map((name) => head + name + slash);
    });
  });
  return found.filter((name) => infoOf(name, runtime) !== null).sort();
}

/** As `matchingNames`, but a name that exists stands for itself, whatever characters it has. */
export function namesFor(pattern: string, runtime: Runtime): string[] {
  return infoOf(pattern, runtime) === null ? matchingNames(pattern, runtime) : [withSlashes(pattern, runtime.host)];
}

/** Makes the missing parents too. */
export function makeDirectories(path: string, files: FileSystem): void {
  const parent = directoryOf(path);
  if (parent !== path && files.stat(parent)?.kind !== "directory") makeDirectories(parent, files);
  files.makeDirectory(path);
}

/** Removing comes first, so that a link to a directory is never followed. */
export function removeTree(path: string, files: FileSystem): void {
  const outcome = attempt(() => files.removeFile(path));
  if (!(outcome instanceof FileError)) return;
  if (files.realPath(path) !== joinPath(files.realPath(directoryOf(path)), baseName(path))) throw outcome;
  for (const name of files.list(path)) removeTree(joinPath(path, name), files);
  files.removeDirectory(path);
}
