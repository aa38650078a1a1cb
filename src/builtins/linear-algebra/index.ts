import type { Chapter } from "../../interpreter/declare.js";
import * as eigenvalues from "./eigenvalues.js";
import * as factorisations from "./factorisations.js";
import * as gallery from "./gallery.js";
import * as inverses from "./inverses.js";
import * as matrixFunctions from "./matrix-functions.js";
import * as norms from "./norms.js";
import * as products from "./products.js";
import * as specialMatrices from "./special-matrices.js";
import * as structure from "./structure.js";
import * as updates from "./updates.js";
import * as tensors from "./tensors.js";
import * as subspaces from "./subspaces.js";

export const chapter: Chapter = {
  title: "Linear algebra",
  families: [
    eigenvalues,
    factorisations,
    inverses,
    matrixFunctions,
    norms,
    products,
    specialMatrices,
    gallery,
    structure,
    updates,
    tensors,
    subspaces,
  ],
};
