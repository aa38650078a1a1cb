/** The environment and the shell. Node passes only Unicode to a child, where octavo's text may be any bytes. */
import { readFileSync } from "node:fs";
import type { Host, ShellRequest } from "../host/host.js";
import { isValidUtf8 } from "../text/codepages.js";
import { LIMITS, fail, fromUnicode, outOfMemory, toUnicode } from "../values/index.js";

/** Octave's status for a command that a signal ended while its output was collected. Otherwise it gives the signal's number. */
const LOST_COMMAND = 127;

export function startingEnvironment(): Map<string, string> {
  const entries = Object.entries(process.env);
  const environment = new Map(entries.map(([name, value = ""]) => [fromUnicode(name), fromUnicode(value)]));
  if (process.platform !== "linux" || !entries.some(([, value]) => value?.includes("\ufffd"))) return environment;
  // Node has replaced bytes that are not UTF-8, but Linux still knows them.
  for (const [, name, value] of readFileSync("/proc/self/environ", "latin1").matchAll(/([^=\0]+)=([^\0]*)/g))
    if (process.env[name] === toUnicode(value)) environment.set(name, value);
  return environment;
}

/** A word of the shell, written in ASCII, that stands for these bytes. */
function shellWord(bytes: string): string {
  const octal = (byte: string): string => `\\${byte.charCodeAt(0).toString(8)}`;
  const quoted = bytes.replaceAll("'", "'\\''");
  return `'${quoted.replace(/[\x80-\xff]+/g, (run) => `'"$(printf '${run.replace(/[^]/g, octal)}')"'`)}'`;
}

/** The command as the shell must get it, and its directory. The shell itself sets up whatever is not UTF-8. */
function scriptFor({ command, directory }: ShellRequest, environment: Map<string, string>): [string, string] {
  if (process.platform === "win32") return [command, directory];
  const odd = [...environment].filter(([name, value]) => /^[A-Za-z_]\w*$/.test(name) && !isValidUtf8(value));
  const steps = odd.map(([name, value]) => `export ${name}=${shellWord(value)}`);
  const isReachable = isValidUtf8(directory);
  if (!isReachable) steps.push(`cd ${shellWord(directory)}`);
  const script =
    steps.length === 0 && isValidUtf8(command) ? command : [...steps, `eval ${shellWord(command)}`].join(" && ");
  return [script, isReachable ? directory : "/"];
}

/** With `streams`, the command does not get those of the process: it has no input, and what it prints goes there. */
export function runShell(
  request: ShellRequest,
  environment: Map<string, string>,
  streams?: Pick<Host, "stdout" | "stderr">,
): { status: number; output: string } {
  const { capture, input, timeout } = request;
  const [script, directory] = scriptFor(request, environment).map(toUnicode);
  const { status, signal, stdout, stderr, error } = process.getBuiltinModule("node:child_process").spawnSync(script, {
    shell: true,
    cwd: directory,
    env: Object.fromEntries([...environment].map((entry) => entry.map(toUnicode) as [string, string])),
    input,
    timeout,
    killSignal: "SIGKILL",
    stdio: streams ? "pipe" : [input ? "pipe" : "inherit", capture ? "pipe" : "inherit", "inherit"],
    maxBuffer: LIMITS.textLength,
  });
  const problem = (error as NodeJS.ErrnoException | undefined)?.code;
  if (problem === "ENOBUFS") throw outOfMemory().withHint("the command's output is too long: send it to a file");
  if (status === null && signal === null) fail(`system: the shell could not be started (${problem})`);
  const signalled = (): number =>
    capture ? LOST_COMMAND : process.getBuiltinModule("node:os").constants.signals[signal as NodeJS.Signals];
  const [output, errors] = [stdout, stderr].map((bytes: Buffer | null) => bytes?.toString("latin1") ?? "");
  if (!capture) streams?.stdout(output);
  streams?.stderr(errors);
  return { status: status ?? signalled(), output: capture ? output : "" };
}
