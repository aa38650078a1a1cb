/** The workspace, the files, and the controls of the display. */
import type { Adjustment, Controls, Variable } from "../protocol.js";
import { announce, byId, download, element } from "./dom.js";

const LARGEST_FILE = 200e6;
const MOST_LISTED_FILES = 500;

export function showVariables(variables: readonly Variable[], print: (name: string) => void): void {
  const rows = variables.map(({ name, size, className, preview }) => {
    const button = element("button", { className: "quiet", title: `Print ${name}`, onclick: () => print(name) }, name);
    const cells = [size, className, preview].map((text) => element("td", {}, text));
    return element("tr", {}, element("th", { scope: "row" }, button), ...cells);
  });
  replaceRows(byId("variables"), rows);
}

/** Keeps the keyboard's place, which would otherwise fall back to the start of the page. */
function replaceRows(list: HTMLElement, rows: readonly HTMLElement[]): void {
  const focused = [...list.querySelectorAll("button")].findIndex((button) => button === document.activeElement);
  list.replaceChildren(...rows);
  const buttons = list.querySelectorAll("button");
  buttons[Math.min(focused, buttons.length - 1)]?.focus();
}

function sizeText(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${Math.round(bytes / 1000)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function showFiles(files: ReadonlyMap<string, Uint8Array>, remove: (path: string) => void): void {
  const listed = [...files].sort(([a], [b]) => a.localeCompare(b)).slice(0, MOST_LISTED_FILES);
  const rows = listed.map(([path, bytes]) => {
    const action = (verb: string, text: string, onclick: () => void): HTMLElement =>
      element("button", { className: "quiet", ariaLabel: `${verb} ${path}`, title: verb, onclick }, text);
    return element(
      "li",
      {},
      action("Download", path, () => download(path.slice(path.lastIndexOf("/") + 1), bytes)),
      element("span", {}, sizeText(bytes.length)),
      action("Remove", "×", () => remove(path)),
    );
  });
  replaceRows(byId("files"), rows);
}

/** Takes files from the chooser, and from a drop anywhere on the page. */
export function acceptFiles(put: (name: string, bytes: Uint8Array) => Promise<boolean>): void {
  const add = async (files: readonly File[]): Promise<void> => {
    const refused: string[] = [];
    for (const file of files) {
      // A dropped folder cannot be read.
      const buffer = file.size > LARGEST_FILE ? null : await file.arrayBuffer().catch(() => null);
      if (buffer === null || !(await put(file.name, new Uint8Array(buffer)))) refused.push(file.name);
    }
    if (refused.length === 0) announce(`Added ${files.map(({ name }) => name).join(", ")}.`);
    else announce(`Could not add ${refused.join(", ")}. Only files of up to ${LARGEST_FILE / 1e6} MB fit.`);
  };
  const chooser = byId<HTMLInputElement>("chooser");
  byId("add-files").onclick = () => chooser.click();
  chooser.onchange = () => {
    void add([...(chooser.files ?? [])]);
    chooser.value = "";
  };
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    // The editor would insert the file's text.
    event.stopPropagation();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") void add([...event.dataTransfer.files]);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag, true);
}

export function watchControls(adjust: (adjustment: Adjustment) => void): void {
  byId("controls").oninput = ({ target }) => {
    const control = target as HTMLInputElement;
    const name = control.id as keyof Controls;
    if (!control.validity.valid) return;
    adjust([
      name,
      control.type === "checkbox" ? control.checked : control.type === "number" ? control.valueAsNumber : control.value,
    ]);
  };
}

export function showControls(controls: Controls): void {
  const formats = byId<HTMLSelectElement>("format");
  if (![...formats.options].some(({ value }) => value === controls.format)) formats.append(new Option(controls.format));
  for (const [name, value] of Object.entries(controls)) {
    const control = byId<HTMLInputElement>(name);
    if (typeof value === "boolean") control.checked = value;
    // The answer to the first digit must not replace the second.
    else if (control.type !== "number" || control !== document.activeElement) control.value = String(value);
  }
}
