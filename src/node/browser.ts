/** Opens an address in the user's browser. */
import { spawn } from "node:child_process";

/** Milliseconds after which a command that is still running counts as a browser that has opened. */
const LAUNCH_TIME = 500;

function browserCommand(address: string): string[] | null {
  const { BROWSER, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (BROWSER === "none") return null;
  if (BROWSER)
    return process.platform === "win32"
      ? [BROWSER, address]
      : ["sh", "-c", BROWSER.includes("%s") ? BROWSER.replaceAll("%s", address) : `${BROWSER} ${address}`];
  if (process.platform === "darwin") return ["open", address];
  if (process.platform === "win32") return ["cmd", "/c", "start", "", address];
  return DISPLAY || WAYLAND_DISPLAY ? ["xdg-open", address] : null;
}

export function openBrowser(address: string): Promise<boolean> {
  const [command, ...words] = browserCommand(address) ?? [];
  if (command === undefined) return Promise.resolve(false);
  return new Promise((resolve) => {
    // Detached, so that Ctrl-C at the prompt does not end the browser.
    const child = spawn(command, words, { stdio: "ignore", detached: true, windowsHide: true });
    child
      .on("error", () => resolve(false))
      .on("exit", (status) => resolve(status === 0))
      .unref();
    setTimeout(() => resolve(true), LAUNCH_TIME);
  });
}
