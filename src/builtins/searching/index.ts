import type { Chapter } from "../../interpreter/declare.js";

export const chapter: Chapter = {
  title: "Searching, sorting and sets",
  families: [],
};
