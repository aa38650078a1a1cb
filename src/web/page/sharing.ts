/** Share, and the opening of a link. */
import { bytesOf, folderOf, freePath, isSameEntry, isUnder, lastPart } from "../entries.js";
import type { Documents } from "./documents.js";
import type { Files } from "./files.js";
import { type Parcel, fragmentOf, holdsFiles, parcelIn } from "./links.js";
import { neededFiles } from "./needs.js";
import { announce } from "./page.js";

const namesOf = (parcel: Parcel): string => parcel.map(([path]) => path).join(", ");

/** The mark in the history tells the author's own link from one that was sent to her, also after a reload. */
function setFragment(fragment: string): void {
  if (location.hash !== fragment)
    history.replaceState({ isOwnLink: fragment !== "" }, "", location.pathname + location.search + fragment);
}

/** Call it when the files or the choice of script change, after which the address would show an older state. */
export function forgetOwnLink(): void {
  if ((history.state as { isOwnLink?: boolean } | null)?.isOwnLink) setFragment("");
}

export async function share(files: Files, path: string, text: string, used: readonly string[]): Promise<void> {
  const all = files.under("").flatMap(([name, entry]) => (entry === "folder" ? [] : [[name, entry] as const]));
  const [script, ...needed] = neededFiles([path.startsWith("/") ? lastPart(path) : path, bytesOf(text)], all, used);
  const carried = needed.toSorted(([, a], [, b]) => a.length - b.length);
  const left: Parcel[0][] = [];
  let fragment: string | null;
  while ((fragment = await fragmentOf([script, ...carried])) === null && carried.length > 0)
    left.push(...carried.splice(-1));
  if (fragment === null) return announce("The script is too long for a link.");
  setFragment(fragment);
  const report =
    (carried.length > 0 ? ` It also carries ${namesOf(carried)}.` : "") +
    (left.length > 0 ? ` It cannot carry ${namesOf(left)}: too large.` : "");
  announce(`The link is in the address bar.${report}`);
  try {
    await navigator.clipboard.writeText(location.href);
    announce(`The link is copied.${report}`);
  } catch {
    // The address bar has it.
  }
}

/** The files of a link get a folder of their own, where they can neither replace nor hide any of the reader's. */
export async function openLink(fragment: string, files: Files, documents: Documents): Promise<void> {
  if (!holdsFiles(fragment) || (history.state as { isOwnLink?: boolean } | null)?.isOwnLink) return;
  const parcel = await parcelIn(fragment);
  if (parcel === null) return announce("The script in this link is damaged or too long.");
  let common = folderOf(parcel[0][0]);
  while (!parcel.every(([path]) => isUnder(path, common))) common = folderOf(common);
  const placed = (folder: string): Parcel =>
    parcel.map(([path, bytes]) => [`${folder}/${path.slice(common === "" ? 0 : common.length + 1)}`, bytes]);
  const holdsThem = (folder: string): boolean =>
    placed(folder).every(([path, bytes]) => isSameEntry(files.get(path), bytes));
  const folder = freePath("shared", (name) => files.get(name) !== undefined && !holdsThem(name));
  if (!holdsThem(folder)) files.add("opening the link", placed(folder));
  setFragment("");
  documents.open(
    placed(folder)[0][0],
    "This script came with a link, and is now one of your files. It runs only when you press Run.",
  );
}
