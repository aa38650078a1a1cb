/** What the modules that work on real files share. */
import { writeSync } from "node:fs";

/** Paths are bytes, so that a name in any encoding can be opened. */
export const native = (path: string): Buffer => Buffer.from(path, "latin1");

/** A path that Node gave us, as octavo writes it. */
export function portable(path: string | Buffer): string {
  const bytes = Buffer.from(path).toString("latin1");
  return process.platform === "win32" ? bytes.replaceAll("\\", "/") : bytes;
}

/** With null for a position, it writes where the descriptor stands. */
export function writeAll(descriptor: number, bytes: Uint8Array, position: number | null): void {
  for (let done = 0; done < bytes.length;) {
    const length = Math.min(bytes.length - done, 2 ** 30);
    done += writeSync(descriptor, bytes, done, length, position === null ? null : position + done);
  }
}
