/** The values layer in one import, for the layers above it. */
export * from "./kinds/array.js";
export * from "./bytes.js";
export * from "./classes.js";
export * from "./kinds/containers.js";
export * from "./convert.js";
export * from "./dims.js";
export * from "./errors.js";
export * from "./kinds/handle.js";
export * from "./limits.js";
export * from "./make.js";
export * from "./missing.js";
export * from "./kinds/object.js";
export * from "./ownership.js";
export * from "./kinds/packed.js";
export * from "./kinds/range.js";
export * from "./kinds/sparse.js";
export * from "./value.js";
export { dropSpares } from "./spares.js";
