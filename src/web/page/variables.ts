/** The list of variables. */
import type { Variable } from "../protocol.js";
import { element } from "../widgets/dom.js";
import { byId, replaceRows } from "./page.js";

export function showVariables(variables: readonly Variable[], print: (name: string) => void): void {
  const rows = variables.map(({ name, size, className, preview }) => {
    const button = element("button", { className: "quiet", title: `Print ${name}`, onclick: () => print(name) }, name);
    const cells = [size, className, preview].map((text) => element("td", { title: text }, text));
    return element("tr", {}, element("th", { scope: "row" }, button), ...cells);
  });
  replaceRows(byId("variables"), rows);
}
