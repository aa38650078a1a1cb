/** A value in the output, which opens its explanation when it is clicked. */
import { element } from "./dom.js";

const FORGOTTEN = "This value is no longer kept. Print it again to have it explained.";
const WAITING = "The explanation follows when the script has ended.";
/** Milliseconds after which the worker is taken to be busy. */
const BUSY_AFTER = 300;

export class PrintedValue {
  /** Not a button element, whose text could not be selected. */
  readonly button = element("span", {
    className: "value",
    role: "button",
    tabIndex: -1,
    ariaExpanded: "false",
    title: "Why does it print like this?",
  });
  private readonly lineEnds = new Text();
  private explanation: HTMLElement | null = null;
  readonly node = element("span", {}, this.button, this.lineEnds);

  constructor(
    text: string,
    private readonly explain: () => Promise<string | null>,
  ) {
    this.redraw(text);
    this.button.onclick = () => {
      const selection = getSelection();
      if (!selection || selection.isCollapsed || !this.button.contains(selection.anchorNode)) this.toggle();
    };
    this.button.onkeydown = (event) => {
      if ((event.key !== "Enter" && event.key !== " ") || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      this.toggle();
    };
  }

  redraw(text: string): void {
    const body = text.trimEnd();
    this.button.textContent = body;
    this.lineEnds.data = text.slice(body.length);
    void this.fill();
  }

  private toggle(): void {
    this.explanation?.remove();
    this.explanation = this.explanation ? null : element("div", { className: "explanation", role: "note" });
    this.button.ariaExpanded = String(this.explanation !== null);
    void this.fill().then(() => this.explanation?.scrollIntoView({ block: "nearest" }));
  }

  private async fill(): Promise<void> {
    const { explanation } = this;
    if (explanation === null) return;
    const show = (text: string): void => {
      explanation.textContent = text.trimEnd();
      if (explanation === this.explanation) this.node.append(explanation);
    };
    const timer = setTimeout(show, BUSY_AFTER, WAITING);
    const text = await this.explain();
    clearTimeout(timer);
    show(text ?? FORGOTTEN);
  }
}
