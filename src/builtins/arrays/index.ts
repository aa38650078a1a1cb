import type { Chapter } from "../../interpreter/declare.js";

export const chapter: Chapter = {
  title: "Making and rearranging arrays",
  families: [],
};
