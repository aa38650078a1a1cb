/** Makes a long list one stop for Tab. The up and down arrows go from item to item. */

const CONTROLS = "button, .stage";

export class TabStop {
  private current: HTMLElement | null = null;

  constructor(
    private readonly list: HTMLElement,
    private readonly itemSelector: string,
  ) {
    list.addEventListener("focusin", ({ target }) => this.choose((target as Element).closest(itemSelector)));
    list.addEventListener("keydown", (event) => {
      const step = event.key === "ArrowDown" ? 1 : event.key === "ArrowUp" ? -1 : 0;
      if (step === 0 || event.defaultPrevented || event.target === list) return;
      const items = [...list.querySelectorAll<HTMLElement>(itemSelector)];
      items[items.indexOf(this.current as HTMLElement) + step]?.focus();
      event.preventDefault();
    });
  }

  /** Call it when the items have changed. The stop stays where the reader left it, or else is the first item. */
  update(): void {
    if (!this.current?.isConnected) this.choose(this.list.querySelector(this.itemSelector));
  }

  /** Call it for a new item that has controls. */
  exclude(item: HTMLElement): void {
    if (item !== this.current) this.mark(item, -1);
  }

  private choose(item: HTMLElement | null): void {
    if (item === null) return;
    if (this.current !== null) this.mark(this.current, -1);
    this.mark((this.current = item), 0);
  }

  private mark(item: HTMLElement, tabIndex: number): void {
    for (const part of [item, ...item.querySelectorAll<HTMLElement>(CONTROLS)]) part.tabIndex = tabIndex;
  }
}
