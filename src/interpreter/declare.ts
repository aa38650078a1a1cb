/** All that a file of builtins needs from the interpreter, in one import. */
export { type Builtin, type Call, type Chapter, type Param, type Result, builtin } from "./builtin.js";
export { FileError } from "./host.js";
export * as p from "./params.js";
export { type Callable, type Runtime, type StateKey, type Workspace, stateKey } from "./runtime.js";
export { setting, stored } from "./setting.js";
