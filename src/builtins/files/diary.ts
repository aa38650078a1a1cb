/** A copy of the session in a file. */
import { FileError, builtin, p, stateKey } from "../../interpreter/declare.js";
import type { OpenFile } from "../../host/host.js";
import { makeText, textToBytes } from "../../values/index.js";
import { attempt, pathOf } from "./access.js";

const DIARY = stateKey((runtime) => {
  const state = {
    name: "diary",
    file: null as OpenFile | null,
    stop(): void {
      const { file } = state;
      runtime.output.observer = state.file = null;
      attempt(() => file?.close());
    },
  };
  runtime.onLastClose(state.stop);
  return state;
});

export const diary = builtin({
  name: "diary",
  usage: ["diary on", "diary off", "diary FILE", "diary", "[IS_ON, FILE] = diary ()"],
  help: 'Append all that is typed and shown to a file, which is "diary" until another is named. Without an argument, switch between on and off.',
  params: [p.optional(p.text("argument"))],
  outputs: 2,
  run([word], call) {
    const { runtime } = call;
    const state = runtime.state(DIARY);
    const wasOn = state.file !== null;
    if (call.nargout > 0) return [wasOn, makeText(state.name)];
    state.stop();
    if (word === undefined ? wasOn : word === "off") return;
    if (word !== undefined && word !== "on") state.name = word;
    const file = attempt(() => runtime.host.files.open(pathOf(state.name, runtime), "a"));
    if (file instanceof FileError) throw call.error(`can't open file '${state.name}': ${file.message}`);
    state.file = file;
    runtime.output.observer = (text) => {
      const outcome = attempt(() => file.write(0, textToBytes(text)));
      if (!(outcome instanceof FileError)) return;
      state.stop();
      runtime.warn(
        "octavo:write-failed",
        `diary: stopped, since '${state.name}' cannot be written: ${outcome.message}`,
      );
    };
  },
});
