import type { Chapter } from "../../interpreter/declare.js";
import * as pkg from "./pkg.js";

export const chapter: Chapter = { title: "Packages", families: [pkg] };
