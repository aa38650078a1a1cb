/** The commands of the debug prompt: going on, moving along the stack, and showing the source. */
import { stackStruct } from "../../interpreter/contracts/error-struct.js";
import type { Listing } from "../../interpreter/debug/breakpoints.js";
import { Resume, type Sequel, whereText } from "../../interpreter/debug/debugger.js";
import { type Call, type Runtime, builtin, p, setting } from "../../interpreter/declare.js";
import { DEBUGGER } from "../../repl/debug-prompt.js";
import { type StackEntry, isText } from "../../values/index.js";
import { findListing } from "./listings.js";

/** A whole number, which command syntax passes as text. */
const count = p.paramKind<number>("a non-negative integer", (value) => {
  const x = isText(value) && value.text !== "" ? Number(value.text) : value;
  return typeof x === "number" && Number.isInteger(x) && x >= 0 ? x : undefined;
});

function resume(call: Call, sequel: () => Sequel): never {
  if (call.runtime.state(DEBUGGER).stops.length === 0) throw call.error("can only be called in debug mode");
  throw new Resume(sequel());
}

/** The calls that are running, and which of them `dbup` and `dbdown` have chosen. */
function currentStack(runtime: Runtime): { calls: readonly StackEntry[]; level: number } {
  const { stops, isTyped } = runtime.state(DEBUGGER);
  return (isTyped ? stops.at(-1) : undefined) ?? { calls: runtime.callStack(), level: 0 };
}

export const keyboard = builtin({
  name: "keyboard",
  usage: ["keyboard ()", "keyboard (PROMPT)"],
  help: "Stop here, and give a debug prompt among the variables of the running function. return or dbcont goes on, and dbquit abandons the function.",
  params: [p.optional(p.text("PROMPT"), "keyboard> ")],
  outputs: 0,
  run: ([prompt], { runtime }) => runtime.state(DEBUGGER).stop(prompt),
});

export const dbcont = builtin({
  name: "dbcont",
  usage: ["dbcont"],
  help: "Leave the debug prompt, and go on.",
  params: [],
  outputs: 0,
  run: (_, call) => resume(call, () => "continue"),
});

export const dbquit = builtin({
  name: "dbquit",
  usage: ["dbquit", "dbquit all"],
  help: "Leave the debug prompt, or all that are open, and abandon the code that was stopped.",
  params: [p.optional(p.oneOf("ALL", ["all"]))],
  outputs: 0,
  run: ([all], call) => resume(call, () => (all ? "quit all" : "quit")),
});

export const dbstep = builtin({
  name: "dbstep",
  aliases: ["dbnext"],
  usage: ["dbstep", "dbstep N", "dbstep in", "dbstep out"],
  help: "Run one statement, or N, and stop again. With in, stop within a function that it calls; with out, once this function has returned.",
  params: [p.optional(p.anyValue("N"), 1)],
  outputs: 0,
  run: ([how], call) =>
    resume(call, () => {
      const word = isText(how) ? how.text : typeof how === "number" ? String(how) : "";
      if (word === "in" || word === "out") return word;
      if (!/^[1-9]\d*$/.test(word)) throw call.error("invalid argument");
      return Number(word);
    }),
});

export const moves = [1, -1].map((direction) => {
  const name = direction > 0 ? "dbup" : "dbdown";
  return builtin({
    name,
    usage: [name, `${name} N`],
    help: `At a debug prompt, turn to the variables of the ${direction > 0 ? "caller" : "function that was called"}, or of the one N calls away.`,
    params: [p.optional(count("N"), 1)],
    outputs: 0,
    run([steps], { runtime }) {
      const stop = runtime.state(DEBUGGER).stops.at(-1);
      if (stop) stop.level = Math.min(Math.max(stop.level + direction * steps, 0), stop.calls.length);
      runtime.output.write(whereText(stop ? stop.calls[stop.level] : runtime.callStack()[0]));
    },
  });
});

export const dbwhere = builtin({
  name: "dbwhere",
  usage: ["dbwhere"],
  help: "Show the function and the line where the run has stopped.",
  params: [],
  outputs: 0,
  run(_, { runtime }) {
    const { calls, level } = currentStack(runtime);
    runtime.output.write(whereText(calls[level]));
  },
});

