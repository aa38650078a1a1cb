/** Issuing warnings and turning them on and off. */
import { type Call, type Result, builtin, p } from "../../interpreter/declare.js";
import type { WarningState, Warnings } from "../../interpreter/contracts/warnings.js";
import { Struct, type Value, isText, makeText, structArray } from "../../values/index.js";
import { messageAndIdentifier } from "./errors.js";

function isState(word: string): word is WarningState {
  return word === "on" || word === "off" || word === "error";
}

function stateOf(warnings: Warnings, identifier: string): WarningState {
  const mode = warnings.modes.get(identifier);
  return mode === undefined ? warnings.stateOf(identifier) : mode ? "on" : "off";
}

function setState(warnings: Warnings, identifier: string, state: WarningState): void {
  if (warnings.modes.has(identifier)) warnings.modes.set(identifier, state !== "off");
  else warnings.set(identifier, state);
}

function entriesFor(warnings: Warnings, identifier: string): [string, WarningState][] {
  return identifier === "all" ? [...warnings.states] : [[identifier, stateOf(warnings, identifier)]];
}

function asStruct(entries: readonly [string, WarningState][]): Struct {
  const records = entries.map(([identifier, state]) => ({ identifier: makeText(identifier), state: makeText(state) }));
  return structArray([1, records.length], ["identifier", "state"], records);
}

function query(call: Call, identifier: string): Result {
  const { warnings, output } = call.runtime;
  const entries = entriesFor(warnings, identifier);
  if (call.nargout > 0) return asStruct(entries);
  if (identifier !== "all") return output.write(`"${identifier}" warning state is "${entries[0][1]}"\n`);
  const general = { on: "enabled", off: "disabled", error: "treated as errors" }[warnings.stateOf("all")];
  const rows = entries.filter(([name]) => name !== "all").map(([name, state]) => `${state.padStart(7)}  ${name}\n`);
  output.write(`By default, warnings are ${general}.\n`);
  if (rows.length > 0) output.write(`Non-default warning states are:\n\n  State  Warning ID\n${rows.join("")}`);
}

function changeStates(call: Call, entries: readonly [string, WarningState][], isLocal: boolean): Result {
  const { warnings } = call.runtime;
  const before = [...new Map(entries.flatMap(([identifier]) => entriesFor(warnings, identifier)))];
  const apply = (states: readonly [string, WarningState][]): void => {
    // The default goes first, since setting it drops all exceptions.
    const ordered = states.toSorted(([a], [b]) => Number(b === "all") - Number(a === "all"));
    for (const [identifier, state] of ordered) setState(warnings, identifier, state);
  };
  apply(entries);
  if (isLocal) call.runtime.onReturn(() => apply(before));
  return call.nargout > 0 ? asStruct(before) : undefined;
}

function entriesOf(struct: Struct, call: Call): [string, WarningState][] {
  return Array.from({ length: struct.numel }, (_, i) => {
    const [identifier, state] = [struct.get("identifier", i), struct.get("state", i)];
    if (!isText(identifier) || !isText(state) || !isState(state.text))
      throw call.error("STATE structure must have fields 'identifier' and 'state'");
    return [identifier.text, state.text];
  });
}

function control(call: Call, command: string, args: readonly Value[]): Result {
  const words = args.map((arg) => p.text("ID").check(arg, call));
  const isLocal = words.at(-1) === "local";
  const named = (isLocal ? words.slice(0, -1) : words)[0] ?? "all";
  const keyword = named.toLowerCase();
  const identifier = keyword === "last" ? call.runtime.warnings.last.identifier : keyword === "all" ? keyword : named;
  if (!isState(command)) return query(call, identifier);
  if (command === "error" && identifier === "all") throw call.error('cannot specify "all" warning ID');
  return changeStates(call, [[identifier, command]], isLocal);
}

export const warning = builtin({
  name: "warning",
  usage: [
    "warning (TEMPLATE, ...)",
    "warning (ID, TEMPLATE, ...)",
    'OLD = warning (STATE, ID, "local")',
    'S = warning ("query", ID)',
    "warning (S)",
  ],
  help: 'Print a warning and go on, or set the STATE of warnings to "on", "off" or "error". Without an ID, all warnings are meant.',
  params: [p.rest(p.anyValue("ARG"))],
  run([[first, ...others]], call) {
    if (first === undefined) return query(call, "all");
    if (first instanceof Struct) return changeStates(call, entriesOf(first, call), false);
    const command = isText(first) ? first.text.toLowerCase() : "";
    if (command === "query" || isState(command)) return control(call, command, others);
    const [message, identifier] = messageAndIdentifier(call);
    if (message !== "") call.runtime.warn(identifier, message);
  },
});

export const lastwarn = builtin({
  name: "lastwarn",
  usage: ["[MSG, ID] = lastwarn ()", "lastwarn (MSG, ID)"],
  help: "Query or set the message and identifier of the last warning.",
  params: [p.optional(p.text("MSG")), p.optional(p.text("ID"), "")],
  outputs: 2,
  run([message, identifier], call) {
    const { warnings } = call.runtime;
    const { last } = warnings;
    if (message !== undefined) warnings.last = { message, identifier };
    return message === undefined || call.nargout > 0 ? [makeText(last.message), makeText(last.identifier)] : undefined;
  },
});
