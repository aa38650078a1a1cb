import type { Chapter } from "../../interpreter/declare.js";
import * as assert from "./assert.js";

export const chapter: Chapter = {
  title: "Checking arguments and testing",
  families: [assert],
};
