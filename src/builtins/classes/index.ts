import type { Chapter } from "../../interpreter/declare.js";
import * as defaults from "./defaults.js";
import * as making from "./making.js";
import * as members from "./members.js";
import * as meta from "./meta.js";

export const chapter: Chapter = { title: "Classes", families: [making, members, defaults, meta] };
