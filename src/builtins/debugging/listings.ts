/** Finds the source text that a debugger command names. */
import { stemOf } from "../../host/paths.js";
import { type Listing, listingOf } from "../../interpreter/debug/breakpoints.js";
import type { Runtime } from "../../interpreter/declare.js";

/** `name` is a function, a script, a class, `function>subfunction`, or the path of a file. */
export function findListing(name: string, runtime: Runtime): Listing | undefined {
  const main = name.split(">")[0];
  const target = /^[\w.]+$/.test(main) && !main.endsWith(".m") ? runtime.findFunction(main) : undefined;
  if (target !== undefined && target.kind !== "builtin")
    return listingOf(target, target.kind === "user" ? target : null);
  const file = runtime.findFile(main.endsWith(".m") ? main : `${main}.m`);
  return file === null
    ? undefined
    : { name: stemOf(file), file, text: runtime.functions.readSource(file), typed: null };
}
