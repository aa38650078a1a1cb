import type { Host } from "./host.js";
import { isWindows } from "./paths.js";

/** The key of a variable in `host.environment`. Windows ignores case, and spells PATH as `Path`. */
export function environmentKey(name: string, host: Host): string {
  if (host.environment.has(name) || !isWindows(host)) return name;
  return [...host.environment.keys()].find((key) => key.toUpperCase() === name.toUpperCase()) ?? name;
}
