import type { Chapter } from "../../interpreter/declare.js";
import * as breakpoints from "./breakpoints.js";
import * as stepping from "./stepping.js";
import * as profiling from "./profiling.js";

export const chapter: Chapter = {
  title: "Debugging and profiling",
  families: [breakpoints, stepping, profiling],
};
