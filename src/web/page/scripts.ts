/** The scripts that the editor can show: the reader's own, the lessons, and a shared one. Each keeps its own edits. */
import { announce, byId, element } from "./dom.js";
import type { Editor } from "./editor.js";
import { fragmentOf, holdsScript, scriptIn } from "./link.js";

/** The build fills this in from examples/. */
declare const LESSONS: readonly (readonly [name: string, text: string])[];

const OWN = "own";
const WELCOME = `% Press Run, then click a printed value to have it explained.
total = 0.1 + 0.2
wide = [0.00002 731.25]

t = linspace(0, 4 * pi, 200);
plot(t, exp(-t / 5) .* cos(2 * t), "linewidth", 1.5);
title("A damped wave");
`;

// Browsers keep one storage for a whole origin, and later releases must find these keys.
const CURRENT_KEY = "octavo:current";
const textKey = (script: string): string => `octavo:text:${script}`;

function stored(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

function store(key: string, value: string | null): boolean {
  try {
    if (value === null) localStorage.removeItem(key);
    else localStorage.setItem(key, value);
    return true;
  } catch {
    return false;
  }
}

function setFragment(fragment: string): void {
  if (location.hash !== fragment) history.replaceState(null, "", location.pathname + location.search + fragment);
}

export class Scripts {
  private readonly menu = byId<HTMLSelectElement>("scripts");
  /** By key: `OWN`, a lesson's file name, or a shared script's fragment. */
  private readonly originals = new Map([[OWN, WELCOME], ...LESSONS]);
  /** The edits that the browser refused to store. */
  private readonly unsaved = new Map<string, string>();
  private current = OWN;

  constructor(private readonly editor: Editor) {
    const titleOf = (name: string): string => name[0].toUpperCase() + name.slice(1, -2).replaceAll("_", " ");
    const lessons = LESSONS.map(([name]) => new Option(titleOf(name), name));
    this.menu.append(new Option("My script", OWN), element("optgroup", { label: "Lessons" }, ...lessons));
    this.menu.onchange = () => this.open(this.menu.value);
    byId("restore").onclick = () => editor.replace(this.originals.get(this.current) ?? "");
    addEventListener("hashchange", () => void this.followLink(location.hash));

    const { hash } = location;
    const last = stored(CURRENT_KEY) ?? OWN;
    this.show(this.originals.has(last) ? last : OWN);
    void this.followLink(hash || last);
  }

  edited(text: string): void {
    const { current } = this;
    const isStored = store(textKey(current), text === this.originals.get(current) ? null : text);
    if (isStored) this.unsaved.delete(current);
    else {
      this.unsaved.set(current, text);
      announce("This browser will not keep the script after a reload.");
    }
    // After Share, the address would bring the older text back at a reload.
    this.remember();
    this.updateBanner();
  }

  async share(): Promise<void> {
    const { text } = this.editor;
    try {
      const fragment = await fragmentOf(text);
      if (holdsScript(this.current)) this.openShared(fragment, text);
      setFragment(fragment);
    } catch (error) {
      return announce((error as Error).message);
    }
    try {
      await navigator.clipboard.writeText(location.href);
      announce("The link is copied.");
    } catch {
      announce("The link is in the address bar.");
    }
  }

  private async followLink(fragment: string): Promise<void> {
    if (!holdsScript(fragment)) return;
    const text = await scriptIn(fragment);
    if (text === null) announce("The script in this link is damaged or too long.");
    else this.openShared(fragment, text);
  }

  private openShared(fragment: string, text: string): void {
    this.originals.set(fragment, text);
    const option = this.menu.querySelector<HTMLOptionElement>(".shared") ?? element("option", { className: "shared" });
    this.menu.prepend(Object.assign(option, { value: fragment, text: "Shared script" }));
    this.open(fragment);
  }

  private open(key: string): void {
    this.show(key);
    this.remember();
  }

  private remember(): void {
    store(CURRENT_KEY, this.current);
    setFragment(holdsScript(this.current) ? this.current : "");
  }

  private show(key: string): void {
    this.current = this.menu.value = key;
    this.editor.open(this.unsaved.get(key) ?? stored(textKey(key)) ?? this.originals.get(key) ?? "");
    this.updateBanner();
  }

  private updateBanner(): void {
    const { current } = this;
    const isShared = holdsScript(current);
    const isEdited = current !== OWN && this.editor.text !== this.originals.get(current);
    byId("banner").hidden = !isShared && !isEdited;
    byId("restore").hidden = !isEdited;
    byId("banner-text").textContent = isEdited
      ? `You have edited this ${isShared ? "shared script" : "lesson"}.`
      : "This script came with the link. It runs only when you press Run.";
  }
}
