/** The panel of files and folders. */
import { type Entry, folderOf, isUnder, lastPart, within } from "../entries.js";
import { download, element, quietButton } from "../widgets/dom.js";
import type { Documents } from "./documents.js";
import { type Files, Refusal } from "./files.js";
import { announce, byId, replaceRows } from "./page.js";
import { acceptFiles, downloadZip, entriesOf } from "./transfer.js";

const MOST_ROWS = 500;

function sizeText(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${Math.round(bytes / 1000)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** A folder comes just before what is in it, and `a2` before `a10`. */
function byPath([a]: [string, Entry], [b]: [string, Entry]): number {
  const [left, right] = [a.split("/"), b.split("/")];
  const k = left.findIndex((part, i) => part !== right[i]);
  if (k < 0 || k >= right.length) return left.length - right.length;
  return left[k].localeCompare(right[k], undefined, { numeric: true }) || (left[k] < right[k] ? -1 : 1);
}

/** False if the action was refused, which the reader is told. */
async function attempt(action: () => unknown): Promise<boolean> {
  try {
    await action();
    return true;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    announce(error.message);
    return false;
  }
}

export class FileList {
  /** The interpreter's current folder. */
  private directory = "";
  private readonly expanded = new Set([""]);

  /** `enter` makes a folder the current one. */
  constructor(
    private readonly files: Files,
    private readonly documents: Documents,
    private readonly enter: (folder: string) => void,
  ) {
    byId("new-file").onclick = () =>
      this.askName("Name of the new file", files.freePath(within(this.folder, "untitled.m")), (name) => {
        const path = lastPart(name).includes(".") || name.endsWith("/") ? name : `${name}.m`;
        files.create(path, new Uint8Array(0));
        documents.goTo({ path, line: 1 });
      });
    byId("new-folder").onclick = () =>
      this.askName("Name of the new folder", files.freePath(within(this.folder, "folder")), (path) => {
        files.create(path, "folder");
        this.reveal(path);
      });
    byId("download-all").onclick = () =>
      downloadZip("octavo-files", [...files.under(""), ...documents.editedLessons()]);
    byId("undo").onclick = () => {
      announce(`Undid ${files.lastAction}.`);
      void attempt(() => files.undo());
      this.update();
      if (byId("undo").hidden) byId("new-file").focus();
    };
    acceptFiles((chosen) => void attempt(() => this.add(chosen)));
  }

  /** Where new files go. What is outside the home directory is not kept, so they never go there. */
  private get folder(): string {
    return this.directory.startsWith("/") ? "" : this.directory;
  }

  showDirectory(directory: string): void {
    if (directory !== this.directory) this.reveal((this.directory = directory));
  }

  /** Opens a folder, and those around it. */
  reveal(folder: string): void {
    for (let path = folder; path !== ""; path = folderOf(path)) this.expanded.add(path);
    this.update();
  }

  update(): void {
    const { files, directory, expanded } = this;
    const isShown = (path: string): boolean => path === "" || (expanded.has(folderOf(path)) && isShown(folderOf(path)));
    const shown = files
      .under("")
      .filter(([path]) => isShown(path))
      .sort(byPath);
    const rows = shown.slice(0, MOST_ROWS).map(([path, entry]) => this.row(path, entry));
    if (shown.length > MOST_ROWS) rows.push(element("li", {}, `and ${shown.length - MOST_ROWS} more`));
    replaceRows(byId("files"), rows);
    byId("folder").textContent = directory && `· current folder ${directory}`;
    Object.assign(byId("undo"), { hidden: files.lastAction === undefined, title: `Undo ${files.lastAction}` });
  }

  private row(path: string, entry: Entry): HTMLElement {
    const { files, documents } = this;
    const name = lastPart(path);
    const save = (): void =>
      entry === "folder"
        ? downloadZip(
            name,
            files.under(path).map(([inner, data]) => [name + inner.slice(path.length), data]),
          )
        : download(name, files.get(path) as Uint8Array);
    const main =
      entry === "folder"
        ? quietButton(`${this.expanded.has(path) ? "▾" : "▸"} ${name}`, `Folder ${path}`, () => this.toggle(path))
        : quietButton(name, `Open ${path}`, () => documents.goTo({ path, line: 0 }));
    if (entry === "folder") main.ariaExpanded = String(this.expanded.has(path));
    main.ariaCurrent = String(path === documents.current);
    main.style.marginLeft = `${2 * (path.split("/").length - 1)}ch`;
    return element(
      "li",
      {},
      main,
      element("span", {}, entry === "folder" ? "" : sizeText(entry.length)),
      quietButton("✎", `Rename ${path}`, () =>
        this.askName(`New name of ${path}`, path, (to) => {
          files.rename(path, to);
          this.reveal(folderOf(to));
        }),
      ),
      quietButton("↓", `Download ${path}`, save),
      quietButton("×", `Delete ${path}`, () => {
        files.remove(path);
        announce(`Deleted ${path}. Undo brings it back.`);
      }),
    );
  }

  /** Opening a folder goes into it, and closing it leaves it. */
  private toggle(folder: string): void {
    if (!this.expanded.delete(folder)) {
      this.expanded.add(folder);
      this.enter(folder);
    } else if (isUnder(this.directory, folder)) this.enter(folderOf(folder));
    this.update();
  }

  private async add(chosen: readonly File[]): Promise<void> {
    const { folder } = this;
    const names = chosen.map(({ name }) => name).join(", ");
    if (names === "") return;
    const replaced = this.files.add(`adding ${names}`, await entriesOf(chosen, folder));
    const where = folder ? ` to ${folder}` : this.directory ? " to the home folder" : "";
    const more =
      replaced.length > 0
        ? ` That replaced ${replaced.slice(0, 5).join(", ")}${replaced.length > 5 ? " and more" : ""}; Undo takes it back.`
        : "";
    announce(`Added ${names}${where}.${more}`);
  }

  /** The name is a path from the home directory, so renaming can also move. */
  private askName(label: string, proposal: string, use: (path: string) => void): void {
    const [form, field] = [byId("naming"), byId<HTMLInputElement>("name")];
    const opener = document.activeElement as HTMLElement;
    const close = (): void => {
      if (form.matches(":focus-within")) (opener.isConnected ? opener : byId("new-file")).focus();
      form.hidden = true;
    };
    form.hidden = false;
    Object.assign(field, { value: proposal, ariaLabel: label, title: label }).focus();
    field.setSelectionRange(proposal.lastIndexOf("/") + 1, proposal.search(/(\.[^./]*)?$/));
    byId("cancel-naming").onclick = close;
    form.onkeydown = ({ key }) => void (key === "Escape" && close());
    form.onsubmit = (event) => {
      event.preventDefault();
      announce("");
      void attempt(() => use(field.value.trim())).then((isDone) => isDone && close());
    };
    // Without this wish, a browser may drop the files when it is short of room.
    void navigator.storage?.persist?.().catch(() => undefined);
  }
}
