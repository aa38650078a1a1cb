import type { Chapter } from "../../interpreter/declare.js";
import * as axes from "./axes.js";
import * as bars from "./bars.js";
import * as colors from "./colors.js";
import * as figures from "./figures.js";
import * as functions from "./functions.js";
import * as images from "./images.js";
import * as labels from "./labels.js";
import * as lines from "./lines.js";
import * as points from "./points.js";
import * as printing from "./printing.js";
import * as progress from "./progress.js";
import * as properties from "./properties.js";
import * as shapes from "./shapes.js";
import * as surfaces from "./surfaces.js";

export const chapter: Chapter = {
  title: "Plots",
  families: [
    lines,
    points,
    bars,
    shapes,
    surfaces,
    functions,
    images,
    figures,
    axes,
    labels,
    colors,
    properties,
    printing,
    progress,
  ],
};
