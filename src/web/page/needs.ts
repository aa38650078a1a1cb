/** Finds the files that a script needs: those that its last run has read, and those that its words name. */
import { folderOf, isUnder, lastPart } from "../entries.js";
import { textOf } from "./documents.js";

type NamedFile = readonly [path: string, bytes: Uint8Array];

/** Whole lines only, since a percent sign within a line may be part of a string. */
const COMMENT_LINES = /^[ \t]*[%#].*/gm;

export function neededFiles(script: NamedFile, all: readonly NamedFile[], used: readonly string[]): NamedFile[] {
  const home = folderOf(script[0]);
  const needed = new Map([script]);
  const words = new Set<string>();
  let code = "";
  const isNamed = (name: string): boolean => (/^\w+$/.test(name) ? words.has(name) : code.includes(name));
  /** The way there from the script's folder must be spelt out, as for `addpath` or `load`. */
  const isReached = (folder: string): boolean => {
    if (isUnder(home, folder)) return folder === home || code.includes("..");
    const name = lastPart(folder);
    const isImplied = name === "private" || name.startsWith("@") || words.has("genpath");
    return (isImplied || isNamed(name.replace(/^\+/, ""))) && isReached(folderOf(folder));
  };
  const isNeeded = (path: string): boolean => {
    const [name, folder] = [lastPart(path), lastPart(folderOf(path))];
    // Operators call a class's methods without naming them.
    const word = folder.startsWith("@") ? folder.slice(1) : name.replace(/\.(m|mat)$/, "");
    return used.includes(path) || (isNamed(word) && isReached(folderOf(path)));
  };
  for (const [path, bytes] of needed) {
    if (path !== script[0] && !path.endsWith(".m")) continue;
    const text = textOf(bytes).replace(COMMENT_LINES, "");
    code += `${text}\n`;
    for (const [word] of text.matchAll(/\w+/g)) words.add(word);
    for (const [other, contents] of all) if (!needed.has(other) && isNeeded(other)) needed.set(other, contents);
  }
  return [...needed];
}
