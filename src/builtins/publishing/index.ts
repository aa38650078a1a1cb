import type { Chapter } from "../../interpreter/declare.js";
import * as publish from "./publish.js";

export const chapter: Chapter = {
  title: "Publishing",
  families: [publish],
};
