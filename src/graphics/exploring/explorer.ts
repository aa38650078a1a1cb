/** One figure as a reader explores it: the scene that the model sent, and the moves made since. It knows no page. */
import type { Drawing } from "../drawing.js";
import { arrange } from "../layout/figure.js";
import type { Projection } from "../layout/projection.js";
import { type Point, contains } from "../layout/shapes.js";
import type { AxesScene, Click, Interval, Scene, ViewChange, Viewpoint } from "../scene.js";
import { type Reading, type Series, coordinatesAt, nearestReading, placeReading, seriesIn } from "./readings.js";
import { isFromAbove, isSameViewpoint, panned, seenFrom, turned, viewpointOf, zoomed } from "./viewpoint.js";

const MOST_STEPS_BACK = 200;

export class Explorer {
  private scene: Scene = { width: 1, height: 1, background: null, axes: [] };
  /** The last move of each axes, by its id, for as long as the scene does not have it. */
  private readonly changes = new Map<string, ViewChange>();
  /** For each gesture, the viewpoints from before it. */
  private readonly history: Map<string, Viewpoint>[] = [];
  private isNewGesture = true;
  private lastStamp = 0;
  /** Of the drawing that is on show, by the id of the axes. */
  private projections = new Map<string, Projection>();
  private readonly series = new Map<Projection, Series[]>();
  private chosen = "";
  /** The data point that the keys have stepped to. */
  private cursor = { series: 0, index: -1 };

  constructor(private readonly onChange: (change: ViewChange) => void) {}

  /** `earlier` has moves that another page made, and that the model may not have taken yet. */
  show(scene: Scene, earlier: readonly ViewChange[] = []): void {
    this.scene = scene;
    for (const change of earlier) if (!this.changes.has(change.axes)) this.changes.set(change.axes, change);
    for (const [id, { stamp }] of this.changes)
      if (!scene.axes.some((axes) => axes.id === id && axes.stamp < stamp)) this.changes.delete(id);
  }

  draw(): Drawing {
    const { drawing, projections } = arrange({ ...this.scene, axes: this.scene.axes.map((axes) => this.moved(axes)) });
    this.projections = new Map(
      projections.filter(({ axes }) => axes.role !== "overlay").map((projection) => [projection.axes.id, projection]),
    );
    this.series.clear();
    return drawing;
  }

  /** Moves and keys act on the axes that was last pointed at. False if there is none at that place. */
  choose(point: Point): boolean {
    const topmost = this.under(point).at(-1);
    if (topmost !== undefined) this.chosen = this.twinsOf(topmost)[0].axes.id;
    return topmost !== undefined;
  }

  /** Whether the chosen axes is a three-dimensional plot. */
  get isSolid(): boolean {
    return this.targets().some(({ axes, base }) => !isFromAbove(axes.view) || !isFromAbove((base.home ?? base).view));
  }

  /** The middle of the chosen axes. */
  get centre(): Point {
    return this.active?.at([0.5, 0.5, 0.5]) ?? [0, 0];
  }

  /** The moves until the next call are taken back together. */
  beginGesture(): void {
    this.isNewGesture = true;
  }

  zoom(factor: number, fixed = this.centre): void {
    this.move((axes, projection) => zoomed(axes, [factor, factor, factor], projection.sharesAt(fixed)));
  }

  /** By a distance on the page. */
  pan(distance: Point): void {
    this.move((axes, projection) => panned(axes, projection.stepFor(distance)));
  }

  turn(degrees: Interval): void {
    this.move((axes) => turned(axes, degrees));
  }

  back(): void {
    for (const [id, viewpoint] of this.history.pop() ?? [])
      if (this.scene.axes.some((axes) => axes.id === id)) this.record(id, viewpoint);
    this.beginGesture();
  }

  /** Takes every axes back to where the script left it. */
  reset(): void {
    this.beginGesture();
    for (const axes of this.scene.axes) this.go(this.moved(axes), axes.home ?? viewpointOf(axes));
  }

