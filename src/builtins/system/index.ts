import type { Chapter } from "../../interpreter/declare.js";
import * as dates from "./dates.js";
import * as datesClock from "./dates-clock.js";
import * as timers from "./timers.js";
import * as environment from "./environment.js";
import * as versions from "./versions.js";
import * as who from "./who.js";
import * as facilities from "./facilities.js";
import * as installation from "./installation.js";
import * as preferences from "./preferences.js";

export const chapter: Chapter = {
  title: "Time and the environment",
  families: [who, versions, environment, timers, datesClock, dates, facilities, installation, preferences],
};
