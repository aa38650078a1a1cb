import type { Chapter } from "../../interpreter/declare.js";
import * as bessel from "./bessel.js";
import * as counting from "./counting.js";
import * as errorFunctions from "./error-functions.js";
import * as gamma from "./gamma.js";
import * as incomplete from "./incomplete.js";
import * as integrals from "./integrals.js";

export const chapter: Chapter = {
  title: "Special functions and number theory",
  families: [gamma, errorFunctions, incomplete, bessel, integrals, counting],
};