  /** The data point near a place of the page, or else the place itself. */
  read(point: Point): Reading | null {
    const under = this.under(point);
    const all = under.flatMap((projection) => this.seriesOf(projection));
    return nearestReading(all, point) ?? this.readPlace(point);
  }

  readPlace(point: Point): Reading | null {
    const [first] = this.under(point);
    return first === undefined ? null : placeReading(first, point);
  }

  /** Steps along a series to the next point that is on show, and by `seriesStep` through the series of all axes. */
  readNext(step: number, seriesStep = 0): Reading | null {
    const all = [...this.projections].flatMap(([id, one]) => this.seriesOf(one).map((series) => ({ id, series })));
    if (all.length === 0) return null;
    const number = (this.cursor.series + seriesStep + all.length) % all.length;
    const { id, series } = all[number];
    const { count } = series;
    const start = seriesStep !== 0 ? -1 : this.cursor.index < 0 && step < 0 ? 0 : this.cursor.index;
    this.chosen = id;
    this.cursor = { series: number, index: -1 };
    for (let k = 1; k <= count; k++) {
      const index = (((start + k * step) % count) + count) % count;
      const reading = series.at(index);
      if (reading === null) continue;
      this.cursor.index = index;
      return reading;
    }
    return null;
  }

  /** A click beside the box counts for the chosen axes, beyond its limits. */
  clickAt(point: Point, button: number): Click | null {
    this.choose(point);
    const { active } = this;
    if (active === undefined) return null;
    const [x, y] = coordinatesAt(active, point);
    return { axes: active.axes.id, x, y, button };
  }

  private get active(): Projection | undefined {
    return this.projections.get(this.chosen) ?? [...this.projections.values()][0];
  }

  private under(point: Point): Projection[] {
    return [...this.projections.values()].filter(({ box }) => contains(box, ...point));
  }

  /** The axes of `plotyy` lie on each other, and move together. */
  private twinsOf({ axes: { inner } }: Projection): Projection[] {
    return [...this.projections.values()].filter(({ axes }) => axes.inner.every((side, k) => side === inner[k]));
  }

  private seriesOf(projection: Projection): Series[] {
    if (!this.series.has(projection)) this.series.set(projection, seriesIn(projection));
    return this.series.get(projection) as Series[];
  }

  private moved(axes: AxesScene): AxesScene {
    const change = this.changes.get(axes.id);
    return change === undefined ? axes : seenFrom(axes, change);
  }

  /** The drawing may be some moves behind, so the limits come from the scene and only the geometry from the drawing. */
  private targets(): { base: AxesScene; axes: AxesScene; projection: Projection }[] {
    return (this.active ? this.twinsOf(this.active) : []).flatMap((projection) => {
      const base = this.scene.axes.find(({ id }) => id === projection.axes.id);
      return base?.role === "plain" ? { base, axes: this.moved(base), projection } : [];
    });
  }

  private move(to: (axes: AxesScene, projection: Projection) => Viewpoint): void {
    for (const { axes, projection } of this.targets()) this.go(axes, to(axes, projection));
  }

  private go(axes: AxesScene, target: Viewpoint): void {
    const { history } = this;
    if (isSameViewpoint(target, viewpointOf(axes))) return;
    if (this.isNewGesture && history.push(new Map()) > MOST_STEPS_BACK) history.shift();
    this.isNewGesture = false;
    const before = history[history.length - 1];
    if (!before.has(axes.id)) before.set(axes.id, viewpointOf(axes));
    this.record(axes.id, target);
  }

  private record(axes: string, { limits, view }: Viewpoint): void {
    this.lastStamp = Math.max(Date.now(), this.lastStamp + 1);
    const change = { axes, limits, view, stamp: this.lastStamp };
    this.changes.set(axes, change);
    this.onChange(change);
  }
}
