/** The fixed parts of the playground's page. */

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function announce(text: string): void {
  byId("status").textContent = text;
}

/** Keeps the keyboard's place, which would otherwise fall back to the start of the page. */
export function replaceRows(list: HTMLElement, rows: readonly HTMLElement[]): void {
  const focused = [...list.querySelectorAll("button")].findIndex((button) => button === document.activeElement);
  list.replaceChildren(...rows);
  const buttons = list.querySelectorAll("button");
  if (focused >= 0)
    (buttons[Math.min(focused, buttons.length - 1)] ?? list.closest("section")?.querySelector("button"))?.focus();
}
