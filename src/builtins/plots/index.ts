import type { Chapter } from "../../interpreter/declare.js";
import * as annotations from "./annotations.js";
import * as axes from "./axes.js";
import * as bars from "./bars.js";
import * as colors from "./colors.js";
import * as composites from "./composites.js";
import * as desktop from "./desktop.js";
import * as exploring from "./exploring.js";
import * as figures from "./figures.js";
import * as functions from "./functions.js";
import * as histograms from "./histograms.js";
import * as imageFiles from "./image-files.js";
import * as images from "./images.js";
import * as labels from "./labels.js";
import * as lines from "./lines.js";
import * as points from "./points.js";
import * as printing from "./printing.js";
import * as progress from "./progress.js";
import * as properties from "./properties.js";
import * as shapes from "./shapes.js";
import * as solids from "./solids.js";
import * as surfaces from "./surfaces.js";
import * as fields from "./fields.js";
import * as camera from "./camera.js";
import * as volumes from "./volumes.js";
import * as indexedImages from "./indexed-images.js";
import * as imageInformation from "./image-information.js";
import * as shading from "./shading.js";
import * as meshes from "./meshes.js";
import * as copying from "./copying.js";

export const chapter: Chapter = {
  title: "Plots",
  families: [
    lines,
    points,
    bars,
    histograms,
    shapes,
    annotations,
    surfaces,
    solids,
    functions,
    images,
    imageFiles,
    figures,
    exploring,
    axes,
    labels,
    colors,
    properties,
    printing,
    progress,
    composites,
    desktop,
    fields,
    camera,
    volumes,
    indexedImages,
    imageInformation,
    copying,
    shading,
    meshes,
  ],
};
