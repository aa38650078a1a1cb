/** File paths, with `/` between their parts. A Windows drive counts as a root. */

const ROOT = /^(?:[A-Za-z]:)?\//;

export function isAbsolutePath(path: string): boolean {
  return ROOT.test(path);
}

export function joinPath(directory: string, name: string): string {
  return directory.endsWith("/") ? directory + name : `${directory}/${name}`;
}

/** Resolves `path` against `directory`, and removes `.` and `..`. */
export function absolutePath(directory: string, path: string): string {
  const full = isAbsolutePath(path) ? path : joinPath(directory, path);
  const root = ROOT.exec(full)?.[0] ?? "/";
  const parts: string[] = [];
  for (const part of full.slice(root.length).split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return root + parts.join("/");
}

/** Of an absolute path. */
export function directoryOf(path: string): string {
  return absolutePath(path, "..");
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The base name without its extension. */
export function stemOf(path: string): string {
  return baseName(path).replace(/\.[^.]*$/, "");
}
