import type { Chapter } from "../../interpreter/declare.js";

export const chapter: Chapter = {
  title: "Equations, optimisation and integrals",
  families: [],
};
