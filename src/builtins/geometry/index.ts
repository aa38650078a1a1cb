import type { Chapter } from "../../interpreter/declare.js";
import * as polygons from "./polygons.js";
import * as triangles from "./triangles.js";
import * as simplices from "./simplices.js";

export const chapter: Chapter = {
  title: "Geometry",
  families: [polygons, triangles, simplices],
};
