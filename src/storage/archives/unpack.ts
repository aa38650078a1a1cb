/** Reading an archive of any kind, and writing its members into a folder that they cannot leave. */
import type { Diagnostics } from "../../values/index.js";
import { gunzip, isGzip } from "../compression.js";
import { type Services, corrupt, quoted } from "../format.js";
import type { Entry } from "./entry.js";
import { readTar } from "./tar.js";
import { isZip, readZip } from "./zip.js";

/** The part of the host's file system that unpacking needs. */
export interface Destination {
  stat(path: string): { readonly kind: string } | null;
  list(directory: string): string[];
  realPath(path: string): string;
  makeDirectory(path: string): void;
  replaceFile(path: string, bytes: Uint8Array): void;
}

/** The members of a zip or a tar archive, which may be compressed with gzip. */
export function readArchive(file: Uint8Array, services: Services): Entry[] {
  const bytes = isGzip(file) ? gunzip(file, services) : file;
  return isZip(bytes) ? readZip(bytes, services) : readTar(bytes, services);
}

/** The folders and the file in a member's name. An absolute name counts from the destination, as it does for tar. */
function stepsOf(name: string): string[] {
  const steps = name.split("/").filter((step) => step !== "" && step !== ".");
  // Windows also takes a backslash between folders.
  if (name.includes("\0") || name.split(/[/\\]/).includes(".."))
    corrupt(`${quoted(name)} would lie outside the folder`);
  return steps;
}

/** Refuses a path in which a link that is already there leads out of `root`, or to nowhere. */
function checkInside(root: string, steps: readonly string[], files: Destination): void {
  const inside = (path: string): boolean => `${path}/`.startsWith(root.endsWith("/") ? root : `${root}/`);
  let parent = root;
  for (const step of steps) {
    const path = `${parent.replace(/\/$/, "")}/${step}`;
    const found = files.stat(path);
    const isBrokenLink = found === null && files.list(parent).includes(step);
    if (isBrokenLink || (found !== null && !inside(files.realPath(path))))
      corrupt(`${quoted(steps.join("/"))} would be written through a link that leaves the folder`);
    if (found?.kind !== "directory") return;
    parent = path;
  }
}

/**
 * Writes the files and folders among `entries` into `folder`, which must exist, and returns them. All names are checked
 * before anything is written. Links are left out with a warning, so that no member can prepare a way out for another.
 */
export function unpackInto(
  folder: string,
  entries: readonly Entry[],
  files: Destination,
  diagnostics: Diagnostics,
): Entry[] {
  const root = files.realPath(folder);
  const plain = entries.filter(({ kind }) => kind !== "other");
  for (const { name } of plain) {
    diagnostics.poll();
    checkInside(root, stepsOf(name), files);
  }
  for (const { name, kind, bytes } of entries) {
    diagnostics.poll();
    if (kind === "other") {
      diagnostics.warn("octavo:archive-link", `${quoted(name)} is a link or a device, and is not unpacked`);
      continue;
    }
    let path = root.replace(/\/$/, "");
    stepsOf(name).forEach((step, i, { length }) => {
      path += `/${step}`;
      if (kind === "file" && i === length - 1) files.replaceFile(path, bytes);
      else if (files.stat(path)?.kind !== "directory") files.makeDirectory(path);
    });
  }
  return plain;
}
