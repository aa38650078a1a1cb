/** A figure that can be explored and saved. The playground, the snippets and the terminal's viewer all show this one. */
import type { Drawing } from "../../graphics/drawing.js";
import { Explorer } from "../../graphics/exploring/explorer.js";
import type { Reading } from "../../graphics/exploring/readings.js";
import { toSvg } from "../../graphics/formats/svg.js";
import type { Point } from "../../graphics/layout/shapes.js";
import type { Click, Scene, ViewChange } from "../../graphics/scene.js";
import { download, element, quietButton } from "./dom.js";
import { FIGURE_FORMATS } from "./figure-files.js";
import { type Surface, ZOOM_STEP, watchKeys, watchPointers } from "./gestures.js";

/** Drawing rests so many times as long as it took, so that a heavy animation leaves the page awake. */
const REST_PER_WORK = 2;
/** Milliseconds after one point of `ginput` during which a click is kept for the next. */
const PICKING_GRACE = 700;

const EXPLORING_HINT = "Arrows move, + and − zoom, Backspace goes back. Comma and full stop read points.";
const PICKING_HINT = "Click a point, or move with the arrows and press Space. Enter ends.";

export class FigureView implements Surface {
  readonly node = element("figure", { hidden: true });
  readonly explorer: Explorer;
  private readonly picture = element("div", { role: "img" });
  private readonly spot = element("span", { className: "spot", hidden: true });
  private readonly reading = element("span", { className: "reading", ariaLive: "polite" });
  private readonly stage = element("div", { className: "stage", tabIndex: 0, role: "application" });
  private readonly hint = element("span", { className: "hint" }, EXPLORING_HINT);
  private readonly done = quietButton("Done", "End the list of points", () => this.picked(null, 0));
  private drawing: Drawing = { width: 1, height: 1, items: [] };
  private timer: number | null = null;
  private nextDraw = 0;
  private onPick: ((click: Click | null) => void) | null = null;
  /** A quick reader clicks again before the script has asked again. */
  private earlyClicks: (Click | null)[] = [];
  private graceEnd = 0;

  constructor(number: number, onChange: (change: ViewChange) => void) {
    const title = Number.isInteger(number) ? `Figure ${number}` : "Progress";
    const explorer = (this.explorer = new Explorer((change) => {
      onChange(change);
      this.redraw();
    }));
    const button = (text: string, name: string, action: () => void): HTMLElement =>
      quietButton(text, name, () => {
        explorer.beginGesture();
        action();
      });
    const caption = element(
      "figcaption",
      {},
      element("b", {}, title),
      this.done,
      button("+", `Zoom into ${title}`, () => explorer.zoom(ZOOM_STEP)),
      button("−", `Zoom out of ${title}`, () => explorer.zoom(1 / ZOOM_STEP)),
      button("Back", `Take back the last move in ${title}`, () => explorer.back()),
      button("Home", `Show ${title} as it was drawn`, () => explorer.reset()),
      ...Object.keys(FIGURE_FORMATS).map((format) =>
        button(format, `Save ${title} as ${format}`, () => void this.save(title, format)),
      ),
    );
    this.picture.ariaLabel = this.node.ariaLabel = title;
    this.stage.ariaLabel = `Explore ${title}`;
    this.done.hidden = true;
    this.stage.append(this.picture, this.spot, this.hint, this.reading);
    this.node.append(this.stage, caption);
    watchPointers(this.stage, this);
    watchKeys(this.stage, this);
  }

  show(scene: Scene, earlier?: readonly ViewChange[]): void {
    this.explorer.show(scene, earlier);
    this.redraw();
  }

  /** The next click goes to `onPick`. Null says that no click is wanted any more. */
  pick(onPick: ((click: Click | null) => void) | null): void {
    if (performance.now() > this.graceEnd) this.earlyClicks = [];
    this.onPick = onPick;
    this.node.classList.toggle("picking", onPick !== null);
    this.done.hidden = onPick === null;
    this.hint.textContent = onPick === null ? EXPLORING_HINT : PICKING_HINT;
    if (onPick === null) return;
    this.stage.focus();
    const early = this.earlyClicks.shift();
    if (early !== undefined) this.give(early);
  }

  get isPicking(): boolean {
    return this.onPick !== null || performance.now() < this.graceEnd;
  }

  picked(point: Point | null, button: number): void {
    this.give(point && this.explorer.clickAt(point, button));
  }

  pointOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top, width } = this.stage.getBoundingClientRect();
    const scale = this.drawing.width / width;
    return [(clientX - left) * scale, (clientY - top) * scale];
  }

  showReading(reading: Reading | null): void {
    const { spot, drawing } = this;
    this.reading.textContent = reading?.text ?? "";
    spot.hidden = reading === null;
    if (reading === null) return;
    spot.style.left = `${(100 * reading.point[0]) / drawing.width}%`;
    spot.style.top = `${(100 * reading.point[1]) / drawing.height}%`;
  }

  private give(click: Click | null): void {
    const { onPick } = this;
    if (onPick === null) return void this.earlyClicks.push(click);
    this.graceEnd = click === null ? 0 : performance.now() + PICKING_GRACE;
    this.pick(null);
    onPick(click);
  }

  private redraw(): void {
    const wait = this.nextDraw - performance.now();
    if (wait <= 0) this.draw();
    else this.timer ??= window.setTimeout(() => this.draw(), wait);
  }

  private draw(): void {
    const start = performance.now();
    if (this.timer !== null) clearTimeout(this.timer);
    this.timer = null;
    this.node.hidden = false;
    this.showReading(null);
    try {
      this.drawing = this.explorer.draw();
      this.picture.replaceChildren(
        new DOMParser().parseFromString(toSvg(this.drawing), "image/svg+xml").documentElement,
      );
    } catch (error) {
      this.picture.replaceChildren(`The figure cannot be drawn: ${(error as Error).message}`);
    }
    const end = performance.now();
    this.nextDraw = end + REST_PER_WORK * (end - start);
  }

  private async save(title: string, format: string): Promise<void> {
    try {
      const contents = await FIGURE_FORMATS[format](this.explorer.draw());
      download(`${title.replace(" ", "-")}.${format}`.toLowerCase(), contents);
    } catch (error) {
      this.reading.textContent = `The ${format} file could not be made: ${(error as Error).message}`;
    }
  }
}
