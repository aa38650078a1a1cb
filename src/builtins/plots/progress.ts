/** A progress bar on standard error. Its handle is a figure that is never shown, so that `close` and `set` work on it. */
import type { GraphicsObject } from "../../graphics/model/objects.js";
import { type Runtime, p, stateKey } from "../../interpreter/declare.js";
import { toNumber } from "../../values/index.js";
import { plotter } from "./request.js";
import { objectOf, treeOf } from "./state.js";

const BAR_WIDTH = 30;

class ProgressLine {
  private last = "";
  private isOpen = false;

  constructor(private readonly runtime: Runtime) {
    runtime.onWaiting(() => this.end());
    runtime.onClose(() => this.end());
  }

  /** A terminal gets one line that is drawn over. A log gets a line for each tenth. */
  draw(fraction: number, message: string): void {
    const terminal = this.runtime.host.terminal();
    const step = terminal === null ? 10 : 1;
    const percent = step * Math.floor((100 * fraction) / step + 1e-9);
    const bar = `[${"#".repeat((BAR_WIDTH * percent) / 100).padEnd(BAR_WIDTH, ".")}] ${String(percent).padStart(3)}%`;
    const line = `${bar} ${message}`.trimEnd();
    if (terminal === null ? this.last.startsWith(bar) : this.last === line) return;
    this.last = line;
    if (terminal === null) return this.runtime.output.writeError(`${line}\n`);
    this.runtime.output.writeError(`\r${line.slice(0, terminal.columns - 1)}\x1b[K`);
    this.isOpen = true;
    if (percent === 100) this.end();
  }

  private end(): void {
    if (this.isOpen) this.runtime.output.writeError("\n");
    this.isOpen = false;
  }
}

const PROGRESS = stateKey((runtime) => new ProgressLine(runtime));
const isBar = (one: GraphicsObject | undefined): boolean => one?.word("tag") === "waitbar";

export const waitbar = plotter({
  name: "waitbar",
  usage: ["H = waitbar (FRACTION, MESSAGE)", "waitbar (FRACTION)", "waitbar (FRACTION, H, MESSAGE)"],
  help: "Draw a progress bar on standard error.",
  run(request, call) {
    const { runtime } = call;
    const [done, handle] = request.takeData(1, 2);
    const fraction = toNumber(done);
    if (!(fraction >= 0 && fraction <= 1)) throw call.error("FRAC must be between 0 and 1");
    const message =
      request.args.length % 2 === 1 ? p.texts("MESSAGE").check(request.args[0], call).join(" ") : undefined;
    const { root } = treeOf(runtime);
    const latest = message === undefined ? root.children.findLast(isBar) : undefined;
    const given = handle === undefined ? latest : objectOf(runtime, handle);
    if (handle !== undefined && !isBar(given)) throw call.error("H must be a handle to a waitbar object");
    const bar = given ?? root.add("figure", { tag: "waitbar", handlevisibility: "callback", visible: "off" });
    bar.set({ name: message });
    runtime.state(PROGRESS).draw(fraction, bar.word("name"));
    return bar.handle;
  },
});
