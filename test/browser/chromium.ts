import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

/** The system's Chromium, since Playwright's own would have to be downloaded. */
export function launchChromium() {
  const executablePath = (process.env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));
  if (executablePath === undefined) throw new Error("The browser tests need chromium on the PATH.");
  return chromium.launch({ executablePath });
}
