import type { Chapter } from "../../interpreter/declare.js";
import * as direct from "./direct.js";
import * as integrals from "./integrals.js";
import * as leastSquares from "./least-squares.js";
import * as lsode from "./lsode.js";
import * as multipleIntegrals from "./multiple-integrals.js";
import * as ode from "./ode.js";
import * as options from "./options.js";
import * as sampled from "./sampled.js";
import * as smooth from "./smooth.js";
import * as constrained from "./constrained.js";
import * as dae from "./dae.js";
import * as collocation from "./collocation.js";

export const chapter: Chapter = {
  title: "Equations, optimisation and integrals",
  families: [
    direct,
    smooth,
    leastSquares,
    options,
    lsode,
    ode,
    integrals,
    multipleIntegrals,
    sampled,
    constrained,
    dae,
    collocation,
  ],
};
