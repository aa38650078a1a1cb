import type { Chapter } from "../../interpreter/declare.js";
import * as asking from "./asking.js";
import * as terminal from "./terminal.js";
import * as editing from "./editing.js";
import * as help from "./help.js";

export const chapter: Chapter = {
  title: "The prompt and help",
  families: [help, terminal, editing, asking],
};
