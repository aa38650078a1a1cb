/** The operations that builtins and the interpreter build on, in one import. */
export * from "./assign-elements.js";
export * from "./assignment.js";
export * from "./broadcast.js";
export * from "./concatenate.js";
export * from "./diagonal.js";
export * from "./elementwise.js";
export * from "./equality.js";
export * from "./indexing.js";
export * from "./lanes.js";
export * from "./operators.js";
export * from "./ordering.js";
export * from "./planes.js";
export * from "./quick.js";
export * from "./ranges.js";
export * from "./rearrange.js";
export * from "./slices.js";
export * from "./subscripts.js";
