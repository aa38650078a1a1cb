/** Functions and data types that users add, through the declarations that octavo's own use. */
import { Builtin, builtin } from "../interpreter/contracts/builtin.js";
import * as params from "../interpreter/contracts/params.js";
import { HostObject, fromUnicode } from "../values/index.js";
import { toPlain, toValue, type PlainOptions, type PlainValue } from "./plain-values.js";
import type { Value } from "../values/index.js";

const { optional, rest, paramKind, anyValue, realScalar, integer, flag, text, callable } = params;

/** Handed to a plugin rather than imported by it, so that it works with the command and the library alike. */
const KIT = Object.freeze({
  builtin,
  params: Object.freeze({ optional, rest, paramKind, anyValue, realScalar, integer, flag, text, callable }),
  HostObject,
  toValue: (plain: PlainValue): Value => toValue(plain),
  toPlain: (value: Value, options?: PlainOptions): PlainValue => toPlain(value, options),
  utf8: fromUnicode,
});

export type PluginKit = typeof KIT;
export type Plugin = (kit: PluginKit) => readonly Builtin[];

export function builtinsOfPlugin(plugin: Plugin): readonly Builtin[] {
  const builtins: unknown = typeof plugin === "function" ? plugin(KIT) : null;
  if (Array.isArray(builtins) && builtins.every((member) => member instanceof Builtin)) return builtins;
  throw new TypeError("a plugin must be a function that returns an array of builtins");
}
