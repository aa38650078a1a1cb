import type { Chapter } from "../../interpreter/declare.js";
import * as averages from "./averages.js";
import * as correlation from "./correlation.js";
import * as discrete from "./discrete.js";
import * as generators from "./generators.js";
import * as moving from "./moving.js";
import * as order from "./order.js";
import * as random from "./random.js";
import * as spread from "./spread.js";
import * as normalising from "./normalising.js";

export const chapter: Chapter = {
  title: "Statistics and random numbers",
  families: [averages, correlation, discrete, moving, order, random, generators, spread, normalising],
};
