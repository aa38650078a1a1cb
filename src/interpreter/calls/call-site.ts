import type { Value } from "../../values/index.js";
import type { Builtin } from "../contracts/builtin.js";
import type { SourceUnit, Target } from "../contracts/functions.js";
import type { FunctionTable } from "../lookup/function-table.js";

function hasObject(args: readonly Value[]): boolean {
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (typeof arg === "object" && arg.kind === "object") return true;
  }
  return false;
}

/**
 * A function's name as one piece of code sees it. The site keeps the function that it found until the path or a
 * definition changes, and the method that it found until it meets another class.
 */
export class CallSite {
  /** All else that the site knows holds only while this is the epoch of the function table. */
  epoch = -1;
  /** The builtin that arguments other than objects select, if they select one. Compiled code tries its shortcuts. */
  builtin: Builtin | null = null;
  private target: Target | undefined = undefined;
  /** A subfunction or a private function is called whatever the arguments are. */
  private isLocal = false;
  /** Some folder such as `@double` has a method of this name. */
  private hasBuiltinMethods = false;
  private seenClass = "";
  private method: Target | undefined = undefined;

  constructor(
    private readonly functions: FunctionTable,
    readonly name: string,
    readonly unit: SourceUnit,
  ) {}

  /** The function that is called when no argument has a method of this name. */
  resolve(): Target | undefined {
    if (this.epoch !== this.functions.epoch) this.lookUp();
    return this.target;
  }

  /** The method that these arguments select, if they select one. */
  methodFor(args: readonly Value[]): Target | undefined {
    const { methods } = this.functions;
    this.resolve();
    if (this.isLocal) return undefined;
    const className =
      methods.decidingClass(this.name, args) || (this.hasBuiltinMethods ? methods.decidingBuiltinClass(args) : "");
    if (className === "") return undefined;
    if (className !== this.seenClass) this.method = methods.find(className, this.name);
    this.seenClass = className;
    return this.method;
  }

  targetFor(args: readonly Value[]): Target | undefined {
    if (this.epoch === this.functions.epoch && !this.hasBuiltinMethods && this.target !== undefined && !hasObject(args))
      return this.target;
    return this.methodFor(args) ?? this.target ?? (this.functions.refresh() ? this.targetFor(args) : undefined);
  }

  private lookUp(): void {
    const { functions, name } = this;
    const local = functions.findLocal(name, this.unit);
    this.isLocal = local !== undefined;
    // A function whose file is not on the path can still call itself.
    const { main } = this.unit;
    this.target = local ?? functions.findGlobal(name) ?? (main?.name === name ? main : undefined);
    this.hasBuiltinMethods = functions.methods.extendsBuiltinClasses(name);
    this.builtin = this.target?.kind === "builtin" && !this.hasBuiltinMethods ? this.target : null;
    this.seenClass = "";
    this.epoch = functions.epoch;
  }
}
