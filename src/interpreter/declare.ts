/** All that a file of builtins needs from the interpreter, in one import. */
export {
  type Builtin,
  type Call,
  type Chapter,
  type Param,
  type Result,
  SPARSE_FORM,
  builtin,
  resultList,
} from "./contracts/builtin.js";
export { FileError } from "../host/host.js";
export * as p from "./contracts/params.js";
export { type Callable, type Runtime, type StateKey, type Workspace, stateKey } from "./contracts/runtime.js";
export { setting, stored } from "./contracts/setting.js";
