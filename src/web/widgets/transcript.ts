/** The output: text, values that explain themselves, and figures. Only its end is kept. */
import type { ViewChange } from "../../graphics/scene.js";
import {
  type Batch,
  type FigurePiece,
  MOST_WEIGHT,
  type Piece,
  type Place,
  textWeight,
  weightOf,
} from "../protocol.js";
import { element } from "./dom.js";
import { FigureView } from "./figure-view.js";
import { PrintedValue } from "./printed-value.js";
import { TabStop } from "./tab-stop.js";

/** A line that never ends is broken after this weight, so that its start can be dropped. */
const HEAVIEST_BLOCK = 20_000;

/** Whole lines, which the browser lays out apart from the others. */
interface Block {
  readonly node: HTMLElement;
  weight: number;
  /** Its last line has not ended. */
  isOpen: boolean;
}

/** Progress lines start again after a carriage return. One at the very end has yet to act. */
function withReturnsApplied(text: string): string {
  if (!text.includes("\r")) return text;
  const latest = (line: string): string => line.split("\r").findLast((part) => part !== "") ?? "";
  return text.split("\n").map(latest).join("\n") + (text.endsWith("\r") ? "\r" : "");
}

export interface TranscriptEvents {
  explain(value: number): Promise<string | null>;
  moved(picture: number, change: ViewChange): void;
  open(place: Place): void;
}

export class Transcript {
  private readonly dropped = element("p", { className: "note", hidden: true }, "Earlier output has been dropped.");
  readonly log = element("div", { id: "output", role: "log" });
  readonly node = element(
    "div",
    { id: "scroller", tabIndex: 0, role: "group", ariaLabel: "Output" },
    this.dropped,
    this.log,
  );
  private readonly tabStop = new TabStop(this.node, ".value, .link, figure:not([hidden])");
  private blocks: Block[] = [];
  private weight = 0;
  private readonly values = new Map<number, PrintedValue>();
  private readonly pictures = new Map<number, FigureView>();

  constructor(private readonly events: TranscriptEvents) {}

  picture(id: number): FigureView | undefined {
    return this.pictures.get(id);
  }

  clear(): void {
    this.drop(() => true);
    this.dropped.hidden = true;
  }

  say(kind: "note" | "error" | "command" | "text", text: string): void {
    this.take({ erases: null, pieces: [{ kind, text }] });
    this.scrollToEnd();
  }

  take({ erases, pieces }: Batch): void {
    const { scrollHeight, scrollTop, clientHeight } = this.node;
    const wasAtEnd = scrollHeight - scrollTop - clientHeight < 40;
    if (erases !== null) {
      this.drop(({ node }) => erases === "overflowed" || node.tagName !== "FIGURE");
      this.dropped.hidden = erases === "cleared";
    }
    for (const piece of pieces) this.add(piece);
    if (this.weight > MOST_WEIGHT) {
      this.drop(() => this.weight > MOST_WEIGHT);
      this.dropped.hidden = false;
    }
    this.tabStop.update();
    if (wasAtEnd) this.scrollToEnd();
  }

  redraw(texts: ReadonlyMap<number, string>): void {
    for (const [id, text] of texts) this.values.get(id)?.redraw(text);
  }

  private scrollToEnd(): void {
    this.node.scrollTop = this.node.scrollHeight;
  }

  /** Offers the blocks to `goes`, oldest first. */
  private drop(goes: (block: Block) => boolean): void {
    this.blocks = this.blocks.filter((block) => {
      if (!goes(block)) return true;
      block.node.remove();
      this.weight -= block.weight;
      return false;
    });
    for (const [id, { node }] of this.values) if (!node.isConnected) this.values.delete(id);
    for (const [id, { node }] of this.pictures) if (!node.isConnected) this.pictures.delete(id);
  }

  private add(piece: Piece): void {
    if (piece.kind === "figure") return this.addFigure(piece);
    const standsAlone = piece.kind === "note" || piece.kind === "command";
    const last = this.blocks.at(-1);
    const block = last?.isOpen && !standsAlone ? last : this.addBlock(element("div"));
    if (piece.kind === "value") {
      const value = new PrintedValue(piece.text, () => this.events.explain(piece.id));
      this.values.set(piece.id, value);
      block.node.append(value.node);
      this.weigh(block, weightOf(piece));
    } else if (piece.kind === "link") this.addLink(block, piece);
    else this.addText(block, piece);
    block.isOpen = !standsAlone && !piece.text.endsWith("\n") && block.weight < HEAVIEST_BLOCK;
  }

  private addBlock(node: HTMLElement): Block {
    const block = { node: this.log.appendChild(node), weight: 0, isOpen: false };
    this.blocks.push(block);
    return block;
  }

  private addText(block: Block, { kind, text }: Exclude<Piece, FigurePiece>): void {
    const last = block.node.lastElementChild;
    const span = last?.className === kind ? last : block.node.appendChild(element("span", { className: kind }));
    const before = span.textContent;
    const after = withReturnsApplied(before + text);
    span.textContent = after;
    this.weigh(block, textWeight(after) - textWeight(before));
  }

  private weigh(block: Block, weight: number): void {
    block.weight += weight;
    this.weight += weight;
  }

  private addLink(block: Block, piece: Piece & { readonly kind: "link" }): void {
    const { text, place } = piece;
    const [, indent, words, end] = /^(\s*)(.*)([^]*)$/.exec(text) as RegExpExecArray;
    const title = `Go to line ${place.line} of ${place.path.slice(place.path.lastIndexOf("/") + 1)}`;
    const link = element("span", { className: "link error", role: "link", tabIndex: -1, title }, words);
    link.onclick = () => this.events.open(place);
    link.onkeydown = (event) => {
      if (event.key !== "Enter" || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      link.click();
    };
    block.node.append(element("span", {}, indent, link, end));
    this.weigh(block, weightOf(piece));
  }

  private addFigure(piece: FigurePiece): void {
    const { id, number, scene } = piece;
    const known = this.pictures.get(id);
    const view = known ?? new FigureView(number, (change) => this.events.moved(id, change));
    if (known === undefined || scene === null) {
      // A figure that is drawn in again moves to the end, where the reader is looking.
      this.drop(({ node }) => node === view.node);
      this.weigh(this.addBlock(view.node), weightOf(piece));
      this.pictures.set(id, view);
      this.tabStop.exclude(view.node);
    }
    if (scene !== null) view.show(scene);
  }
}
