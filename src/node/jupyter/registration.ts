/** `--install-kernel`: tells Jupyter how to start octavo. */
import { mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { loadZeroMq } from "./zeromq.js";

/** Where Jupyter looks for the user's own kernels. */
function dataFolder(): string {
  const { JUPYTER_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env;
  if (JUPYTER_DATA_DIR) return JUPYTER_DATA_DIR;
  if (process.platform === "darwin") return join(homedir(), "Library", "Jupyter");
  if (process.platform === "win32") return APPDATA ? join(APPDATA, "jupyter") : join(homedir(), ".jupyter", "data");
  return join(XDG_DATA_HOME || join(homedir(), ".local", "share"), "jupyter");
}

export function installKernel(home: string): void {
  const folder = join(dataFolder(), "kernels", "octavo");
  const specification = {
    argv: [process.execPath, join(home, "octavo.cjs"), "--kernel", "{connection_file}"],
    display_name: "Octave (octavo)",
    language: "octave",
    // A signal also reaches a command that `system` has started, but Windows has none to send.
    interrupt_mode: process.platform === "win32" ? "message" : "signal",
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "kernel.json"), `${JSON.stringify(specification, null, 2)}\n`);
  console.log(`Registered the Jupyter kernel 'octavo' in ${folder}`);
  try {
    loadZeroMq(home);
  } catch (error) {
    console.error(`One step remains: ${(error as Error).message}`);
  }
}
