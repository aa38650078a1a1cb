/** Options that follow the other arguments as names and values in turn. */
import { type Call, p, stateKey } from "../interpreter/declare.js";
import { EMPTY, Struct, type Value, isText } from "../values/index.js";

export type Pair<Name extends string = string> = readonly [name: Name, value: Value];

/** The pairs in their order. A name without a value is a usage error, unless `unpaired` words another. */
export function optionPairs<Name extends string>(
  args: readonly Value[],
  name: p.Check<Name>,
  call: Call,
  unpaired?: string,
): Pair<Name>[] {
  if (args.length % 2 !== 0) throw unpaired === undefined ? call.usageError() : call.error(unpaired);
  const pairs: Pair<Name>[] = [];
  for (let i = 0; i < args.length; i += 2) pairs.push([name.check(args[i], call), args[i + 1]]);
  return pairs;
}

const IGNORED = stateKey(() => new Set<string>());

/** Says that an option does less than it promises. Each function says each thing once. */
export function warnOnce(text: string, { runtime, name }: Call): void {
  const message = `${name}: ${text}`;
  if (runtime.state(IGNORED).has(message)) return;
  runtime.state(IGNORED).add(message);
  runtime.warn("octavo:ignored-option", message);
}

/** For an option that Octave honours and octavo cannot. */
export function warnOfIgnored(option: string, call: Call): void {
  warnOnce(`the option '${option}' has no effect in octavo`, call);
}

/** A name in any case, which arrives in lower case. */
export const anyName = p.paramKind<string>("a string", (value) =>
  isText(value) ? value.text.toLowerCase() : undefined,
);

/** The pairs, where a struct may stand for several. `refusal` gives the error for an argument that starts neither. */
export function settingsIn(args: readonly Value[], refusal: (arg: Value) => Error): [...Pair, isField: boolean][] {
  const settings: [...Pair, boolean][] = [];
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (arg instanceof Struct) for (const name of arg.names) settings.push([name, arg.get(name) ?? EMPTY, true]);
    else if (isText(arg) && i + 1 < args.length) settings.push([arg.text, args[++i], false]);
    else throw refusal(arg);
  }
  return settings;
}
