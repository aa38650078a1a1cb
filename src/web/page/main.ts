/** The page's entry: it connects the parts. */
import { announce, byId } from "./dom.js";
import { type Completer, Editor } from "./editor.js";
import { Engine } from "./engine.js";
import { acceptFiles, showControls, showFiles, showVariables, watchControls } from "./panels.js";
import { Prompt } from "./prompt.js";
import { Scripts } from "./scripts.js";
import { Transcript } from "./transcript.js";

let isRunning = false;

const transcript = new Transcript((id) => engine.request("explain", id));
const engine: Engine = new Engine({
  output: (batch) => transcript.take(batch),
  input(question) {
    announce("Waiting for your answer.");
    prompt.ask(question, (line) => {
      announce("Running…");
      engine.answer(line);
    });
  },
  failure: (message) => transcript.say("error", `${message}\n`),
  lost() {
    transcript.disown();
    transcript.say(
      "note",
      "Stopped by restarting octavo. The variables are gone; files from before this run are kept.",
    );
  },
  outcome({ variables, controls }) {
    showVariables(variables, runCommand);
    showFiles(engine.files, (path) => void engine.request("putFile", path, null));
    showControls(controls);
  },
});
const complete: Completer = (line) => engine.request("complete", line);
const editor = new Editor(byId("editor"), (text) => scripts.edited(text), complete);
const scripts: Scripts = new Scripts(editor);
const prompt = new Prompt({ command: runCommand, complete, list: (names) => transcript.say("note", names) });

function setRunning(running: boolean): void {
  isRunning = running;
  // A disabled button would lose the keyboard's focus.
  byId("run").ariaDisabled = String(running);
  byId("stop").ariaDisabled = String(!running);
  byId("output").ariaBusy = String(running);
  announce(running ? "Running…" : "");
  prompt.endQuestion();
}

async function runScript(): Promise<void> {
  if (isRunning) return;
  const { text } = editor;
  setRunning(true);
  transcript.clear();
  byId("console").scrollIntoView({ block: "nearest" });
  const problem = (await engine.run("runScript", text))?.problem ?? null;
  editor.mark(text, problem);
  setRunning(false);
  announce(problem ? `Error in line ${problem.line}.` : "Ended.");
}

function runCommand(code: string): boolean {
  if (isRunning) {
    announce("Still running. Wait, or press Stop.");
    return false;
  }
  setRunning(true);
  transcript.say("command", code);
  void engine.run("runCommand", code).then(() => setRunning(false));
  return true;
}

function stop(): void {
  if (!isRunning) return;
  announce("Stopping…");
  engine.stop();
}

byId("run").onclick = () => void runScript();
byId("stop").onclick = stop;
byId("share").onclick = () => void scripts.share();
byId("reset").onclick = () => {
  engine.reset();
  transcript.disown();
  transcript.clear();
};
byId("scroller").onkeydown = ({ key }) => {
  if (key === "Escape") prompt.focus();
};
addEventListener("keydown", (event) => {
  const action = (event.ctrlKey || event.metaKey) && (event.key === "Enter" ? runScript : event.key === "." && stop);
  if (!action) return;
  event.preventDefault();
  void action();
});
watchControls((adjustment) => void engine.adjust(adjustment).then((texts) => transcript.redraw(texts)));
acceptFiles(async (name, bytes) => (await engine.request("putFile", name, bytes)) !== null);
