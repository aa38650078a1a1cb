import type { Chapter } from "../../interpreter/declare.js";
import * as printing from "./printing.js";
import * as settings from "./settings.js";

export const chapter: Chapter = {
  title: "Displaying and formatting numbers",
  families: [printing, settings],
};