export const dbstack = builtin({
  name: "dbstack",
  usage: ["dbstack", "[STACK, INDEX] = dbstack (N)"],
  help: "Show or return the calls that are running, without the N innermost. INDEX is the one that dbup and dbdown have chosen.",
  params: [p.rest(p.anyValue("N"))],
  outputs: 2,
  run([options], call) {
    const given = options.find((option) => !isText(option) || option.text !== "-completenames");
    const skipped = count("N").check(given ?? 0, call);
    const stack = currentStack(call.runtime);
    const calls = stack.calls.slice(skipped);
    // The struct has a subfunction under its own name alone.
    if (call.nargout > 0)
      return [
        stackStruct(calls.map((entry) => ({ ...entry, name: entry.name.replace(/.*>(?!$)/, "") }))),
        Math.max(stack.level - skipped, 0) + 1,
      ];
    const width = calls.reduce((widest, { name }) => Math.max(widest, name.length), 0);
    const lines = calls.map(
      ({ name, line, file }, i) =>
        `  ${i === stack.level - skipped ? "-->" : "   "} ${name.padStart(width)} at line ${line} [${file}]\n`,
    );
    if (calls.length > 0) call.runtime.output.write(`stopped in:\n\n${lines.join("")}`);
    else if (call.runtime.state(DEBUGGER).stops.length === 0) call.runtime.output.write("at top level\n");
  },
});

function numberedLines({ text }: Listing, first: number, last: number, marked = 0): string {
  const lines = text.replace(/\n$/, "").split("\n");
  return lines
    .map((line, i) => `${i + 1}${i + 1 === marked ? "-->" : ""}\t${line}\n`)
    .slice(Math.max(first, 1) - 1, last)
    .join("");
}

function runningListing(call: Call, problem: string): Listing {
  if (call.runtime.callStack().length === 0) throw call.error(problem);
  return call.runtime.state(DEBUGGER).listing;
}

export const dblist = builtin({
  name: "dblist",
  usage: ["dblist", "dblist N"],
  help: "Show the 10 lines, or N, around the line where the run has stopped.",
  params: [p.optional(count("N"), 10)],
  outputs: 0,
  run([lines], call) {
    const listing = runningListing(call, "must be in a user function to give no filename");
    const { line } = call.runtime.workspace;
    const reach = Math.floor(lines / 2);
    call.runtime.output.write(numberedLines(listing, line - reach, line + reach, line));
  },
});

export const dbtype = builtin({
  name: "dbtype",
  usage: ["dbtype", "dbtype LINE", "dbtype FIRST:LAST", "dbtype FUNC", "dbtype FUNC FIRST:LAST"],
  help: "Show a function or a script with line numbers. Without FUNC it is the one that is stopped, and LAST may be end.",
  params: [p.optional(p.text("FUNC")), p.optional(p.text("LINES"))],
  outputs: 0,
  run([first, second], call) {
    const [name, range = "1:end"] = /^\d/.test(first ?? "") ? [undefined, first] : [first, second];
    const listing =
      name === undefined
        ? runningListing(call, "must be in a user function to give no filename")
        : findListing(name, call.runtime);
    if (listing === undefined) throw call.error(`function <${name}> not found`);
    const [, start, end = start] = /^(\d+)(?::(\d+|end))?$/.exec(range) ?? [];
    const [from, to] = [Number(start), end === "end" ? Infinity : Number(end)];
    if (!(Math.min(from, to) >= 1)) throw call.error("start and end lines must be >= 1");
    if (from > to) throw call.error("start line must be less than end line");
    call.runtime.output.write(numberedLines(listing, from, to));
  },
});

export const isdebugmode = builtin({
  name: "isdebugmode",
  usage: ["TF = isdebugmode ()"],
  help: "Tell whether a debug prompt is open.",
  params: [],
  run: (_, { runtime }) => runtime.state(DEBUGGER).stops.length > 0,
});

export const autoRepeat = setting({
  name: "auto_repeat_debug_command",
  help: "Query or set whether an empty line at the debug prompt repeats the last command.",
  param: p.flag("FLAG"),
  get: (runtime) => runtime.state(DEBUGGER).repeatsCommands,
  set: (runtime, repeats) => void (runtime.state(DEBUGGER).repeatsCommands = repeats),
});
