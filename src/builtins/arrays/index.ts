import type { Chapter } from "../../interpreter/declare.js";
import * as accumulating from "./accumulating.js";
import * as constants from "./constants.js";
import * as diagonals from "./diagonals.js";
import * as flipping from "./flipping.js";
import * as grids from "./grids.js";
import * as repeating from "./repeating.js";
import * as reshaping from "./reshaping.js";
import * as subscripts from "./subscripts.js";

export const chapter: Chapter = {
  title: "Making and rearranging arrays",
  families: [constants, grids, repeating, reshaping, flipping, diagonals, subscripts, accumulating],
};
