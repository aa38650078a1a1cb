import { treeOf } from "../../src/builtins/plots/state.js";
import { layOut } from "../../src/graphics/layout/figure.js";
import { snapshot } from "../../src/graphics/model/snapshot.js";
import { start } from "../support/octavo.js";

/** The primitives of the first figure that the code makes, out of their clipping groups. */
export function drawn(code: string) {
  const { interpreter, run } = start();
  run(code);
  const drawing = layOut(snapshot(treeOf(interpreter).root.children[0]));
  const items = drawing.items.flatMap((item) => (item.kind === "clipped" ? item.items : item));
  const texts = items
    .filter((item) => item.kind === "text")
    .map((item) => ({ ...item, text: item.runs.map((part) => part.text).join("") }));
  return { ...drawing, items, texts };
}

/** Runs the code, and reads files as byte strings. */
export function session(code: string, overrides = {}) {
  const started = start();
  Object.assign(started.host, overrides);
  const stdout = started.run(code);
  const read = (name: string) => Buffer.from(started.host.files.readFile(`/home/${name}`)).toString("latin1");
  return { ...started, stdout, read };
}
