/** Facilities that octavo lacks, but that scripts ask about or switch on out of habit. */
import { builtin, p } from "../../interpreter/declare.js";
import { notImplemented } from "../../values/index.js";

export const usejava = builtin({
  name: "usejava",
  usage: ["TF = usejava (FEATURE)"],
  help: "Tell whether a part of Java is available, which it never is.",
  params: [p.oneOf("FEATURE", ["awt", "desktop", "jvm", "swing"])],
  run: () => false,
});

export const isdebugmode = builtin({
  name: "isdebugmode",
  usage: ["TF = isdebugmode ()"],
  help: "Tell whether the debugger is active, which it never is.",
  params: [],
  run: () => false,
});

export const dbstop = builtin({
  name: "dbstop",
  usage: ["dbstop if CONDITION"],
  help: "Warn that octavo has no debugger to stop in, and go on.",
  params: [p.text("if"), p.rest(p.anyValue("CONDITION"))],
  outputs: 0,
  run([word], { runtime }) {
    if (word !== "if") notImplemented("a breakpoint");
    runtime.warn("octavo:no-debugger", "dbstop: octavo has no debugger, so this has no effect");
  },
});

export const dbclear = builtin({
  name: "dbclear",
  usage: ["dbclear all", "dbclear if CONDITION"],
  help: "Do nothing, since octavo has no breakpoints to remove.",
  params: [p.text("WHICH"), p.rest(p.anyValue("CONDITION"))],
  outputs: 0,
  run: () => undefined,
});

export const profile = builtin({
  name: "profile",
  usage: ["profile on", "profile off"],
  help: "Warn that octavo has no profiler, and go on. Asking for results is an error.",
  params: [p.oneOf("OPTION", ["on", "off", "resume", "clear", "status", "info"])],
  run([option], { runtime }) {
    if (option === "status" || option === "info") notImplemented(`'profile ${option}'`);
    if (option === "on") runtime.warn("octavo:no-profiler", "profile: octavo has no profiler, so nothing is recorded");
  },
});
