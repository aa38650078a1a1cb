import type { Chapter } from "../../interpreter/declare.js";
import * as diagonals from "./diagonals.js";
import * as elementwise from "./elementwise.js";
import * as making from "./making.js";
import * as random from "./random.js";
import * as rearranging from "./rearranging.js";
import * as reductions from "./reductions.js";

export const chapter: Chapter = {
  title: "Sparse matrices",
  families: [making, random, diagonals, elementwise, reductions, rearranging],
};
