/** Setting, removing and listing breakpoints, and the events that stop the run. */
import { type Breakpoint, type Listing, type Place, placesIn } from "../../interpreter/debug/breakpoints.js";
import type { StopEvent } from "../../interpreter/debug/debugger.js";
import { type Call, builtin, p, setting } from "../../interpreter/declare.js";
import { parseSource } from "../../interpreter/source.js";
import { DEBUGGER } from "../../repl/debug-prompt.js";
import {
  Cell,
  Struct,
  type Value,
  fail,
  isText,
  makeText,
  realParts,
  rowVector,
  scalarStruct,
  structArray,
  textCellColumn,
} from "../../values/index.js";
import { findListing } from "./listings.js";

/** In the order of `dbstatus`, with the field that each has in its struct. */
const EVENT_FIELDS: ReadonlyMap<StopEvent, string> = new Map([
  ["error", "errs"],
  ["caught error", "caught"],
  ["warning", "warn"],
  ["interrupt", "intr"],
]);

/** `[in] NAME [at] LINE... [if CONDITION]`, where each part may be missing. */
interface Request {
  readonly name: string | null;
  /** A method may stand in place of lines. */
  readonly method: string | null;
  readonly lines: readonly number[];
  readonly condition: string;
}

function wordsOf(args: readonly Value[], call: Call): string[] {
  return args.flatMap((arg) =>
    isText(arg) ? [arg.text] : Array.from(realParts(p.realArray("LINE", "a number").check(arg, call)), String),
  );
}

function requestOf(words: readonly string[], call: Call): Request {
  const split = words.includes("if") ? words.indexOf("if") : words.length;
  const where = words.slice(0, split).filter((word) => word !== "in" && word !== "at");
  const [name = null, method = null, extra] = where.filter((word) => !/^\d+$/.test(word));
  if (extra !== undefined) throw call.error(`invalid line number '${extra}'`);
  if (split === words.length - 1) throw call.error("'if' missing argument");
  const lines = where.filter((word) => /^\d+$/.test(word)).map(Number);
  return { name, method, lines, condition: words.slice(split + 1).join(" ") };
}

/** The listing that a request names, and the places in it that the request may mean. */
function locate({ name, method }: Request, call: Call, missing: string): [Listing, Place[]] {
  const { runtime } = call;
  if (name === null && runtime.callStack().length === 0) throw call.error("no function specified");
  const listing = name === null ? runtime.state(DEBUGGER).listing : (findListing(name, runtime) ?? fail(missing));
  const places = placesIn(listing);
  // A function that a script or a class defines shares its file with others.
  const isInner = name !== null && (name.includes(">") || (!listing.file.endsWith(`/${name}.m`) && /^\w+$/.test(name)));
  const owner = method ?? (isInner ? name : null);
  const own = places.filter((place) => place.owner === owner || place.owner === `${listing.name}>${owner}`);
  if (own.length === 0 && (method !== null || name?.includes(">"))) fail(missing);
  return [listing, own.length > 0 ? own : places];
}

function checkCondition(condition: string, call: Call): void {
  const [first, second] = parseSource(condition).statements;
  if (first === undefined) return;
  if (first.type !== "expression" || second !== undefined) throw call.error("condition must be an expression");
  if (first.expression.type === "assignment")
    throw call.error("condition cannot be an assignment.  Did you mean '=='?");
}

/** Each breakpoint goes to the first place at or after its line. Returns the lines that they went to. */
function addBreakpoints(request: Request, call: Call): number[] {
  const missing = `add_breakpoints_in_function: unable to find function '${request.method ?? request.name}'`;
  const [listing, places] = locate(request, call, missing);
  checkCondition(request.condition, call);
  const chosen = (request.lines.length > 0 ? request.lines : [0]).flatMap(
    (line) => places.find((place) => place.line >= line) ?? [],
  );
  for (const place of chosen) call.runtime.state(DEBUGGER).breakpoints.add(listing, place, request.condition);
  return [...new Set(chosen.map(({ line }) => line))].sort((a, b) => a - b);
}

/** The words after a leading `if`. */
function changeEvent(words: readonly string[], isOn: boolean, call: Call): void {
  if (words.length === 0) throw call.error("'if' missing argument");
  if (words[0] === "naninf") return call.runtime.warn("", `${call.name}: condition 'naninf' not yet supported`);
  const length = words[0] === "caught" ? 2 : 1;
  const event = [...EVENT_FIELDS.keys()].find((known) => known === words.slice(0, length).join(" "));
  if (event === undefined) throw call.error(`invalid condition ${words[0]}`);
  const state = call.runtime.state(DEBUGGER);
  const named = words.slice(length);
  // As in Octave and MATLAB, all errors include Ctrl-C.
  if (event === "error" && named.length === 0) state.watch("interrupt", isOn ? [] : null);
  const others = (state.identifiersOf(event) ?? []).filter((identifier) => !named.includes(identifier));
  if (isOn) state.watch(event, named.length === 0 ? [] : [...others, ...named].sort());
  else state.watch(event, named.length === 0 || others.length === 0 ? null : others);
}

