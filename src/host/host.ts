/**
 * Everything that the interpreter needs from the world. All calls are synchronous, and all text, paths included, is
 * byte strings: one character per byte.
 */

import type { Click, Scene, ViewChange } from "../graphics/scene.js";

/** A failed file operation. The message is the system's, such as "No such file or directory". */
export class FileError extends Error {
  constructor(
    message: string,
    readonly code: string,
  ) {
    super(message);
  }
}

export interface FileInfo {
  readonly kind: "file" | "directory" | "other";
  readonly size: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
  /** POSIX type and permission bits. */
  readonly mode: number;
}

/** As for C's fopen. */
export type OpenMode = "r" | "r+" | "w" | "w+" | "a" | "a+";

export interface OpenFile {
  /** Up to `length` bytes; fewer only at the end of the file. */
  read(position: number, length: number): Uint8Array;
  /** In the append modes the position is ignored. */
  write(position: number, bytes: Uint8Array): void;
  size(): number;
  close(): void;
}

/** Paths are absolute and use `/`. Failures throw `FileError`. */
export interface FileSystem {
  /** Follows symbolic links. Null if there is nothing at the path. */
  stat(path: string): FileInfo | null;
  list(directory: string): string[];
  readFile(path: string): Uint8Array;
  /** Writes a whole file so that a failure, or a kill, leaves the old one intact. Keeps owner, permissions and links. */
  replaceFile(path: string, bytes: Uint8Array): void;
  /** As `replaceFile` with the bytes of another file, of any size. A new file gets that file's permissions. */
  copyFile?(from: string, to: string): void;
  /** Moves a tree where `rename` fails with EXDEV, and keeps its permissions, times and links. */
  moveAcrossDevices?(from: string, to: string): void;
  open(path: string, mode: OpenMode): OpenFile;
  rename(from: string, to: string): void;
  removeFile(path: string): void;
  makeDirectory(path: string): void;
  /** The directory must be empty. */
  removeDirectory(path: string): void;
  /** The path with symbolic links resolved. */
  realPath(path: string): string;
}

export interface ShellRequest {
  readonly command: string;
  readonly directory: string;
  /** Collect the command's standard output instead of passing it through. */
  readonly capture: boolean;
  readonly input?: Uint8Array;
  /** Milliseconds after which the command is killed. */
  readonly timeout?: number;
}

/** What the interpreter may say about the machine. */
export interface SystemInfo {
  readonly platform: "linux" | "mac" | "windows" | "web";
  readonly architecture: string;
  readonly hostName: string;
  readonly userName: string;
  readonly processId: number;
  readonly cores: number;
  readonly homeDirectory: string;
  readonly temporaryDirectory: string;
}

export interface Terminal {
  readonly columns: number;
  readonly rows: number;
  /** Whether standard error may use colour. */
  readonly colour: boolean;
}

/** What a line editor can offer while a command is typed. */
export interface Assistance {
  /** Oldest first. */
  readonly history: readonly string[];
  /** The candidates for the word that ends `line`, and that word. */
  complete(line: string): [candidates: string[], word: string];
}

/**
 * A page on which figures can be explored. It draws them itself, so that they still answer while the interpreter is
 * busy and after it has ended.
 * @internal
 */
export interface Screen {
  /** As `Host.showFigure`. */
  show(number: number, scene: Scene | null): void;
  /** Tells a page that keeps figures among the text that this one is being drawn now. */
  reserve?(number: number): void;
  /** The reader's moves since the last call. */
  takeChanges(): readonly ViewChange[];
  /** Waits for a click on a figure. "ended" also answers an interrupt, and "unseen" says that nobody could click. */
  pick(number: number): Click | "ended" | "unseen";
}

export interface Host {
  stdout(text: string): void;
  stderr(text: string): void;
  /**
   * Shows the prompt and reads a line of standard input, without its line end. Null once the input has ended, or if an
   * interrupt arrives.
   */
  readLine(prompt: string, assistance?: Assistance): string | null;
  /** Waits for one key. Absent unless standard input is a terminal. */
  readKey?(): string | null;
  /** Null unless standard output is a terminal. */
  terminal(): Terminal | null;

  readonly files: FileSystem;
  readonly startDirectory: string;
  /** The interpreter may change it; `shell` runs commands under it. */
  readonly environment: Map<string, string>;
  system(): SystemInfo;
  /** Absent where there is no shell. */
  shell?(request: ShellRequest): { status: number; output: string };
  /** Shows a file, which may not exist yet, in an editor of the host's own. Without it, `edit` starts $EDITOR. */
  editFile?(path: string): void;

  /** Milliseconds since 1970, with fractions. */
  now(): number;
  /** Seconds of processor time. */
  cpuTime(): number;
  /** Returns early if an interrupt arrives. */
  sleep(milliseconds: number): void;
  /** Whether the user has asked to stop since the last call. */
  takeInterrupt(): boolean;
  /** Whether `bytes` more would overflow the JavaScript heap. Absent where that cannot be known. */
  heapIsFull?: (bytes: number) => boolean;
  /** Runs work that cannot poll, and gives undefined if it had to be stopped. Absent where nothing can stop it. */
  cutOff?<T>(work: () => T, milliseconds: number): T | undefined;

  /**
   * Shows a figure that has changed, or with null removes it. It is called at `drawnow`, before each wait and at the
   * end. `svg` is a JavaScript string, not a byte string. Absent where nobody can see figures.
   */
  showFigure?(number: number, svg: string | null): void;
  /** @internal */
  screen?: Screen;

  /** The exports of `NAME.part.ts`, a heavy part that is bundled on its own and loaded on first use. */
  loadPart(name: string): unknown;
  /** The pages of the manual by name, as Markdown. Absent where they are not installed. */
  manual?(): ReadonlyMap<string, string>;
}
