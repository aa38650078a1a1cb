/** The parts of the text layer that every session needs, in one import. */
export * from "./blanks.js";
export * from "./builder.js";
export * from "./cache.js";
export * from "./escapes.js";
export * from "./number-columns.js";
export * from "./numbers.js";
export * from "./printf.js";
export * from "./template.js";
