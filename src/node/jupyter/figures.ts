/** Figures as the output of cells. A figure that a cell changes appears under it once, and is then updated in place. */
import type * as Images from "../../graphics/images.part.js";
import type * as Raster from "../../graphics/raster.part.js";
import type { Host } from "../../host/host.js";
import type { Content } from "./messages.js";

interface Display {
  readonly id: string;
  /** The latest frame, if it has gone out without its PNG. */
  unfinished: string | null;
}

export class CellFigures {
  private readonly displays = new Map<number, Display>();

  constructor(
    private readonly host: Host,
    private readonly publish: (type: string, content: Content) => void,
  ) {}

  /** As `Host.showFigure`. A PNG takes too long for each frame of an animation, so only the first and the last get one. */
  show(number: number, svg: string | null): void {
    const display = this.displays.get(number);
    if (svg === null) return this.finish(number);
    const id = display?.id ?? crypto.randomUUID();
    this.displays.set(number, { id, unfinished: display ? svg : null });
    this.publish(display ? "update_display_data" : "display_data", this.contentOf(number, id, svg, !display));
  }

  endCell(): void {
    for (const number of this.displays.keys()) this.finish(number);
  }

  private finish(number: number): void {
    const display = this.displays.get(number);
    this.displays.delete(number);
    if (display?.unfinished)
      this.publish("update_display_data", this.contentOf(number, display.id, display.unfinished, true));
  }

  private contentOf(number: number, id: string, svg: string, hasPng: boolean): Content {
    const data = { "text/plain": `<Figure ${number}>`, "image/svg+xml": svg };
    return {
      data: hasPng ? { ...data, "image/png": this.pngOf(svg) } : data,
      metadata: {},
      transient: { display_id: id },
    };
  }

  private pngOf(svg: string): string {
    const { rasterize } = this.host.loadPart("raster") as typeof Raster;
    const { writePng } = this.host.loadPart("images") as typeof Images;
    const width = Math.max(Math.round(Number(/ width="([\d.]+)"/.exec(svg)?.[1])), 1);
    return Buffer.from(writePng({ ...rasterize(svg, width), channels: 4 })).toString("base64");
  }
}
