/** The error for a name that is neither a variable nor a function. */
import type { Position } from "../../../grammar/tree.js";
import { fail, notImplemented, OctaveError } from "../../values/index.js";
import { coreKind } from "./core-names.js";
import type { Functions } from "./functions.js";

/** Insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      table[i][j] = Math.min(
        table[i - 1][j] + 1,
        table[i][j - 1] + 1,
        table[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1),
      );
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        table[i][j] = Math.min(table[i][j], table[i - 2][j - 2] + 1);
    }
  }
  return table[a.length][b.length];
}

/** The first of the closest candidates, if it is close enough to be a slip. */
export function nearMatch(name: string, candidates: readonly string[]): string | undefined {
  const allowed = name.length < 3 || name.length > 64 ? 0 : name.length < 7 ? 1 : 2;
  for (let distance = 0; distance <= allowed; distance++) {
    const match = candidates.find(
      (other) =>
        other !== name &&
        Math.abs(other.length - name.length) <= distance &&
        editDistance(name.toLowerCase(), other.toLowerCase()) === distance,
    );
    if (match !== undefined) return match;
  }
  return undefined;
}

/** The search for a near match waits until the error is reported, since most such errors are caught. */
export class UndefinedError extends OctaveError {
  constructor(
    readonly missing: string,
    { line, column }: Position,
    readonly variables: readonly string[],
  ) {
    super(`'${missing}' undefined near line ${line}, column ${column}`, "Octave:undefined-function");
  }
}

/** Fails with the reason, if `name` is a function that Octave would run and octavo cannot. */
export function refuseIfLacking(name: string, functions: Functions): void {
  const file = functions.compiledFile(name);
  if (file !== null) {
    const owner = /\/([A-Za-z][\w-]*?)-\d[\w.+~]*\/(?:[^/]+\/)?[^/]+$/.exec(file)?.[1];
    const source = owner === undefined ? `in ${file}` : `of the ${owner} package`;
    fail(`'${name}' is a compiled function ${source}, which octavo cannot run`, "octavo:not-implemented");
  }
  if (coreKind(name) !== null) notImplemented(`'${name}'`);
}
