import type { Chapter } from "../../interpreter/declare.js";
import * as making from "./making.js";
import * as classes from "./classes.js";
import * as comparing from "./comparing.js";
import * as searching from "./searching.js";
import * as trimming from "./trimming.js";
import * as splitting from "./splitting.js";
import * as patterns from "./patterns.js";
import * as scanning from "./scanning.js";
import * as bases from "./bases.js";
import * as encodings from "./encodings.js";
import * as digests from "./digests.js";
import * as uniqueStrings from "./unique-strings.js";

export const chapter: Chapter = {
  title: "Strings",
  families: [
    making,
    classes,
    comparing,
    searching,
    trimming,
    splitting,
    patterns,
    scanning,
    bases,
    encodings,
    digests,
    uniqueStrings,
  ],
};
