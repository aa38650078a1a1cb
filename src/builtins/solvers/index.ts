import type { Chapter } from "../../interpreter/declare.js";
import * as sampled from "./sampled.js";

export const chapter: Chapter = {
  title: "Equations, optimisation and integrals",
  families: [sampled],
};
