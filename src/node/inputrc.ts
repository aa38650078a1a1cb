/** Reads the one setting that octavo takes from readline's init file. */
import { readFileSync } from "node:fs";

const DEEPEST_INCLUDE = 8;

/** The last `editing-mode` that applies to Octave. */
function editingMode(file: string, depth: number): string | undefined {
  let text: string;
  try {
    text = readFileSync(file.replace(/^~(?=\/)/, process.getBuiltinModule("node:os").homedir()), "utf8");
  } catch {
    return undefined;
  }
  let mode: string | undefined;
  const conditions: boolean[] = [];
  for (const line of text.split("\n")) {
    const [first, second = "", third = ""] = line.trim().split(/\s+/);
    if (first === "$if") conditions.push(/^octav[eo]$/i.test(second) || second === `term=${process.env.TERM}`);
    else if (first === "$else") conditions.push(!conditions.pop());
    else if (first === "$endif") conditions.pop();
    else if (conditions.includes(false)) continue;
    else if (first === "$include" && depth < DEEPEST_INCLUDE) mode = editingMode(second, depth + 1) ?? mode;
    else if (`${first} ${second}`.toLowerCase() === "set editing-mode") mode = third.toLowerCase();
  }
  return mode;
}

export function wantsViKeys(): boolean {
  return editingMode(process.env.INPUTRC || "~/.inputrc", 0) === "vi";
}
