/** One member of an archive. Its name is a byte string with `/` between folders, and is not to be trusted. */
export interface Entry {
  readonly name: string;
  /** Links and devices are "other". */
  readonly kind: "file" | "directory" | "other";
  readonly bytes: Uint8Array;
  /** Milliseconds since 1970. */
  readonly modified: number;
  /** POSIX permission bits. */
  readonly mode: number;
}
