/** Small helpers for the page. Strings always become text nodes, never markup. */

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<Omit<HTMLElementTagNameMap[K], "innerHTML" | "outerHTML">> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A small button whose text is a sign or a short word, and whose name says all. */
export function quietButton(text: string, name: string, onclick: () => void): HTMLButtonElement {
  return element("button", { type: "button", className: "quiet", ariaLabel: name, title: name, onclick }, text);
}

export function download(name: string, contents: string | Uint8Array | Blob): void {
  // Of this type, a browser would never open the file as a page of this site.
  const href = URL.createObjectURL(new Blob([contents as BlobPart], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Unlike a style element, this is allowed under any content security policy. */
export function styleSheet(text: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}
