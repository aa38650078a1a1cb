import type { Chapter } from "../../interpreter/declare.js";
import * as diagonals from "./diagonals.js";
import * as eigenvalues from "./eigenvalues.js";
import * as elementwise from "./elementwise.js";
import * as factorisations from "./factorisations.js";
import * as incomplete from "./incomplete.js";
import * as iterative from "./iterative.js";
import * as making from "./making.js";
import * as orderings from "./orderings.js";
import * as pictures from "./pictures.js";
import * as random from "./random.js";
import * as rearranging from "./rearranging.js";
import * as reductions from "./reductions.js";
import * as structure from "./structure.js";

export const chapter: Chapter = {
  title: "Sparse matrices",
  families: [
    making,
    random,
    diagonals,
    elementwise,
    reductions,
    rearranging,
    structure,
    factorisations,
    orderings,
    incomplete,
    iterative,
    eigenvalues,
    pictures,
  ],
};
