import type { Chapter } from "../../interpreter/declare.js";
import * as distinct from "./distinct.js";
import * as finding from "./finding.js";
import * as sets from "./sets.js";
import * as sorting from "./sorting.js";
import * as tolerance from "./tolerance.js";

export const chapter: Chapter = {
  title: "Searching, sorting and sets",
  families: [finding, sorting, distinct, tolerance, sets],
};
