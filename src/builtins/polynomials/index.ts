import type { Chapter } from "../../interpreter/declare.js";

export const chapter: Chapter = {
  title: "Polynomials and interpolation",
  families: [],
};
