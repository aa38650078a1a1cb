import type { Chapter } from "../../interpreter/declare.js";
import * as warnings from "./warnings.js";
import * as variables from "./variables.js";
import * as subscripts from "./subscripts.js";
import * as path from "./path.js";
import * as names from "./names.js";
import * as handles from "./handles.js";
import * as evaluation from "./evaluation.js";
import * as inline from "./inline.js";
import * as cleanup from "./cleanup.js";
import * as errors from "./errors.js";
import * as callArguments from "./arguments.js";
import * as echo from "./echo.js";

export const chapter: Chapter = {
  title: "Evaluation, functions and errors",
  families: [
    callArguments,
    errors,
    evaluation,
    handles,
    inline,
    cleanup,
    names,
    path,
    subscripts,
    variables,
    warnings,
    echo,
  ],
};
