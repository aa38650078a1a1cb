import type { Chapter } from "../../interpreter/declare.js";
import * as applying from "./applying.js";
import * as cells from "./cells.js";
import * as fields from "./fields.js";
import * as maps from "./maps.js";
import * as structs from "./structs.js";

export const chapter: Chapter = {
  title: "Cells, structs and maps",
  families: [cells, structs, fields, applying, maps],
};
