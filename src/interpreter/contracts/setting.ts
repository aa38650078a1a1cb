import { type Value, isText, makeText } from "../../values/index.js";
import { type Builtin, type Call, builtin } from "./builtin.js";
import { type Check, anyValue, optional } from "./params.js";
import { type Runtime, type StateKey, stateKey } from "./runtime.js";

type Plain = number | boolean | string;

export interface SettingDeclaration<T extends Plain> {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly help: string;
  readonly param: Check<T>;
  readonly extension?: boolean;
  readonly get: (runtime: Runtime) => T;
  readonly set: (runtime: Runtime, value: T, call: Call) => void;
}

/** A function such as `output_precision`, which queries a setting, sets it, or sets it until the caller returns. */
export function setting<T extends Plain>({
  name,
  aliases,
  help,
  param,
  extension,
  get,
  set,
}: SettingDeclaration<T>): Builtin {
  return builtin({
    name,
    aliases,
    extension,
    usage: [`VAL = ${name} ()`, `OLD = ${name} (NEW)`, `${name} (NEW, "local")`],
    help: `${help} With "local", the change lasts until the calling function returns.`,
    params: [optional(param), optional(anyValue("local"))],
    run([value, scope], call): Value | undefined {
      const { runtime } = call;
      if (scope !== undefined && !(isText(scope) && scope.text === "local"))
        throw call.error('second argument must be "local"');
      const old = get(runtime);
      if (value !== undefined) set(runtime, value, call);
      if (scope !== undefined) runtime.onReturn(() => set(runtime, old, call));
      if (value !== undefined && call.nargout === 0) return undefined;
      return typeof old === "string" ? makeText(old) : old;
    },
  });
}

/** The `get` and `set` of a setting that lives nowhere else. */
export function stored<T extends Plain>(
  initial: T,
): { get: (runtime: Runtime) => T; set: (runtime: Runtime, value: T) => void } {
  const key: StateKey<{ value: T }> = stateKey(() => ({ value: initial }));
  return {
    get: (runtime) => runtime.state(key).value,
    set: (runtime, value) => void (runtime.state(key).value = value),
  };
}
