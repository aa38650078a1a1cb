/** The playground's entry: it connects the parts. */
import { type FileChange, folderOf, isData } from "../entries.js";
import type { Notice } from "../protocol.js";
import { Engine } from "../session/engine.js";
import { Editor } from "../widgets/editor.js";
import { Runner } from "../widgets/runner.js";
import { Controls } from "./controls.js";
import { Debugging } from "./debugging.js";
import { Documents } from "./documents.js";
import { FileList } from "./file-list.js";
import { Files } from "./files.js";
import { announce, byId } from "./page.js";
import { forgetOwnLink, openLink, share } from "./sharing.js";
import { Store } from "./store.js";
import { showVariables } from "./variables.js";
import { takeVersion1 } from "./version-1.js";

/** The files that each script read when it last ran. */
const usedFiles = new Map<string, readonly string[]>();
/** Whether the worker lists the variables of lessons. Null for one that has not been told. */
let showsLessons: boolean | null = null;

const engine = new Engine(new URL(".", location.href), { isPlayground: true });
const runner: Runner = new Runner(engine, {
  run: () => void run(),
  announce,
  open: (place) => documents.goTo(place),
  notice,
  restarted() {
    showsLessons = null;
    opened();
    for (const [path, lines] of debugging.marks) engine.tell({ kind: "marks", path, lines });
  },
  asking(question) {
    const place = question?.kind === "command" ? question.place : null;
    if (place !== null) documents.switchTo(place.path);
    debugging.showStop(question?.kind === "command", place);
    return question?.kind === "command" && debugging.hasFocus;
  },
  ended: () => debugging.endRun(),
});
const debugging: Debugging = new Debugging({
  shown: () => ({ view: editor.view, path: documents.current }),
  marked: (path, lines) => engine.tell({ kind: "marks", path, lines }),
  command: (code) => runner.runCommand(code),
});
const editor: Editor = new Editor(byId("editor"), { edited, complete: runner.complete }, debugging.margin);
const store = new Store({
  changed: passOn,
  forked(path, copy) {
    documents.follow(path, copy);
    announce(`Another tab has changed ${path}. What you wrote here is now ${copy}.`);
  },
  refused: warnOfStorage,
});
const files = new Files(store, { changed: passOn, renamed: (from, to) => documents.follow(from, to) });
const documents: Documents = new Documents(files, editor, opened);
const fileList = new FileList(files, documents, (path) => {
  if (!runner.isRunning) engine.tell({ kind: "folder", path });
});
const controls = new Controls((adjustment) => engine.tell({ kind: "adjust", adjustment }));

function edited(): void {
  forgetOwnLink();
  documents.save();
}

function opened(): void {
  debugging.show();
  if (!documents.isLesson) fileList.reveal(folderOf(documents.current));
  else fileList.update();
  if (showsLessons === documents.isLesson) return;
  showsLessons = documents.isLesson;
  engine.request("choose", showsLessons).catch(() => undefined);
}

function showFiles(changes: readonly FileChange[]): void {
  documents.changed(changes);
  fileList.update();
}

/** For changes that the worker has not made itself. */
function passOn(changes: readonly FileChange[]): void {
  engine.putFiles(changes.filter(([path]) => !path.startsWith("/")));
  showFiles(changes);
}

function notice(message: Notice): void {
  if (message.kind === "edit") documents.goTo({ path: message.path, line: 0 });
  if (message.kind === "marks") {
    debugging.marks.set(message.path, message.lines);
    debugging.show();
  }
  if (message.kind !== "state") return;
  const { state } = message;
  showVariables(state.variables, (name) => runner.runCommand(name));
  controls.show(state);
  fileList.showDirectory(state.directory);
  if (state.files.length === 0) return;
  store.change(state.files);
  showFiles(state.files);
}

function warnOfStorage(refused: readonly string[] | "blocked"): void {
  const text =
    refused === "blocked"
      ? "This browser does not let the page store files, so they will be gone when the tab closes."
      : `The browser's storage is full, and ${refused.join(", ")} will not be kept when the tab closes.`;
  const banner = byId("trouble");
  banner.hidden = refused.length === 0;
  const whole = banner.hidden ? "" : `${text} Download all takes your files with you.`;
  if (banner.textContent !== whole) banner.textContent = whole;
}

async function run(): Promise<void> {
  const [{ current: path, isLesson }, { text }] = [documents, editor];
  if (isData(path)) return announce(`${path} is not a script. Choose a file whose name ends in .m.`);
  if (files.get(path) === undefined) documents.save();
  byId("console").scrollIntoView({ block: "nearest" });
  const outcome = await runner.runScript({ path, text, isApart: isLesson });
  if (outcome === null) return;
  const { problem, used } = outcome;
  usedFiles.set(path, used);
  editor.mark(text, problem?.path === path ? problem : null);
  if (problem !== null && problem.path !== path) announce(`Error in line ${problem.line} of ${problem.path}.`);
}

async function start(): Promise<void> {
  await store.open();
  const older = takeVersion1(store);
  engine.putFiles(files.under(""));
  documents.start(store.entries.keys(), older);
  addEventListener("hashchange", () => void openLink(location.hash, files, documents));
  await openLink(location.hash || (older ?? ""), files, documents);
  document.body.inert = false;
}

// Text that was typed before the files had come would be replaced by them.
document.body.inert = true;
byId("scripts").after(runner.runButton, runner.stopButton);
byId("console").append(runner.transcript.node, runner.prompt.node);
byId("scripts").addEventListener("change", forgetOwnLink);
byId("share").onclick = () => void share(files, documents.current, editor.text, usedFiles.get(documents.current) ?? []);
byId("reset").onclick = () => runner.reset();
addEventListener("keydown", (event) => runner.takeShortcut(event));
runner.listen();
void start();
