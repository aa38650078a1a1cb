/** An HDF5 file as plain data: all that passes between the codec and the part that holds the library. */

export interface ElementType {
  readonly kind: "integer" | "float" | "text" | "compound" | "reference" | "other";
  readonly size: number;
  readonly signed?: boolean;
  readonly bigEndian?: boolean;
  readonly members?: readonly { readonly name: string; readonly offset: number; readonly type: ElementType }[];
}

export interface Block {
  readonly type: ElementType;
  /** Slowest dimension first, and empty for a scalar. */
  readonly shape: readonly number[];
  /** Empty where the type is "other". */
  readonly bytes: Uint8Array;
  /** Text of variable length, as byte strings. Its type is "other". */
  readonly strings?: readonly string[];
}

export interface Node {
  readonly attributes: Map<string, Block>;
  /** Of a dataset. A link to elsewhere has neither this nor members. */
  readonly data?: Block;
  /** Of a group. */
  readonly members?: Map<string, Node>;
  /** Why a dataset has no data. */
  readonly obstacle?: string;
  /** What a reference to the node holds. It is known for the members of MATLAB's group `#refs#`. */
  readonly address?: bigint;
}

/** Whether a member is a group, where the nodes read so far tell. `above` ends with the member's own group. */
export type Foresight = (name: string, above: readonly Node[]) => boolean | undefined;

/** Whatever these throw, unless `poll` threw it, says in its message what is wrong with the file. */
export interface Hdf5Library {
  readTree(bytes: Uint8Array, deepest: number, isGroup: Foresight, poll: () => void): Node;
  writeTree(root: Node, poll: () => void): Uint8Array;
}
