import type { Box, Primitive } from "../drawing.js";
import type { AxesScene, LegendScene, Mark } from "../scene.js";
import { painter } from "./colors.js";
import { markerAt } from "./markers.js";
import type { Projection } from "./projection.js";
import { boxAt, boxHeight, boxWidth, contains, grown, rectangle, strokeOf, strokes } from "./shapes.js";
import { type Placed, placeByBox, placeLabel, plainLabel } from "./text.js";

const INSET = 6;
const CORNERS = ["northeast", "northwest", "southeast", "southwest", "north", "south", "east", "west"];

/** A sample of how the marks look, within `box`. */
function swatch(axes: AxesScene, marks: readonly Mark[], box: Box): Primitive[] {
  const [x, y] = [(box.left + box.right) / 2, (box.top + box.bottom) / 2];
  const faces = marks.find((mark) => mark.kind === "faces");
  if (faces !== undefined) {
    const paint = painter(axes, faces.colors);
    const edge = faces.pen && paint(faces.pen.color, 0);
    return rectangle(box, paint(faces.fill, 0), edge && strokeOf(edge, 0.5)).map((path) => ({
      ...path,
      alpha: faces.alpha,
    }));
  }
  const lines = marks.filter((mark) => mark.kind === "line");
  const items: Primitive[] = [];
  const { pen, colors } = lines.findLast((line) => line.pen !== null) ?? {};
  const color = pen && painter(axes, colors)(pen.color, 0);
  if (pen && color)
    items.push(
      ...strokes([[box.left, y, box.right, y]], strokeOf(color, Math.min(pen.width, boxHeight(box)), pen.style)),
    );
  const marked = lines.findLast((line) => line.marker !== null);
  if (marked?.marker) {
    const { shape, sizes, edge, face, width } = marked.marker;
    const paint = painter(axes, marked.colors);
    const rim = paint(edge, 0);
    const size = Math.min(sizes[0] || 6, boxHeight(box) * (shape === "." ? 3 : 1.2));
    items.push(markerAt(shape, x, y, size, { fill: paint(face, 0), stroke: rim && strokeOf(rim, width) }));
  }
  return items;
}

interface Table {
  readonly width: number;
  readonly height: number;
  draw(left: number, top: number): Primitive[];
}

function tableOf(axes: AxesScene, legend: LegendScene, size: number, columns: number): Table {
  const labels = legend.entries.map(({ text }) => plainLabel(text, { ...legend.font, size }, [0, 0.5]));
  const boxes = labels.map((label) => placeLabel(label, [0, 0]).box);
  const [pad, sample] = [0.45 * size, 2.4 * size];
  const rows = Math.ceil(labels.length / columns);
  const rowHeight = boxes.reduce((most, box) => Math.max(most, boxHeight(box)), 0) + 0.15 * size;
  const starts = [pad];
  for (let first = 0; first < labels.length; first += rows)
    starts.push(
      starts[starts.length - 1] + sample + 2 * pad + Math.max(...boxes.slice(first, first + rows).map(boxWidth)),
    );
  const heading = legend.title ? grown(placeLabel(legend.title, [0, 0]).box, pad / 2) : boxAt(0, 0, 0, 0);
  const width = Math.max(starts[starts.length - 1], boxWidth(heading) + pad);
  const height = boxHeight(heading) + rows * rowHeight + pad;
  const draw = (left: number, top: number): Primitive[] => [
    ...rectangle(boxAt(left, top, width, height), legend.fill, legend.border && strokeOf(legend.border, 0.5)),
    ...(legend.title ? placeByBox(legend.title, [left + width / 2, top + pad], [0.5, 0]).items : []),
    ...labels.flatMap((label, i) => {
      const [x, y] = [
        left + starts[Math.floor(i / rows)],
        top + boxHeight(heading) + pad / 2 + ((i % rows) + 0.5) * rowHeight,
      ];
      return [
        ...swatch(axes, legend.entries[i].marks, boxAt(x, y - 0.4 * size, sample, 0.8 * size)),
        ...placeLabel(label, [x + sample + pad, y]).items,
      ];
    }),
  ];
  return { width, height, draw };
}

/** Gains columns, and then shrinks, until it fits. */
function fittedTable(axes: AxesScene, legend: LegendScene, width: number, height: number): Table {
  const natural = tableOf(axes, legend, legend.font.size, legend.columns);
  const columns = legend.columns * Math.max(1, Math.round(Math.sqrt((1.5 * natural.height) / height)));
  const table = natural.height > height ? tableOf(axes, legend, legend.font.size, columns) : natural;
  const scale = Math.max(Math.min(width / table.width, height / table.height), 0.3);
  return scale < 1
    ? tableOf(axes, legend, legend.font.size * scale, table === natural ? legend.columns : columns)
    : table;
}

function inside(location: string, box: Box, { width, height }: Table): Box {
  const across = location.includes("west") ? 0 : location.includes("east") ? 1 : 0.5;
  const down = location.includes("north") ? 0 : location.includes("south") ? 1 : 0.5;
  return boxAt(box.left + across * (boxWidth(box) - width), box.top + down * (boxHeight(box) - height), width, height);
}

/** Of the places inside, the first that hides the least, judged by points spread along each mark. */
function emptiest(axes: AxesScene, projection: Projection, table: Table): Box {
  const places = CORNERS.map((corner) => inside(corner, grown(projection.box, -INSET), table));
  const hidden = places.map(() => 0);
  for (const mark of axes.marks) {
    const { x, y } = projection.project(mark);
    const step =
      mark.kind === "line" && mark.pen === null ? Math.ceil(x.length / 500) : Math.max(x.length - 1, 1) / 500;
    for (let at = 0; at <= x.length - 1; at += step) {
      const [i, share] = [Math.floor(at), at % 1];
      const between = (plane: Float64Array): number =>
        share === 0 ? plane[i] : plane[i] + share * (plane[i + 1] - plane[i]);
      places.forEach((place, k) => (hidden[k] += Number(contains(place, between(x), between(y)))));
    }
  }
  return places[hidden.indexOf(Math.min(...hidden))];
}

/** `taken` is the axes' box with its labels, and `given` the place that a script has chosen. */
export function placeLegend(
  axes: AxesScene,
  legend: LegendScene,
  projection: Projection,
  taken: Box,
  outer: Box,
  given: Box | null,
): Placed {
  const isOutside = legend.location.endsWith("outside");
  const location = legend.location.replace("bestoutside", "northeastoutside").replace("none", "northeast");
  const within = grown(projection.box, -INSET);
  const isBeside = /east|west/.test(location);
  const table = isOutside
    ? fittedTable(axes, legend, boxWidth(outer) * (isBeside ? 0.4 : 0.85), boxHeight(outer) * (isBeside ? 0.75 : 0.35))
    : fittedTable(axes, legend, boxWidth(within), boxHeight(within));
  let box = given
    ? inside("", given, table)
    : location === "best"
      ? emptiest(axes, projection, table)
      : inside(location, isOutside ? projection.box : within, table);
  if (isOutside && given === null) {
    const left = location.includes("east")
      ? taken.right + INSET
      : isBeside
        ? taken.left - INSET - table.width
        : box.left;
    const top = isBeside
      ? box.top
      : location.startsWith("north")
        ? taken.top - INSET - table.height
        : taken.bottom + INSET;
    box = boxAt(left, top, table.width, table.height);
  }
  return { items: table.draw(box.left, box.top), box };
}
