/** Turns the mouse, fingers and keys into moves of a figure. Points are those of the drawing, not pixels. */
import type { Explorer } from "../../graphics/exploring/explorer.js";
import type { Reading } from "../../graphics/exploring/readings.js";
import type { Point } from "../../graphics/layout/shapes.js";

export const ZOOM_STEP = Math.SQRT2;
const DEGREES_PER_POINT = 0.6;
/** A press that moves less than this is a click. */
const SLACK = 3;
const KEY_DISTANCE = 20;
const KEY_DEGREES = 5;
const WHEEL_PIXELS_PER_DOUBLING = 400;
/** Milliseconds of rest that end one turn of the wheel. */
const WHEEL_REST = 400;
const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export interface Surface {
  readonly explorer: Explorer;
  /** Whether clicks are wanted for `ginput`. */
  readonly isPicking: boolean;
  pointOf(event: MouseEvent): Point;
  showReading(reading: Reading | null): void;
  /** Null ends the list of points. */
  picked(point: Point | null, button: number): void;
}

const difference = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
const distance = (a: Point, b: Point): number => Math.hypot(...difference(a, b));
const between = (a: Point, b: Point): Point => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

export function watchPointers(stage: HTMLElement, surface: Surface): void {
  const { explorer } = surface;
  /** Where each pointer that is down was last. */
  const pressed = new Map<number, Point>();
  let [isDrag, turns, lastWheel] = [false, false, -Infinity];

  stage.onpointerdown = (event) => {
    const point = surface.pointOf(event);
    stage.setPointerCapture(event.pointerId);
    if (pressed.set(event.pointerId, point).size > 1) return void (isDrag = true);
    explorer.choose(point);
    explorer.beginGesture();
    [isDrag, turns] = [false, explorer.isSolid && !event.shiftKey];
  };
  stage.onpointermove = (event) => {
    const [point, last] = [surface.pointOf(event), pressed.get(event.pointerId)];
    if (last === undefined)
      return surface.showReading(surface.isPicking ? explorer.readPlace(point) : explorer.read(point));
    if (!isDrag && distance(point, last) < SLACK) return;
    isDrag = true;
    const [dx, dy] = difference(point, last);
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    pressed.set(event.pointerId, point);
    if (other !== undefined) {
      explorer.pan([dx / 2, dy / 2]);
      explorer.zoom(distance(point, other) / distance(last, other), between(point, other));
    } else if (turns) explorer.turn([-dx * DEGREES_PER_POINT, dy * DEGREES_PER_POINT]);
    else explorer.pan([dx, dy]);
  };
  stage.onpointerup = (event) => {
    if (!pressed.delete(event.pointerId)) return;
    stage.focus({ preventScroll: true });
    if (isDrag) return;
    if (surface.isPicking) surface.picked(surface.pointOf(event), event.button + 1);
    else surface.showReading(explorer.read(surface.pointOf(event)));
  };
  stage.onpointercancel = ({ pointerId }) => pressed.delete(pointerId);
  stage.onpointerleave = ({ pointerType }) => pointerType === "mouse" && surface.showReading(null);
  stage.ondblclick = () => void (surface.isPicking || explorer.reset());
  stage.oncontextmenu = () => !surface.isPicking;
  const onWheel = (event: WheelEvent): void => {
    const point = surface.pointOf(event);
    // Otherwise the wheel could not scroll past a figure. Pinching a touchpad counts as Ctrl and the wheel.
    if (!(event.ctrlKey || stage.matches(":focus")) || !explorer.choose(point)) return;
    event.preventDefault();
    if (event.timeStamp - lastWheel > WHEEL_REST) explorer.beginGesture();
    lastWheel = event.timeStamp;
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 40);
    explorer.zoom(2 ** (-pixels / WHEEL_PIXELS_PER_DOUBLING), point);
  };
  stage.addEventListener("wheel", onWheel, { passive: false });
}

export function watchKeys(stage: HTMLElement, surface: Surface): void {
  const { explorer } = surface;
  /** The point that Space would give to `ginput`. */
  let aim: Point | null = null;

  const arrow = ([dx, dy]: Point, isShifted: boolean): void => {
    if (surface.isPicking) {
      const [[x, y], step] = [aim ?? explorer.centre, isShifted ? 1 : KEY_DISTANCE / 2];
      const reading = explorer.readPlace([x + dx * step, y + dy * step]);
      aim = reading?.point ?? aim;
      if (reading !== null) surface.showReading(reading);
    } else if (explorer.isSolid && !isShifted) explorer.turn([-dx * KEY_DEGREES, dy * KEY_DEGREES]);
    else explorer.pan([-dx * KEY_DISTANCE, -dy * KEY_DISTANCE]);
  };
  const step = (along: number, across = 0): void => {
    const reading = explorer.readNext(along, across);
    aim = reading?.point ?? aim;
    surface.showReading(reading);
  };
  const always: Record<string, () => void> = {
    "+": () => explorer.zoom(ZOOM_STEP),
    "=": () => explorer.zoom(ZOOM_STEP),
    "-": () => explorer.zoom(1 / ZOOM_STEP),
    Backspace: () => explorer.back(),
    Home: () => explorer.reset(),
    ".": () => step(1),
    ",": () => step(-1),
    PageDown: () => step(1, 1),
    PageUp: () => step(1, -1),
  };
  const picking: Record<string, () => void> = {
    " ": () => surface.picked(aim ?? explorer.centre, 1),
    Enter: () => surface.picked(null, 0),
  };

  stage.onkeydown = (event) => {
    const { key, shiftKey } = event;
    const action =
      key in ARROWS ? () => arrow(ARROWS[key], shiftKey) : (always[key] ?? (surface.isPicking && picking[key]));
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (!event.repeat) explorer.beginGesture();
    action();
  };
}
