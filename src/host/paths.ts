/** File paths, with `/` between their parts. A Windows drive or share counts as a root. */
import { FileError, type FileSystem, type Host } from "./host.js";

const ROOT = /^(?:\/\/[^/]+\/[^/]+(?:\/|$)|(?:[A-Za-z]:)?\/)/;

export function isWindows(host: Host): boolean {
  return host.system().platform === "windows";
}

/** On Windows a backslash separates too. Elsewhere it is part of a name. */
export function withSlashes(path: string, host: Host): string {
  return path.includes("\\") && isWindows(host) ? path.replaceAll("\\", "/") : path;
}

function rootOf(path: string): string {
  return ROOT.exec(path)?.[0] ?? "/";
}

export function isAbsolutePath(path: string): boolean {
  return ROOT.test(path);
}

export function joinPath(directory: string, name: string): string {
  return directory.endsWith("/") ? directory + name : `${directory}/${name}`;
}

/** Resolves `path` against `directory`, and removes `.` and `..` as text. */
export function absolutePath(directory: string, path: string): string {
  const full = isAbsolutePath(path) ? path : joinPath(directory, path);
  const root = rootOf(full);
  const parts: string[] = [];
  for (const part of full.slice(root.length).split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return joinPath(root, parts.join("/"));
}

/** Of an absolute path. */
export function directoryOf(path: string): string {
  return absolutePath(path, "..");
}

/** The parent of a symbolic link is that of its target. Other paths keep their spelling. */
function trueParent(path: string, files: FileSystem): string {
  const written = directoryOf(path);
  try {
    const real = directoryOf(files.realPath(path));
    return real === files.realPath(written) ? written : real;
  } catch (error) {
    if (error instanceof FileError) return written;
    throw error;
  }
}

/** Makes a name absolute, and expands `~`. It leaves `.` and `..` in place. */
function anchoredPath(host: Host, directory: string, name: string): string {
  const home = (): string => withSlashes(host.environment.get("HOME") ?? host.system().homeDirectory, host);
  const path = withSlashes(name, host).replace(/^~(?=\/|$)/, home);
  if (path.startsWith("//")) return isWindows(host) ? path : path.replace(/^\/+/, "/");
  // On Windows one slash means the root of the current drive, and a drive without a slash its current directory.
  if (path.startsWith("/")) return joinPath(rootOf(directory), path.slice(1));
  if (/^[A-Za-z]:(?!\/)/.test(path) && isWindows(host)) {
    const drive = `${path.slice(0, 2).toUpperCase()}/`;
    return joinPath(directory.toUpperCase().startsWith(drive) ? directory : drive, path.slice(2));
  }
  return isAbsolutePath(path) ? path : joinPath(directory, path);
}

/** The absolute path of the file that the system would open for `name`. Windows takes `..` as text, and others do not. */
export function resolvedPath(host: Host, directory: string, name: string): string {
  const full = anchoredPath(host, directory, name);
  if (!full.includes("/..") || isWindows(host)) return absolutePath("/", full);
  const [first, ...afterParents] = full.split(/\/\.\.(?=\/|$)/);
  return afterParents.reduce(
    (path, rest) => absolutePath(trueParent(path, host.files), `.${rest}`),
    absolutePath("/", first),
  );
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The base name without its extension. */
export function stemOf(path: string): string {
  return baseName(path).replace(/\.[^.]*$/, "");
}
