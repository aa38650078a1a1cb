/** The one layout step: a scene becomes the primitives that every format draws. */
import type { Box, Drawing, Primitive } from "../drawing.js";
import type { AxesScene, Place, Scene } from "../scene.js";
import { flatFrame } from "./flat-frame.js";
import { placeLegend } from "./legend.js";
import { drawMarks } from "./marks.js";
import { Projection } from "./projection.js";
import { type Frame, GAP } from "./rulers.js";
import { boxAt, boxHeight, boxWidth, grown, rectangle, union } from "./shapes.js";
import { solidFrame } from "./solid-frame.js";
import { type Placed, fitted, placeLabel, placeWithin } from "./text.js";

const MARGIN = 3;
/** Shrinking a box changes its labels a little, so it is done again. */
const FITTING_ROUNDS = 3;
const SIDES = ["left", "top", "right", "bottom"] as const;
const NO_FRAME: Frame = { back: [], front: [], labels: [] };

/** An axes with all that surrounds it, but not yet its data. */
interface Dressed {
  readonly projection: Projection;
  readonly frame: Frame;
  readonly extras: readonly Placed[];
  readonly taken: Box;
}

function boxOf([left, bottom, width, height]: Place, page: Box): Box {
  const [across, down] = [boxWidth(page), boxHeight(page)];
  return boxAt(left * across, (1 - bottom - height) * down, Math.max(width * across, 1), Math.max(height * down, 1));
}

function placeColorbar(
  { side, axes }: NonNullable<AxesScene["colorbar"]>,
  box: Box,
  taken: Box,
  outer: Box,
  page: Box,
): Placed {
  const breadth = Math.min(Math.max(0.045 * boxWidth(box), 6), 14);
  const strips: Record<string, Box> = {
    east: boxAt(taken.right + 2 * GAP, box.top, breadth, boxHeight(box)),
    west: boxAt(taken.left - 2 * GAP - breadth, box.top, breadth, boxHeight(box)),
    north: boxAt(box.left, taken.top - 2 * GAP - breadth, boxWidth(box), breadth),
    south: boxAt(box.left, taken.bottom + 2 * GAP, boxWidth(box), breadth),
  };
  const dressed = dress(axes, strips[side], outer, page);
  return { items: [...draw(axes, dressed, page), ...dressed.extras.flatMap(({ items }) => items)], box: dressed.taken };
}

function dress(axes: AxesScene, room: Box, outer: Box, page: Box): Dressed {
  const projection = new Projection(axes, room);
  const { box } = projection;
  const frame = !axes.isVisible
    ? NO_FRAME
    : projection.isFlat
      ? flatFrame(axes, box, outer)
      : solidFrame(axes, projection);
  let taken = frame.labels.reduce((all, label) => union(all, label.box), box);
  const extras: Placed[] = [];
  const add = (placed: Placed): void => {
    extras.push(placed);
    taken = union(taken, placed.box);
  };
  if (axes.colorbar) add(placeColorbar(axes.colorbar, box, taken, outer, page));
  if (axes.title) {
    const title = fitted({ ...axes.title, anchor: [0.5, 1] }, boxWidth(outer));
    const point = [(box.left + box.right) / 2, Math.min(taken.top, box.top - GAP) - 1] as const;
    const { top, bottom } = placeLabel(title, point).box;
    add(placeWithin(title, point, { ...outer, top, bottom }));
  }
  const { legend } = axes;
  if (legend) {
    const placed = placeLegend(axes, legend, projection, taken, outer, legend.place && boxOf(legend.place, page));
    if (legend.place === null) add(placed);
    else extras.push(placed);
  }
  return { projection, frame, extras, taken };
}

function draw(axes: AxesScene, { projection, frame }: Dressed, page: Box): Primitive[] {
  const { under, over } = drawMarks(axes, projection, page);
  return [frame.back, under, frame.front, over, ...frame.labels.map(({ items }) => items)].flat();
}

/** Pulls in each side of the room by as much as the labels overhang there, but keeps some of it. */
function shrunk(room: Box, wanted: Box, outer: Box, { taken, projection: { box } }: Dressed): Box {
  const [reachX, reachY] = [0.42 * boxWidth(wanted), 0.42 * boxHeight(wanted)];
  const pull = (side: (typeof SIDES)[number], sign: number, reach: number): number => {
    const overhang = sign * (outer[side] - taken[side]);
    // Axes that were put at the very edge on purpose stay there, unless they have labels on that side.
    if (overhang <= 0.01 || taken[side] === box[side]) return room[side];
    return wanted[side] + sign * Math.min(sign * (box[side] - wanted[side]) + overhang, reach);
  };
  return {
    left: pull("left", 1, reachX),
    top: pull("top", 1, reachY),
    right: pull("right", -1, reachX),
    bottom: pull("bottom", -1, reachY),
  };
}

export const layOut = (scene: Scene): Drawing => arrange(scene).drawing;

/** Also tells where the data of each axes has gone on the page. */
export function arrange(scene: Scene): { drawing: Drawing; projections: Projection[] } {
  const page = boxAt(0, 0, scene.width, scene.height);
  const wanted = scene.axes.map(({ inner }) => boxOf(inner, page));
  const outers = scene.axes.map(({ outer }) => grown(boxOf(outer, page), -MARGIN));
  let rooms = wanted;
  const dressAll = (): Dressed[] => scene.axes.map((axes, i) => dress(axes, rooms[i], outers[i], page));
  let dressed = dressAll();
  for (let round = 0; round < FITTING_ROUNDS; round++) {
    const needed = dressed.map((one, i) => shrunk(rooms[i], wanted[i], outers[i], one));
    if (needed.every((room, i) => SIDES.every((side) => room[side] === rooms[i][side]))) break;
    // Sides that were in line stay in line, unless the difference is as large as a colour bar.
    rooms = needed.map((room, i) => {
      const isTwin = (k: number): boolean => SIDES.every((side) => wanted[k][side] === wanted[i][side]);
      const [left, top, right, bottom] = SIDES.map((side, s) => {
        const isInLine = (other: Box, k: number): boolean =>
          isTwin(k) || (Math.abs(wanted[k][side] - wanted[i][side]) < 0.01 && Math.abs(other[side] - room[side]) < 18);
        return (s < 2 ? Math.max : Math.min)(...needed.filter(isInLine).map((other) => other[side]));
      });
      return { left, top, right, bottom };
    });
    dressed = dressAll();
  }
  const items = [rectangle(page, scene.background, null), ...scene.axes.map((axes, i) => draw(axes, dressed[i], page))];
  // Legends come last, so that a second axes in the same place does not draw through them.
  const extras = dressed.flatMap((one) => one.extras.map((placed) => placed.items));
  return {
    drawing: { width: scene.width, height: scene.height, items: [...items, ...extras].flat() },
    projections: dressed.map(({ projection }) => projection),
  };
}
