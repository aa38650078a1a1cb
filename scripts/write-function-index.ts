// Writes docs/functions.md from the declarations: npm run docs
import fs from "node:fs";
import { functionIndex } from "./function-index.js";
import { BUILTINS } from "../src/builtins/table.js";

fs.writeFileSync(new URL("../docs/functions.md", import.meta.url), functionIndex(BUILTINS.chapters()), "latin1");
