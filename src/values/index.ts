/** The values layer in one import, for the layers above it. */
export * from "./array.js";
export * from "./bytes.js";
export * from "./classes.js";
export * from "./containers.js";
export * from "./convert.js";
export * from "./dims.js";
export * from "./errors.js";
export * from "./handle.js";
export * from "./limits.js";
export * from "./make.js";
export * from "./missing.js";
export * from "./object.js";
export * from "./ownership.js";
export * from "./packed.js";
export * from "./range.js";
export * from "./value.js";
export { dropSpares } from "./spares.js";
