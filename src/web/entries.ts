/** The reader's files, by their paths from the home directory. Paths are JavaScript strings, with `/` between folders. */

export type Entry = Uint8Array | "folder";
/** Null stands for an entry that is gone. */
export type FileChange = readonly [path: string, entry: Entry | null];

export const lastPart = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
/** "" for the home directory. */
export const folderOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf("/"), 0));
export const within = (folder: string, name: string): string => (folder === "" ? name : `${folder}/${name}`);
export const isUnder = (path: string, folder: string): boolean => folder === "" || `${path}/`.startsWith(`${folder}/`);
/** A name with an extension other than `.m`. */
export const isData = (path: string): boolean => /\.(?!m$)[^./]+$/.test(path);
export const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Whether it names something below the home directory. */
export function isPlainPath(path: string): boolean {
  return path.split("/").every((part) => !/^\.{0,2}$|[\0-\x1f\\]/.test(part));
}

export function isSameEntry(a: Entry | null | undefined, b: Entry | null | undefined): boolean {
  if (a === b || !(a instanceof Uint8Array && b instanceof Uint8Array)) return (a ?? null) === (b ?? null);
  return a.length === b.length && a.every((byte, i) => byte === b[i]);
}

/** The first of `a.m`, `a_2.m`, `a_3.m` and so on that is free. A function can have each of these names. */
export function freePath(path: string, isTaken: (path: string) => boolean): string {
  let free = path;
  for (let count = 2; isTaken(free); count++) free = path.replace(/(\.[^./]*)?$/, `_${count}$1`);
  return free;
}
