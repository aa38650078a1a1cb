/**
 * Texts that were stored in format version 1: one key of `localStorage` for the reader's script, and one for each lesson
 * or link that she had edited. They become files. The keys stay, for a tab that still has the older page.
 */
import { bytesOf, freePath, isSameEntry } from "../entries.js";
import { type Store, withLocalStorage } from "./store.js";

const TEXT_PREFIX = "octavo:text:";
const CURRENT_KEY = "octavo:current";

export const LESSON_FOLDER = "/lessons/";
/** The store has each text under this folder as it was taken, so that it is taken only once. */
const TAKEN_FOLDER = "/version-1/";

/** Returns what the older page had open, if that is new to this one: a path, or the fragment of an unedited link. */
export function takeVersion1(store: Store): string | null {
  const { entries } = store;
  const stored = new Map(withLocalStorage((storage) => Object.entries<string>(storage)));
  const isNew = (key: string): boolean => {
    const bytes = bytesOf(stored.get(key) ?? "");
    if (!stored.has(key) || isSameEntry(entries.get(TAKEN_FOLDER + key), bytes)) return false;
    store.change([[TAKEN_FOLDER + key, bytes]]);
    return true;
  };
  const paths = new Map<string, string>();
  for (const [key, text] of stored) {
    if (!key.startsWith(TEXT_PREFIX) || !isNew(key)) continue;
    const name = key.slice(TEXT_PREFIX.length);
    const isLesson = /^\w+\.m$/.test(name);
    const wanted = name === "own" ? "script.m" : isLesson ? name : "shared.m";
    const path =
      isLesson && !entries.has(LESSON_FOLDER + name)
        ? LESSON_FOLDER + name
        : freePath(wanted, (other) => entries.has(other));
    store.change([[path, bytesOf(text)]]);
    paths.set(name, path);
  }
  const current = stored.get(CURRENT_KEY) ?? "own";
  const isNewlyOpen = isNew(CURRENT_KEY) && current !== "own";
  return paths.get(current) ?? (!isNewlyOpen ? null : current.startsWith("#") ? current : LESSON_FOLDER + current);
}
