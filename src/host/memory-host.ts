/** A host that reaches nothing real: files live in memory, and there is no shell and no environment. */
import { fromUnicode, textToBytes } from "../values/index.js";
import type { Host } from "./host.js";
import { MemoryFiles } from "./memory-files.js";
import { absolutePath } from "./paths.js";

const HOME = "/home";

export interface MemoryHostOptions extends Partial<Omit<Host, "files">> {
  /** By path, relative to the home directory. Paths and texts are JavaScript strings. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
}

export function createMemoryHost({ files: contents = {}, ...overrides }: MemoryHostOptions = {}): Host {
  const files = new MemoryFiles([HOME, "/tmp"]);
  for (const [path, content] of Object.entries(contents)) {
    files.create(
      absolutePath(HOME, fromUnicode(path)),
      typeof content === "string" ? textToBytes(fromUnicode(content)) : content,
    );
  }
  const now = (): number => performance.timeOrigin + performance.now();
  return {
    stdout: () => undefined,
    stderr: () => undefined,
    readLine: () => null,
    terminal: () => null,
    files,
    startDirectory: HOME,
    environment: new Map(),
    system: () => ({
      platform: "web",
      architecture: "wasm32",
      hostName: "localhost",
      userName: "user",
      processId: 1,
      cores: 1,
      homeDirectory: HOME,
      temporaryDirectory: "/tmp",
    }),
    now,
    cpuTime: () => performance.now() / 1000,
    sleep(milliseconds) {
      // A browser's main thread has no way to block but this.
      for (const end = now() + milliseconds; now() < end;);
    },
    takeInterrupt: () => false,
    loadPart(name) {
      throw new Error(`the part '${name}' is not available to this host`);
    },
    ...overrides,
  };
}
