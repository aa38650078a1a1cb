/** Output on its way to the page. It leaves in batches, no faster than a page can lay it out, and only its end is kept. */
import { type Batch, type FigurePiece, MOST_WEIGHT, type Piece, textWeight, weightOf } from "../protocol.js";

/** Milliseconds after a batch: the least, and what a full one adds. */
const SHORTEST_REST = 25;
const FULL_REST = 1500;
/** Text travels in pieces of about this length, so that the oldest can be dropped. */
const PIECE_LENGTH = 2000;

/** About as many points of a figure reach the page in a millisecond. */
const POINTS_PER_MILLISECOND = 5000;

function copyTime(pieces: readonly Piece[]): number {
  const marks = pieces.flatMap(
    (piece) => (piece.kind === "figure" && piece.scene?.axes.flatMap(({ marks }) => marks)) || [],
  );
  const count = marks.reduce((sum, mark) => sum + (mark.kind === "image" ? mark.colors.values : mark.x).length, 0);
  return count / POINTS_PER_MILLISECOND;
}

export class Outbox {
  private pieces: Piece[] = [];
  private weight = 0;
  private erases: Batch["erases"] = null;
  private nextBatch = 0;

  constructor(private readonly send: (batch: Batch) => void) {}

  write(kind: "text" | "error", text: string): void {
    const kept = text.slice(-2 * MOST_WEIGHT);
    for (let start = 0, end; start < kept.length; start = end) {
      end = kept.indexOf("\n", start + PIECE_LENGTH) + 1 || kept.length;
      end = Math.min(end, start + 2 * PIECE_LENGTH);
      // A pair of surrogates stays together.
      if (/[\udc00-\udfff]/.test(kept.charAt(end))) end++;
      this.append(kind, kept.slice(start, end));
    }
    this.flushIfDue();
  }

  add(piece: Piece): void {
    const { pieces } = this;
    const isFrame = (other: Piece): other is FigurePiece => other.kind === "figure" && other.scene !== null;
    const earlier = isFrame(piece) ? pieces.findIndex((other) => isFrame(other) && other.id === piece.id) : -1;
    if (earlier >= 0) pieces[earlier] = piece;
    else {
      pieces.push(piece);
      this.grow(weightOf(piece));
    }
    this.flushIfDue();
  }

  /** As at a terminal, figures outlive `clc`. */
  clear(): void {
    this.pieces = this.pieces.filter(({ kind }) => kind === "figure");
    this.weight = this.pieces.reduce((sum, piece) => sum + weightOf(piece), 0);
    this.erases = "cleared";
  }

  flushIfDue(): void {
    if (performance.now() >= this.nextBatch) this.flush();
  }

  flush(): void {
    if (this.pieces.length === 0 && this.erases === null) return;
    this.trim();
    this.send({ erases: this.erases, pieces: this.pieces });
    this.nextBatch =
      performance.now() + SHORTEST_REST + (FULL_REST * this.weight) / MOST_WEIGHT + copyTime(this.pieces);
    this.pieces = [];
    this.weight = 0;
    this.erases = null;
  }

  private append(kind: "text" | "error", text: string): void {
    const { pieces } = this;
    const last = pieces.at(-1);
    if (last?.kind === kind && last.text.length < PIECE_LENGTH)
      pieces[pieces.length - 1] = { kind, text: last.text + text };
    else pieces.push({ kind, text });
    this.grow(textWeight(text));
  }

  private grow(weight: number): void {
    if ((this.weight += weight) > 2 * MOST_WEIGHT) this.trim();
  }

  private trim(): void {
    let dropped = 0;
    while (this.weight > MOST_WEIGHT && dropped < this.pieces.length - 1)
      this.weight -= weightOf(this.pieces[dropped++]);
    if (dropped === 0) return;
    this.pieces.splice(0, dropped);
    this.erases = "overflowed";
  }
}
