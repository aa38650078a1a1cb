import type { FunctionDefinition } from "../../../grammar/tree.js";
import { type Value, fail } from "../../values/index.js";
import type { Machine } from "../calls/machine.js";
import { NamedFunction } from "../calls/user-function.js";
import type { Result } from "../contracts/builtin.js";
import type { MethodInfo } from "../contracts/classes.js";
import type { CallShape, SourceUnit } from "../contracts/functions.js";
import { accessWord, mayUse } from "./attributes.js";

/** A method that a `classdef` file declares. Unlike other functions, it may be static, and may refuse its caller. */
export class ClassMethod extends NamedFunction {
  override readonly isStatic: boolean;

  constructor(
    machine: Machine,
    definition: FunctionDefinition,
    unit: SourceUnit,
    private readonly info: MethodInfo,
  ) {
    super(machine, definition, unit, info.name);
    this.isStatic = info.flags.has("Static");
  }

  override call(args: readonly Value[], nargout: number, shape: CallShape | null): Result {
    if (this.info.access !== "public") this.checkAccess(shape?.viewer ?? this.machine.runningClass);
    return super.call(args, nargout, shape);
  }

  checkAccess(viewer: string): void {
    const { access, owner, name } = this.info;
    const { methods } = this.machine.runtime.functions;
    if (!mayUse(access, owner, viewer, (className, ancestor) => methods.inherits(className, ancestor)))
      fail(`subsref: method '${name}' has ${accessWord(access)} access and cannot be run in this context`);
  }
}