/** Sets again all that `dbstatus` has returned. */
function restore(status: Struct, call: Call): void {
  for (const [event, field] of EVENT_FIELDS) {
    const identifiers = status.fields.has(field) ? status.get(field) : undefined;
    if (identifiers === undefined) continue;
    const named = identifiers instanceof Cell ? p.texts("ID").check(identifiers, call) : [];
    call.runtime.state(DEBUGGER).watch(event, named);
  }
  const table = status.fields.has("bkpt") ? p.struct("bkpt").check(status.get("bkpt") ?? status, call) : status;
  const [names, lines, conditions] = ["name", "line", "cond"].map((field) => table.fields.get(field));
  if (names === undefined || lines === undefined) throw call.error("invalid input");
  names.forEach((name, i) => {
    const condition = conditions === undefined ? "" : p.text("cond").check(conditions[i], call);
    const line = p.positiveInteger("line").check(lines[i], call);
    addBreakpoints({ name: p.text("name").check(name, call), method: null, lines: [line], condition }, call);
  });
}

export const dbstop = builtin({
  name: "dbstop",
  usage: [
    "dbstop FUNC LINE ...",
    "dbstop in FUNC at LINE if CONDITION",
    "dbstop in CLASS at METHOD",
    "dbstop if EVENT ID",
    "dbstop (STATUS)",
    "LINES = dbstop (...)",
  ],
  help: "Stop before a line of a function or a script, or at an event: error, caught error, warning or interrupt. Without LINE it stops at the first statement, and without FUNC in the code that is stopped. STATUS is a result of dbstatus.",
  params: [p.anyValue("FUNC"), p.rest(p.anyValue("LINE"))],
  run([first], call) {
    if (first instanceof Struct) {
      restore(first, call);
      return 1;
    }
    const words = wordsOf(call.args, call);
    if (words[0] === "if") return changeEvent(words.slice(1), true, call);
    return rowVector(addBreakpoints(requestOf(words, call), call));
  },
});

export const dbclear = builtin({
  name: "dbclear",
  usage: ["dbclear FUNC LINE ...", "dbclear in FUNC at LINE", "dbclear if EVENT ID", "dbclear all"],
  help: "Remove breakpoints, or stop watching for an event. Without LINE, all of the function's breakpoints go.",
  params: [p.anyValue("FUNC"), p.rest(p.anyValue("LINE"))],
  outputs: 0,
  run(_, call) {
    const state = call.runtime.state(DEBUGGER);
    const words = wordsOf(call.args, call);
    if (words[0] === "if") return changeEvent(words.slice(1), false, call);
    if (words.length === 1 && words[0] === "all") {
      for (const event of EVENT_FIELDS.keys()) state.watch(event, null);
      return state.breakpoints.removeAll();
    }
    const request = requestOf(words, call);
    const missing = `remove_all_breakpoints_from_function: unable to find function ${request.name}`;
    const [listing, places] = locate(request, call, missing);
    const lines = request.lines.length > 0 ? request.lines : places.map(({ line }) => line);
    state.breakpoints.remove(listing, ({ line }) => lines.includes(line));
  },
});

function breakpointsText(breakpoints: readonly Breakpoint[]): string {
  const textOf = (owner: string): string => {
    const own = breakpoints.filter((breakpoint) => breakpoint.owner === owner);
    const plain = own.filter(({ condition }) => condition === "").map(({ line }) => `${line} `);
    const plural = plain.length > 1 ? "s" : "";
    const conditional = own
      .filter(({ condition }) => condition !== "")
      .map(({ line, condition }) => `breakpoint in ${owner} at line ${line} if ${condition}\n`);
    const first = plain.length > 0 ? `breakpoint${plural} in ${owner} at line${plural} ${plain.join("")}\n` : "";
    return first + conditional.join("");
  };
  return [...new Set(breakpoints.map(({ owner }) => owner))].map(textOf).join("");
}

export const dbstatus = builtin({
  name: "dbstatus",
  usage: ["dbstatus", "dbstatus FUNC", "STATUS = dbstatus (...)"],
  help: "Show or return the breakpoints, of all functions or of one, and the events that stop the run.",
  params: [p.optional(p.text("FUNC"))],
  run([name], { runtime, nargout }) {
    const state = runtime.state(DEBUGGER);
    const breakpoints = state.breakpoints
      .all()
      .filter(({ owner }) => name === undefined || owner === name || owner.startsWith(`${name}>`));
    const events = [...EVENT_FIELDS].flatMap(([event, field]) => {
      const identifiers = state.identifiersOf(event);
      return identifiers === undefined ? [] : [{ event, field, identifiers }];
    });
    if (nargout === 0) {
      const lines = events.flatMap(({ event, identifiers }) =>
        identifiers.length === 0 ? [`stop if ${event}\n`] : identifiers.map((id) => `stop if ${event} ${id}\n`),
      );
      return runtime.output.write(breakpointsText(breakpoints) + lines.join(""));
    }
    const records = breakpoints.map(({ owner, file, line, condition }) => ({
      name: makeText(owner),
      file: makeText(file),
      line,
      cond: makeText(condition),
    }));
    const table = structArray([records.length, 1], ["name", "file", "line", "cond"], records);
    if (events.length === 0) return table;
    const fields = events
      .sort((a, b) => (a.field < b.field ? -1 : 1))
      .map(({ field, identifiers }): [string, Value] => [
        field,
        identifiers.length === 0 ? makeText("") : textCellColumn(identifiers),
      ]);
    return scalarStruct([["bkpt", table], ...fields]);
  },
});

export const eventSettings = (["error", "warning", "interrupt"] as const).map((event) =>
  setting({
    name: `debug_on_${event}`,
    help: `Query or set whether ${event === "warning" ? "a" : "an"} ${event} in code that was started from the prompt opens the debugger.`,
    param: p.flag("FLAG"),
    get: (runtime) => runtime.state(DEBUGGER).identifiersOf(event) !== undefined,
    set: (runtime, isOn) => runtime.state(DEBUGGER).watch(event, isOn ? [] : null),
  }),
);
