/** Files that come from the reader's computer and go to it, one by one or as a zip. */
import { readZip, writeZip } from "../../storage/archives/zip.js";
import * as deflate from "../../storage/deflate.part.js";
import type { Services } from "../../storage/format.js";
import { decodeText } from "../../text/encoding.js";
import { fromUnicode, textToBytes, toUnicode } from "../../values/bytes.js";
import { type Entry, within } from "../entries.js";
import { download } from "../widgets/dom.js";
import { Refusal } from "./files.js";
import { byId } from "./page.js";

const LARGEST_FILE = 200e6;
const SERVICES: Services = { loadPart: () => deflate, poll: () => undefined, warn: () => undefined };

type Named = readonly [path: string, entry: Entry];

export function downloadZip(name: string, entries: readonly Named[]): void {
  const members = entries.map(([path, entry]) => ({
    ...(entry === "folder"
      ? ({ name: fromUnicode(`${path}/`), kind: "directory", bytes: new Uint8Array(0), mode: 0o755 } as const)
      : ({ name: fromUnicode(path), kind: "file", bytes: entry, mode: 0o644 } as const)),
    modified: Date.now(),
  }));
  download(`${name}.zip`, writeZip(members, SERVICES));
}

function unzipped(name: string, archive: Uint8Array): Named[] {
  try {
    return readZip(archive, SERVICES)
      .filter((member) => member.kind !== "other" && !/^__MACOSX\/|^\.\/$/.test(member.name))
      .map((member) => [
        toUnicode(decodeText(textToBytes(member.name))).replace(/^\.\/|\/$/g, ""),
        member.kind === "directory" ? "folder" : member.bytes.slice(),
      ]);
  } catch (error) {
    throw new Refusal(`${name} cannot be unpacked: ${toUnicode((error as Error).message)}.`);
  }
}

/** What the chosen files would add to a folder. */
export async function entriesOf(chosen: readonly File[], folder: string): Promise<Named[]> {
  const read = async (file: File): Promise<Named[]> => {
    if (file.size > LARGEST_FILE) throw new Refusal(`${file.name} is larger than ${LARGEST_FILE / 1e6} MB.`);
    const buffer = await file.arrayBuffer().catch(() => null);
    if (buffer === null) throw new Refusal(`${file.name} cannot be read. To add a folder, make a zip file of it.`);
    return /\.zip$/i.test(file.name)
      ? unzipped(file.name, new Uint8Array(buffer))
      : [[file.name, new Uint8Array(buffer)]];
  };
  return (await Promise.all(chosen.map(read))).flat().map(([path, entry]) => [within(folder, path), entry]);
}

/** Takes files from the chooser, and from a drop anywhere on the page. */
export function acceptFiles(add: (files: readonly File[]) => void): void {
  const chooser = byId<HTMLInputElement>("chooser");
  byId("add-files").onclick = () => chooser.click();
  chooser.onchange = () => {
    add([...(chooser.files ?? [])]);
    chooser.value = "";
  };
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    // The editor would insert the file's text.
    event.stopPropagation();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") add([...event.dataTransfer.files]);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag, true);
}
