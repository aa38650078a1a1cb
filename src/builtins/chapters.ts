import type { Chapter } from "../interpreter/declare.js";
import { chapter as language } from "./language/index.js";
import { chapter as types } from "./types/index.js";
import { chapter as arrays } from "./arrays/index.js";
import { chapter as arithmetic } from "./arithmetic/index.js";
import { chapter as searching } from "./searching/index.js";
import { chapter as containers } from "./containers/index.js";
import { chapter as classes } from "./classes/index.js";
import { chapter as packages } from "./packages/index.js";
import { chapter as strings } from "./strings/index.js";
import { chapter as formatting } from "./formatting/index.js";
import { chapter as programming } from "./programming/index.js";
import { chapter as system } from "./system/index.js";
import { chapter as files } from "./files/index.js";
import { chapter as linearAlgebra } from "./linear-algebra/index.js";
import { chapter as sparse } from "./sparse/index.js";
import { chapter as solvers } from "./solvers/index.js";
import { chapter as polynomials } from "./polynomials/index.js";
import { chapter as geometry } from "./geometry/index.js";
import { chapter as signals } from "./signals/index.js";
import { chapter as special } from "./special/index.js";
import { chapter as statistics } from "./statistics/index.js";
import { chapter as plots } from "./plots/index.js";
import { chapter as prompt } from "./prompt/index.js";
import { chapter as publishing } from "./publishing/index.js";
import { chapter as debugging } from "./debugging/index.js";

/** In the order of the manual. */
export const CHAPTERS: readonly Chapter[] = [
  language,
  types,
  arrays,
  arithmetic,
  searching,
  containers,
  classes,
  packages,
  strings,
  formatting,
  programming,
  system,
  files,
  linearAlgebra,
  sparse,
  solvers,
  polynomials,
  geometry,
  signals,
  special,
  statistics,
  plots,
  publishing,
  prompt,
  debugging,
];
