import type { Chapter } from "../../interpreter/declare.js";

export const chapter: Chapter = {
  title: "Statistics and random numbers",
  families: [],
};
