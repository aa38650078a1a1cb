import { checkedTextLength, reserveHeap } from "../values/index.js";

const PIECE_LENGTH = 4096;
/** Bytes between two looks at the heap. */
const HEAP_STEP = 1 << 22;

/**
 * Joins text of any length, within the limit. V8 keeps a concatenation as a tree of its parts, which for millions of
 * short parts is large and slow to collect, so each piece is flattened while it is still young.
 */
export class TextBuilder {
  private finished = "";
  private piece = "";

  add(text: string): void {
    this.piece += text;
    if (this.piece.length < PIECE_LENGTH) return;
    const length = checkedTextLength(this.finished.length + this.piece.length);
    // Using the text will make one copy of it all.
    if (length % HEAP_STEP < this.piece.length) reserveHeap(length);
    // Converting a string to a number makes V8 flatten it.
    void Number(this.piece);
    this.finished += this.piece;
    this.piece = "";
  }

  get text(): string {
    return this.finished + this.piece;
  }
}
