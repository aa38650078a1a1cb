/** Decides when figures are drawn. Plotting only changes the model: nothing is rendered until someone would see it. */
import { currentIn } from "../../graphics/model/access.js";
import type { GraphicsObject, Tree } from "../../graphics/model/objects.js";
import { snapshot } from "../../graphics/model/snapshot.js";
import { applyChange } from "../../graphics/model/viewpoints.js";
import type { Runtime } from "../../interpreter/declare.js";
import { type Format, deliver, render, svgOf, writeFile } from "./rendering.js";

/** Milliseconds between the frames of an animation: nobody would see more. */
const FRAME_TIME = 30;

const hasContent = (figure: GraphicsObject): boolean => Number.isInteger(figure.handle) && figure.children.length > 0;

export class Presenter {
  /** Where every figure is saved, as it closes or the run ends. */
  archive: { readonly directory: string; readonly format: Format } | null = null;
  /** What `gset term` and `gset output` have chosen. */
  terminal: Format | null = null;
  output: string | null = null;
  /** The revision at which each figure was last shown. */
  private readonly shown = new Map<GraphicsObject, number>();
  /** The revision that a figure had when the output of `gset` was chosen. */
  private readonly skipped = new WeakMap<GraphicsObject, number>();
  private hasSent = false;
  private readonly seen = new WeakSet<GraphicsObject>();
  private readonly archived = new Map<number, number>();
  private unseen = 0;
  private nextFrame = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly tree: Tree,
  ) {
    tree.onClose = (figure) => this.retire(figure);
    const { screen } = runtime.host;
    if (screen?.reserve) tree.onDraw = (figure) => screen.reserve?.(figure.handle);
    if (this.isWatched) runtime.onWaiting(() => this.show());
    runtime.onClose(() => this.finish());
  }

  /** Whether someone sees the figures as they change. */
  get isWatched(): boolean {
    const { screen, showFigure } = this.runtime.host;
    return screen !== undefined || showFigure !== undefined;
  }

  /** Takes the reader's zooming, panning and turning into the model. */
  followReader(): void {
    for (const change of this.runtime.host.screen?.takeChanges() ?? []) applyChange(this.tree, change);
  }

  markSeen(figure: GraphicsObject): void {
    this.seen.add(figure);
  }

  /** For `drawnow`. A frame that follows the last too closely is left for the next call or wait. */
  showFrame(): void {
    if (this.runtime.host.now() >= this.nextFrame) this.show();
  }

  /**
   * Sends the current figure to the output of `gset`. Unless forced, it does so only for an output that has had nothing
   * yet, so that a later plot never replaces the one that was asked for. False if there is no such output.
   */
  send(isForced: boolean): boolean {
    const { runtime, terminal, output } = this;
    const figure = currentIn(this.tree.root);
    if (terminal === null || output === null) return false;
    if (figure === null) return true;
    if (!isForced && (this.hasSent || !hasContent(figure) || this.skipped.get(figure) === figure.revision)) return true;
    this.hasSent = true;
    this.markSeen(figure);
    deliver(runtime, "replot", output, render(runtime, figure, terminal));
    return true;
  }

  /** What has been plotted so far is not meant for an output that is chosen now. */
  skipCurrent(): void {
    const figure = currentIn(this.tree.root);
    this.hasSent = false;
    if (figure !== null) this.skipped.set(figure, figure.revision);
  }

  show(): void {
    if (!this.isWatched) return;
    this.followReader();
    for (const figure of this.shown.keys()) if (!figure.isAlive || !figure.isOn("visible")) this.hide(figure);
    for (const figure of this.tree.root.children) this.showIfChanged(figure);
  }

  private showIfChanged(figure: GraphicsObject): void {
    const { host, output } = this.runtime;
    if (!figure.isOn("visible") || this.shown.get(figure) === figure.revision) return;
    // First, so that a figure that cannot be drawn does not fail every prompt.
    this.shown.set(figure, figure.revision);
    output.flush();
    host.screen?.show(figure.handle, snapshot(figure));
    host.showFigure?.(figure.handle, svgOf(this.runtime, figure));
    this.nextFrame = host.now() + FRAME_TIME;
  }

  private hide(figure: GraphicsObject): void {
    const { host } = this.runtime;
    this.shown.delete(figure);
    host.screen?.show(figure.handle, null);
    host.showFigure?.(figure.handle, null);
  }

  private retire(figure: GraphicsObject): void {
    // Among text, the last state of a figure stays, and the next figure of that number gets a place of its own.
    if (this.runtime.host.screen?.reserve) {
      if (hasContent(figure)) this.showIfChanged(figure);
      this.hide(figure);
    }
    if (!hasContent(figure)) return;
    if (figure === currentIn(this.tree.root)) this.send(false);
    if (this.archive === null) {
      if (!this.seen.has(figure) && figure.isOn("visible")) this.unseen++;
      return;
    }
    const { directory, format } = this.archive;
    const count = (this.archived.get(figure.handle) ?? 0) + 1;
    this.archived.set(figure.handle, count);
    const name = `${directory}/figure-${figure.handle}${count > 1 ? `-${count}` : ""}.${format}`;
    writeFile(this.runtime, "figure_directory", name, render(this.runtime, figure, format));
  }

  private finish(): void {
    const { runtime } = this;
    this.show();
    for (const figure of this.tree.root.children) this.retire(figure);
    if (this.unseen === 0 || this.isWatched) return;
    const [figures, them] = this.unseen === 1 ? ["1 figure was", "it"] : [`${this.unseen} figures were`, "them"];
    runtime.output.writeError(`octavo: ${figures} drawn; to see ${them}, run with --figures DIR or --persist\n`);
  }
}
