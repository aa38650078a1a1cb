/** Measuring time, and waiting. */
import { type Call, builtin, p, stateKey } from "../../interpreter/declare.js";
import { formatText } from "../../text/index.js";
import { type Value, classOf, isText, makeText, numelOf, scalarOf, toNumber } from "../../values/index.js";

const TIMERS = stateKey(() => ({ started: null as number | null, pauses: true }));

const microseconds = (call: Call): number => Math.floor(call.runtime.host.now() * 1000);

export const tic = builtin({
  name: "tic",
  usage: ["tic ()", "ID = tic ()"],
  help: "Start the timer that toc reads, or with an output, a separate one.",
  params: [p.rest(p.anyValue("IGNORED"))],
  run(_, call) {
    if (call.nargout > 0) return scalarOf("uint64", microseconds(call));
    call.runtime.state(TIMERS).started = microseconds(call);
  },
});

export const toc = builtin({
  name: "toc",
  usage: ["toc ()", "SECONDS = toc ()", "SECONDS = toc (ID)"],
  help: "Show or return the seconds since tic.",
  params: [p.optional(p.anyValue("ID"))],
  run([id], call) {
    if (id !== undefined && (classOf(id) !== "uint64" || numelOf(id) !== 1)) throw call.error("invalid ID");
    const started = id === undefined ? call.runtime.state(TIMERS).started : toNumber(id);
    if (started === null) throw call.error("function called before timer initialization with tic()");
    const seconds = (microseconds(call) - started) / 1e6;
    if (call.nargout > 0) return seconds;
    call.runtime.output.write(formatText("Elapsed time is %g seconds.\n", [seconds]));
  },
});

export const cputime = builtin({
  name: "cputime",
  usage: ["[TOTAL, USER, SYSTEM] = cputime ()"],
  help: "Return the seconds of processor time used so far. All of it counts as USER.",
  params: [],
  outputs: 3,
  run(_, call) {
    const total = call.runtime.host.cpuTime();
    return [total, total, 0];
  },
});

// Sleeping in slices lets the time limit end a long pause on any host.
const SLICE = 50;

function pauseState(word: string, call: Call): Value | undefined {
  const timers = call.runtime.state(TIMERS);
  const old = timers.pauses ? "on" : "off";
  if (word === "on" || word === "off") timers.pauses = word === "on";
  else if (word !== "query") throw call.error('first argument must be "query", "on" or "off"');
  return word === "query" || call.nargout > 0 ? makeText(old) : undefined;
}

/** One key at a terminal, and otherwise one line. Null once the input has ended. */
function readKey(call: Call): string | null {
  const { host } = call.runtime;
  call.runtime.beforeWaiting();
  const key = host.readKey ? host.readKey() : host.readLine("");
  call.runtime.poll();
  return key;
}

export const pause = builtin({
  name: "pause",
  usage: ["pause ()", "pause (SECONDS)", "OLD = pause (STATE)"],
  help: 'Wait for some seconds, or for a key. STATE is "on", "off" to skip all pauses, or "query".',
  params: [p.optional(p.anyValue("SECONDS"), Infinity)],
  run([argument], call) {
    if (isText(argument)) return pauseState(argument.text, call);
    const { runtime } = call;
    const seconds = p.realScalar("SECONDS").check(argument, call);
    if (!runtime.state(TIMERS).pauses) return;
    if (!(seconds >= 0))
      return runtime.warn("", `pause: ${seconds < 0 ? "ignoring negative delay" : "NaN is an invalid delay"}`);
    if (seconds === Infinity) return void readKey(call);
    runtime.beforeWaiting();
    for (const end = runtime.host.now() + seconds * 1000; runtime.host.now() < end; runtime.poll()) {
      runtime.host.sleep(Math.min(SLICE, end - runtime.host.now()));
    }
  },
});

export const kbhit = builtin({
  name: "kbhit",
  usage: ["KEY = kbhit ()"],
  help: "Wait for a key, and return it.",
  params: [],
  run: (_, call) => makeText(readKey(call)?.slice(0, 1) ?? ""),
});
