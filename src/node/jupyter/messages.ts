/** What passes between the kernel's two threads: the one that holds the sockets, and the one that runs the cells. */

/** The content of a message of Jupyter's protocol. */
export type Content = Readonly<Record<string, unknown>>;

export interface CellsStart {
  readonly words: readonly string[];
  readonly signalCells: Int32Array;
  /** Counts the messages to the worker, so that it can wait for one. */
  readonly bell: Int32Array;
}

/** The requests that only the interpreter can answer. */
export const CELL_REQUESTS = ["execute_request", "complete_request", "inspect_request", "is_complete_request"] as const;

export type ToCells =
  | { readonly kind: (typeof CELL_REQUESTS)[number]; readonly content: Content }
  /** Null ends the wait for input without any. */
  | { readonly kind: "input"; readonly text: string | null }
  | { readonly kind: "stop" };

export type FromCells =
  | { readonly kind: "publish"; readonly type: string; readonly content: Content }
  | { readonly kind: "input"; readonly prompt: string }
  | { readonly kind: "reply"; readonly content: Content };
