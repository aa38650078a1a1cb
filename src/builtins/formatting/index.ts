import type { Chapter } from "../../interpreter/declare.js";
import * as decimalRounding from "./decimal-rounding.js";
import * as explain from "./explain.js";
import * as fractions from "./fractions.js";
import * as hexadecimal from "./hexadecimal.js";
import * as numberParsing from "./number-parsing.js";
import * as numberText from "./number-text.js";
import * as printing from "./printing.js";
import * as settings from "./settings.js";

export const chapter: Chapter = {
  title: "Displaying and formatting numbers",
  families: [printing, settings, explain, numberText, numberParsing, decimalRounding, fractions, hexadecimal],
};
