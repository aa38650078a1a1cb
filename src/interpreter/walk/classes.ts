/** The two expressions that name a class: `name@Parent` and `?Name`. */
import type { MetaclassQuery, SuperclassReference } from "../../../grammar/tree.js";
import { type Value, fail, isEmpty, makeText } from "../../values/index.js";
import type { Evaluate } from "../calls/code.js";
import { type Frame, isNamed } from "../calls/frame.js";
import type { Result } from "../contracts/builtin.js";
import type { Preparer } from "./preparer.js";

/** Calls a parent's method. In a constructor, `object@Parent` instead runs the parent's constructor on the new object. */
export function callSuperclass(
  { name, className }: SuperclassReference,
  args: Value[],
  nargout: number,
  frame: Frame,
  { dispatcher, functions, routine, scope, unit }: Preparer,
): Result {
  if (unit.className === "") fail(`'${name}@${className}' can only be called from a class method or constructor`);
  if (!functions.methods.inherits(unit.className, className))
    fail(`no inheritance relation found between '${unit.className}' and '${className}'`);
  const isConstructor = isNamed(routine) && routine.name === unit.className.split(".").at(-1);
  if (isConstructor && routine.definition.outputs[0]?.name === name) {
    const slot = scope.slotOf(name);
    const parent = functions.findGlobal(className);
    if (parent?.kind === "class") frame.store(slot, parent.construct(frame.read(slot) as Value, args));
    return nargout > 0 ? frame.read(slot) : undefined;
  }
  const [methodName, variable] = name.split(".").reverse();
  const method =
    functions.methods.find(className, methodName) ??
    fail(`no method '${methodName}' found in superclass '${className}'`);
  if (variable !== undefined) args.unshift(frame.read(scope.slotOf(variable)) ?? fail(`'${variable}' undefined`));
  return dispatcher.call(method, args, nargout, null);
}

export function prepareMetaclass({ className }: MetaclassQuery, { machine }: Preparer): Evaluate {
  return () => {
    const description = machine.runtime.call("meta.class.fromName", makeText(className));
    return isEmpty(description) ? fail(`class not found: ${className}`) : description;
  };
}
