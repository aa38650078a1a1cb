/** The build replaces this module with one that sets each family up on first use (see `scripts/lazy-builtins.mjs`). */
import { type BuiltinTable, builtinsOf, keysOf } from "../interpreter/contracts/builtin.js";
import { CHAPTERS } from "./chapters.js";

const byKey = new Map(
  CHAPTERS.flatMap(({ families }) => families.flatMap(builtinsOf)).flatMap((member) =>
    keysOf(member).map((key) => [key, member] as const),
  ),
);

export const BUILTINS: BuiltinTable = {
  get: (key) => byKey.get(key),
  keys: () => [...byKey.keys()],
  chapters: () => CHAPTERS,
};
