import type { Chapter } from "../../interpreter/declare.js";

export const chapter: Chapter = {
  title: "Cells, structs and maps",
  families: [],
};
