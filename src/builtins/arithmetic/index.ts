import type { Chapter } from "../../interpreter/declare.js";

export const chapter: Chapter = {
  title: "Arithmetic and element-wise functions",
  families: [],
};
