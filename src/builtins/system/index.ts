import type { Chapter } from "../../interpreter/declare.js";
import * as dates from "./dates.js";
import * as datesClock from "./dates-clock.js";

export const chapter: Chapter = {
  title: "Time and the environment",
  families: [datesClock, dates],
};
