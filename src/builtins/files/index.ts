import type { Chapter } from "../../interpreter/declare.js";

export const chapter: Chapter = {
  title: "Files and saved data",
  families: [],
};
