/** Showing a script's commands as they run. */
import { builtin, p, setting } from "../../interpreter/declare.js";
import { ECHO } from "../../interpreter/debug/echo.js";

export const echo = builtin({
  name: "echo",
  usage: ["echo", "echo on", "echo off", "echo on all", "echo off all"],
  help: "Print the lines of scripts as they run, or stop that. With all, functions are printed too.",
  params: [p.optional(p.oneOf("STATE", ["on", "off"])), p.optional(p.oneOf("SCOPE", ["all"]))],
  outputs: 0,
  run([word, scope], call) {
    const state = call.runtime.state(ECHO);
    state.setMode(word === "off" || (word === undefined && state.mode !== "off") ? "off" : (scope ?? "scripts"));
  },
});

export const echoPrefix = setting({
  name: "PS4",
  help: "Query or set the text that echo prints before each line.",
  param: p.text("PREFIX"),
  get: (runtime) => runtime.state(ECHO).prefix,
  set: (runtime, prefix) => void (runtime.state(ECHO).prefix = prefix),
});
