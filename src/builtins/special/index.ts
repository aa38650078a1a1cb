import type { Chapter } from "../../interpreter/declare.js";

export const chapter: Chapter = {
  title: "Special functions and number theory",
  families: [],
};
