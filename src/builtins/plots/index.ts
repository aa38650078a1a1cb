import type { Chapter } from "../../interpreter/declare.js";

export const chapter: Chapter = {
  title: "Plots",
  families: [],
};
