/** `<octavo-snippet>`: an example that can be edited and run, in anybody's page. All of it is in a shadow tree. */
import { Engine } from "../session/engine.js";
import { element, quietButton, styleSheet } from "../widgets/dom.js";
import { Editor } from "../widgets/editor.js";
import { Runner } from "../widgets/runner.js";

/** The build fills this in from the style sheet beside this file. */
declare const STYLE: string;

const TAG = "octavo-snippet";
const SHEET = styleSheet(STYLE);
/** A module has no `currentScript`. */
const SCRIPT = (document.currentScript ??
  document.querySelector('script[src*="snippet.js"]')) as HTMLScriptElement | null;
const SITE = new URL("playground/", SCRIPT?.src || location.href);

/** An engine starts its worker only when it first runs something. */
const SESSIONS = new Map<string, Engine>();
let count = 0;

function engineFor(session: string | null): Engine {
  const engine = (session === null ? undefined : SESSIONS.get(session)) ?? new Engine(SITE);
  if (session !== null) SESSIONS.set(session, engine);
  return engine;
}

/** Takes away the blank lines around the code, and the indentation that the page's source has given it. */
function dedented(text: string): string {
  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split("\n");
  const indent = Math.min(...lines.map((line) => line.search(/\S/)).filter((width) => width >= 0));
  return lines.map((line) => line.slice(indent)).join("\n");
}

function build(host: HTMLElement): void {
  const [original, session] = [dedented(host.textContent), host.getAttribute("session")];
  // Errors name the last part, and the number keeps the functions of one session's snippets apart.
  const path = `/snippets/${++count}/snippet`;
  const status = element("span", { id: "status", role: "status" });
  const source = element("div", { id: "editor" });
  const restore = quietButton("Restore", "Restore the original code", () => {
    editor.replace(original);
    editor.view.focus();
  });
  const runner = new Runner(engineFor(session), {
    async run() {
      const { text } = editor;
      const outcome = await runner.runScript({ path, text, isApart: session === null });
      if (outcome !== null) editor.mark(text, outcome.problem?.path === path ? outcome.problem : null);
    },
    announce: (text) => (status.textContent = text),
    open: (place) => {
      if (place.path === path) editor.goTo(place.line);
      else status.textContent = "That line is not in this example.";
    },
  });
  const bar = element("div", { id: "bar" }, runner.runButton, runner.stopButton, status, restore);
  const frame = element("div", { id: "frame" }, source, bar, runner.transcript.node, runner.prompt.node);
  const root = host.attachShadow({ mode: "open" });
  root.adoptedStyleSheets = [SHEET];
  root.append(frame);
  const editor = new Editor(source, {
    edited: (text) => (restore.hidden = text === original),
    complete: runner.complete,
  });
  editor.open(path, original);
  restore.hidden = true;
  frame.addEventListener("keydown", (event) => {
    runner.takeShortcut(event);
    // Slides and manuals have shortcuts on plain keys, and cannot see that these are typed into a field.
    event.stopPropagation();
  });
}

class Snippet extends HTMLElement {
  connectedCallback(): void {
    const start = (): void => void (this.shadowRoot === null && this.isConnected && build(this));
    // While the page is being read, or a program is making the element, its text may not be there yet.
    if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
    else queueMicrotask(start);
  }
}

if (customElements.get(TAG) === undefined) customElements.define(TAG, Snippet);
