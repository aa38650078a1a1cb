import type { Chapter } from "../../interpreter/declare.js";
import * as algebra from "./algebra.js";
import * as fitting from "./fitting.js";
import * as fractions from "./fractions.js";
import * as gridded from "./gridded.js";
import * as interpolation from "./interpolation.js";
import * as piecewise from "./piecewise.js";
import * as splineFitting from "./spline-fitting.js";

export const chapter: Chapter = {
  title: "Polynomials and interpolation",
  families: [algebra, fitting, fractions, gridded, interpolation, piecewise, splineFitting],
};
