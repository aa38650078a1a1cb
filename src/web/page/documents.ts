/** What the editor shows: one of the reader's files, or a lesson with her edits. */
import { decodeText } from "../../text/encoding.js";
import { toUnicode } from "../../values/bytes.js";
import { type Entry, type FileChange, bytesOf, isUnder, lastPart } from "../entries.js";
import type { Place } from "../protocol.js";
import { element } from "../widgets/dom.js";
import type { Editor } from "../widgets/editor.js";
import type { Files } from "./files.js";
import { announce, byId } from "./page.js";
import { withLocalStorage } from "./store.js";
import { LESSON_FOLDER } from "./version-1.js";

/** The build fills this in from examples/. */
declare const LESSONS: readonly (readonly [name: string, text: string])[];

const ORIGINALS = new Map(LESSONS.map(([name, text]) => [LESSON_FOLDER + name, text]));
const LARGEST_TEXT = 5e6;
const OPEN_KEY = "octavo:open";
/** A reader without scripts sees this one, which becomes a file when she edits or runs it. */
const FIRST_SCRIPT = "script.m";
const WELCOME = `% Press Run, then click a printed value to have it explained.
total = 0.1 + 0.2
wide = [0.00002 731.25]

t = linspace(0, 4 * pi, 200);
plot(t, exp(-t / 5) .* cos(2 * t), "linewidth", 1.5);
title("A damped wave");
`;

export const textOf = (bytes: Uint8Array): string => toUnicode(decodeText(bytes));

function isEditable(entry: Entry | undefined): entry is Uint8Array {
  return entry instanceof Uint8Array && entry.length <= LARGEST_TEXT && !textOf(entry.subarray(0, 4096)).includes("\0");
}

export class Documents {
  current = "";
  private readonly menu = byId<HTMLSelectElement>("scripts");
  private readonly own = element("optgroup", { label: "My files" });
  /** What the banner says about the open file, if it is no lesson. */
  private remark = "";

  constructor(
    private readonly files: Files,
    private readonly editor: Editor,
    private readonly onOpen: () => void,
  ) {
    const titleOf = (name: string): string => name[0].toUpperCase() + name.slice(1, -2).replaceAll("_", " ");
    const lessons = LESSONS.map(([name]) => new Option(titleOf(name), LESSON_FOLDER + name));
    this.menu.append(this.own, element("optgroup", { label: "Lessons" }, ...lessons));
    this.menu.onchange = () => this.open(this.menu.value);
    byId("restore").onclick = () => editor.replace(ORIGINALS.get(this.current) ?? "");
  }

  get isLesson(): boolean {
    return ORIGINALS.has(this.current);
  }

  /** Opens what was wanted, or else what this tab had open before a reload, or else what any tab had. */
  start(stored: Iterable<string>, wanted: string | null): void {
    let first = wanted ?? withLocalStorage((storage) => sessionStorage.getItem(OPEN_KEY) ?? storage.getItem(OPEN_KEY));
    // The edits of a lesson that this release lacks go on as a file.
    for (const path of [...stored].filter((name) => name.startsWith(LESSON_FOLDER) && !ORIGINALS.has(name))) {
      const file = this.files.freePath(lastPart(path));
      this.files.write([
        [file, this.files.get(path) ?? null],
        [path, null],
      ]);
      if (first === path) first = file;
    }
    this.open(first && this.canOpen(first) ? first : this.fallback());
  }

  open(path: string, remark = ""): void {
    [this.current, this.remark] = [path, remark];
    withLocalStorage((storage) => [sessionStorage, storage].forEach((place) => place.setItem(OPEN_KEY, path)));
    this.show();
    this.onOpen();
  }

  /** False if it is no text. */
  switchTo(path: string): boolean {
    if (path !== this.current && this.canOpen(path)) this.open(path);
    return path === this.current;
  }

  /** Line 0 leaves the cursor where it was. */
  goTo({ path, line }: Place): void {
    if (!this.switchTo(path)) return announce(`${path} is no short text, so the editor cannot open it.`);
    if (line > 0) this.editor.goTo(line);
    else this.editor.view.focus();
    byId("source").scrollIntoView({ block: "nearest" });
  }

  /** Stores the editor's text. */
  save(): void {
    const { current, editor } = this;
    const entry = this.files.get(current);
    const isOriginal = editor.text === ORIGINALS.get(current);
    const isStored = isOriginal ? entry === undefined : entry instanceof Uint8Array && textOf(entry) === editor.text;
    if (!isStored) this.files.write([[current, isOriginal ? null : bytesOf(editor.text)]]);
  }

  /** The editor stays with a text that gets another name. */
  follow(from: string, to: string): void {
    if (isUnder(this.current, from)) this.current = to + this.current.slice(from.length);
  }

  changed(changes: readonly FileChange[]): void {
    const { current } = this;
    if (current === "") return;
    if (!changes.some(([path]) => path === current)) this.list();
    else if (!this.canOpen(current)) this.open(this.fallback());
    else if (this.editor.name === current) this.show();
    else this.open(current, this.remark);
  }

  /** For a zip of everything, under names that no file has. */
  editedLessons(): [path: string, entry: Entry][] {
    const folder = this.files.freePath("edited_lessons");
    return [...ORIGINALS.keys()].flatMap((path) => {
      const entry = this.files.get(path);
      return entry === undefined ? [] : [[`${folder}/${lastPart(path)}`, entry]];
    });
  }

  private canOpen(path: string): boolean {
    return ORIGINALS.has(path) || isEditable(this.files.get(path));
  }

  private scripts(): string[] {
    return this.files.under("").flatMap(([path, entry]) => (path.endsWith(".m") && entry !== "folder" ? path : []));
  }

  private fallback(): string {
    return [FIRST_SCRIPT, ...this.scripts()].find((path) => this.canOpen(path)) ?? this.files.freePath(FIRST_SCRIPT);
  }

  private show(): void {
    const { current, isLesson } = this;
    const entry = this.files.get(current);
    const isEdited = isLesson && entry !== undefined;
    this.editor.open(current, entry instanceof Uint8Array ? textOf(entry) : (ORIGINALS.get(current) ?? WELCOME));
    this.list();
    byId("banner-text").textContent = isEdited ? "You have edited this lesson." : this.remark;
    byId("banner").hidden = !isEdited && this.remark === "";
    byId("restore").hidden = !isEdited;
  }

  private list(): void {
    const paths = new Set([...this.scripts(), ...(this.isLesson ? [] : [this.current])]);
    if (paths.size === 0) paths.add(this.fallback());
    const sorted = [...paths].sort((a, b) => a.localeCompare(b, undefined, { numeric: true }));
    this.own.replaceChildren(...sorted.map((path) => new Option(path, path)));
    this.menu.value = this.current;
  }
}
