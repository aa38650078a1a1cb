import type { Chapter } from "../../interpreter/declare.js";
import * as sizes from "./sizes.js";

export const chapter: Chapter = {
  title: "Types and sizes",
  families: [sizes],
};
