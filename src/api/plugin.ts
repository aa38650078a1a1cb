/** Functions and data types that users add, through the declarations that octavo's own use. */
import { Builtin, type Result, builtin, resultList } from "../interpreter/contracts/builtin.js";
import * as params from "../interpreter/contracts/params.js";
import {
  Cell,
  FunctionHandle,
  HostObject,
  NumArray,
  Sparse,
  Struct,
  type Value,
  fromUnicode,
} from "../values/index.js";
import { type Culprit, blaming, mistakeOf } from "./foreign-code.js";
import { matrix } from "./matrix.js";
import { type PlainInput, type PlainOptions, type PlainValue, toPlain, toValue } from "./plain-values.js";

const { optional, rest, paramKind, anyValue, realScalar, integer, flag, text, callable } = params;

/** Handed to a plugin rather than imported by it, so that it works with the command and the library alike. */
const KIT = {
  builtin,
  params: { optional, rest, paramKind, anyValue, realScalar, integer, flag, text, callable },
  HostObject,
  toValue: (plain: PlainInput): Value => toValue(plain),
  toPlain: (value: Value, options?: PlainOptions): PlainValue => toPlain(value, options),
  utf8: fromUnicode,
  matrix,
};

export type PluginKit = Readonly<typeof KIT>;
export type Plugin = (kit: PluginKit) => readonly Builtin[];

const VALUE_CLASSES = [NumArray, Cell, Struct, HostObject, FunctionHandle, Sparse];

function described(result: unknown): string {
  if (result === null || result === undefined) return String(result);
  return `a JavaScript ${Array.isArray(result) ? "array" : typeof result}`;
}

/** Gives back what a plugin has returned, or throws if that is of no use. */
type ResultCheck = (result: unknown, culprit: Culprit) => unknown;

const checkValue: ResultCheck = (result, culprit) => {
  if (typeof result === "number" || typeof result === "boolean") return result;
  if (VALUE_CLASSES.some((kind) => result instanceof kind)) return result;
  throw mistakeOf(culprit, `returned ${described(result)}, which is no Octave value: convert it with toValue`);
};

const checkOutputs: ResultCheck = (result, culprit) => {
  for (const output of resultList(result as Result)) checkValue(output, culprit);
  return result;
};

const checkList: ResultCheck = (result, culprit) => resultList(checkOutputs(result, culprit) as Result);

const checkText: ResultCheck = (result, culprit) => {
  if (typeof result === "string") return result;
  throw mistakeOf(culprit, `returned ${described(result)}, but must return a string`);
};

/** The methods that a data type may define, and what each must return. */
const METHOD_CHECKS = { show: checkText, showNamed: checkText, index: checkList, assign: checkValue };

type Method = (...args: unknown[]) => unknown;

/** `fn`, with what it throws and what it returns laid at the culprit's door. */
function guarded<F>(fn: F, culprit: Culprit, check: ResultCheck = (result) => result): F {
  return function (this: unknown, ...args: unknown[]): unknown {
    return check(
      blaming(culprit, () => (fn as Method).apply(this, args)),
      culprit,
    );
  } as F;
}

/** The base class of one plugin's data types. It guards the methods of each type when the first object is made. */
function baseClassFor(culpritFor: (part: string) => Culprit): typeof HostObject {
  const known = new WeakSet<object>();
  abstract class PluginObject extends HostObject {
    constructor() {
      super();
      if (known.has(new.target)) return;
      known.add(new.target);
      const methods = new.target.prototype as unknown as Record<string, unknown>;
      for (const [name, check] of Object.entries(METHOD_CHECKS))
        if (typeof methods[name] === "function")
          methods[name] = guarded(methods[name], culpritFor(`method '${new.target.name}.${name}'`), check);
    }

    /** To a plugin this is `HostObject` itself, of which octavo's own objects are instances too. */
    static override [Symbol.hasInstance](value: unknown): boolean {
      return Function.prototype[Symbol.hasInstance].call(this === PluginObject ? HostObject : this, value);
    }
  }
  return PluginObject;
}

function kitFor(pluginName: string): PluginKit {
  const plugin = pluginName ? `the plugin '${pluginName}'` : "a plugin";
  const culpritFor = (part: string): Culprit => ({ name: `the ${part} of ${plugin}`, identifier: "octavo:plugin" });
  return Object.freeze<PluginKit>({
    ...KIT,
    builtin(declaration) {
      const run = guarded(declaration.run, culpritFor(`function '${declaration.name}'`), checkOutputs);
      return builtin({ ...declaration, run });
    },
    params: Object.freeze<PluginKit["params"]>({
      ...KIT.params,
      paramKind: (what, fetch) => paramKind(what, guarded(fetch, culpritFor(`check for '${what}'`))),
    }),
    HostObject: baseClassFor(culpritFor),
  });
}

/** Messages call the plugin by the name of its file, or else by that of its function. */
export function builtinsOfPlugin(plugin: Plugin, file?: string): readonly Builtin[] {
  const builtins: unknown =
    typeof plugin === "function" ? plugin(kitFor(file ?? plugin.name.replace(/^default$/, ""))) : null;
  if (Array.isArray(builtins) && builtins.every((member) => member instanceof Builtin)) return builtins;
  throw new TypeError("a plugin must be a function that returns an array of builtins");
}
