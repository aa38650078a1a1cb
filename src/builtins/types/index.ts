import type { Chapter } from "../../interpreter/declare.js";
import * as base64 from "./base64.js";
import * as bytes from "./bytes.js";
import * as classes from "./classes.js";
import * as conversions from "./conversions.js";
import * as sizes from "./sizes.js";

export const chapter: Chapter = {
  title: "Types and sizes",
  families: [sizes, classes, conversions, bytes, base64],
};
