import type { Chapter } from "../../interpreter/declare.js";
import * as bits from "./bits.js";
import * as division from "./division.js";
import * as divisors from "./divisors.js";
import * as exponentials from "./exponentials.js";
import * as extremes from "./extremes.js";
import * as geometry from "./geometry.js";
import * as operators from "./operators.js";
import * as parts from "./parts.js";
import * as reductions from "./reductions.js";
import * as trigonometry from "./trigonometry.js";
import * as vectorFields from "./vector-fields.js";

export const chapter: Chapter = {
  title: "Arithmetic and element-wise functions",
  families: [
    operators,
    parts,
    exponentials,
    trigonometry,
    geometry,
    division,
    divisors,
    bits,
    reductions,
    extremes,
    vectorFields,
  ],
};
