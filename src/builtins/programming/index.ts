import type { Chapter } from "../../interpreter/declare.js";
import * as assert from "./assert.js";
import * as attributes from "./attributes.js";
import * as inputParser from "./input-parser.js";
import * as testBlocks from "./test-blocks.js";
import * as validators from "./validators.js";
import * as demos from "./demos.js";
import * as memoizing from "./memoizing.js";

export const chapter: Chapter = {
  title: "Checking arguments and testing",
  families: [testBlocks, inputParser, attributes, assert, validators, demos, memoizing],
};
