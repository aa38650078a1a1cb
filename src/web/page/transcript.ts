/** The output: text, values that explain themselves, and figures. Only its end is kept. */
import { type Batch, MOST_WEIGHT, type Piece, textWeight, weightOf } from "../protocol.js";
import { byId, download, element } from "./dom.js";
import { PrintedValue } from "./printed-value.js";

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

export class Transcript {
  private readonly scroller = byId("scroller");
  private readonly log = byId("output");
  private blocks: Block[] = [];
  private weight = 0;
  private readonly values = new Map<number, PrintedValue>();
  private readonly pictures = new Map<number, HTMLElement>();

  constructor(private readonly explain: (id: number) => Promise<string | null>) {}

  clear(): void {
    this.drop(() => true);
    byId("dropped").hidden = true;
  }

  /** The worker that knew the values and figures has gone, and the next will use their ids again. */
  disown(): void {
    for (const value of this.values.values()) value.disown();
    this.values.clear();
    this.pictures.clear();
  }

  say(kind: "note" | "error" | "command" | "text", text: string): void {
    this.take({ erases: null, pieces: [{ kind, text }] });
    this.scrollToEnd();
  }

  take({ erases, pieces }: Batch): void {
    const { scrollHeight, scrollTop, clientHeight } = this.scroller;
    const wasAtEnd = scrollHeight - scrollTop - clientHeight < 40;
    if (erases !== null) {
      this.drop(({ node }) => erases === "overflowed" || node.tagName !== "FIGURE");
      byId("dropped").hidden = erases === "cleared";
    }
    for (const piece of pieces) this.add(piece);
    if (this.weight > MOST_WEIGHT) {
      this.drop(() => this.weight > MOST_WEIGHT);
      byId("dropped").hidden = false;
    }
    if (wasAtEnd) this.scrollToEnd();
  }

  redraw(texts: ReadonlyMap<number, string>): void {
    for (const [id, text] of texts) this.values.get(id)?.redraw(text);
  }

  private scrollToEnd(): void {
    this.scroller.scrollTop = this.scroller.scrollHeight;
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
    for (const [id, node] of this.pictures) if (!node.isConnected) this.pictures.delete(id);
  }

  private add(piece: Piece): void {
    if (piece.kind === "figure") return this.addFigure(piece);
    const standsAlone = piece.kind === "note" || piece.kind === "command";
    const last = this.blocks.at(-1);
    const block = last?.isOpen && !standsAlone ? last : this.addBlock(element("div"));
    if (piece.kind === "value") {
      const value = new PrintedValue(piece.text, () => this.explain(piece.id));
      this.values.set(piece.id, value);
      block.node.append(value.node);
      this.weigh(block, weightOf(piece));
    } else this.addText(block, piece);
    block.isOpen = !standsAlone && !piece.text.endsWith("\n") && block.weight < HEAVIEST_BLOCK;
  }

  private addBlock(node: HTMLElement): Block {
    const block = { node: this.log.appendChild(node), weight: 0, isOpen: false };
    this.blocks.push(block);
    return block;
  }

  private addText(block: Block, { kind, text }: Piece): void {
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

  private addFigure(piece: Piece & { readonly kind: "figure" }): void {
    const { id, text, svg } = piece;
    let figure = this.pictures.get(id);
    if (figure === undefined) {
      const save = element("button", { className: "quiet", ariaLabel: `Save ${text} as SVG` }, "Save as SVG");
      figure = element("figure", {}, element("img", { alt: text }), element("figcaption", {}, text, save));
      this.pictures.set(id, figure);
      this.weigh(this.addBlock(figure), weightOf(piece));
    }
    // As an image, SVG can neither run a script nor fetch anything.
    const image = figure.querySelector("img") as HTMLImageElement;
    const [, width, height] = / width="([\d.]+)" height="([\d.]+)"/.exec(svg) ?? [];
    if (width !== undefined) Object.assign(image, { width: Number(width), height: Number(height) });
    image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    (figure.querySelector("button") as HTMLElement).onclick = () =>
      download(`${text.toLowerCase().replace(" ", "-")}.svg`, svg);
  }
}
