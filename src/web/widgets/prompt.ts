/** The line under the output, for commands and for a script's questions. */
import { element } from "./dom.js";
import type { Completer } from "./editor.js";
import { syntaxProblem } from "./syntax.js";

const MOST_CANDIDATES = 60;
const LONGEST_PROMPT = 200;

export interface PromptEvents {
  /** False if the command cannot run now. */
  command(code: string): boolean;
  complete: Completer;
  list(candidates: string): void;
}

function commonStart([first, ...others]: readonly string[]): string {
  let length = 0;
  while (length < first.length && others.every((other) => other[length] === first[length])) length++;
  return first.slice(0, length);
}

export class Prompt {
  private readonly field = element("textarea", {
    id: "command",
    rows: 1,
    spellcheck: false,
    autocapitalize: "off",
    autocomplete: "off",
    enterKeyHint: "send",
  });
  private readonly sign = element("label", { id: "sign", htmlFor: "command" });
  readonly node = element("div", { id: "prompt" }, this.sign, this.field);
  private readonly history: string[] = [];
  private place = 0;
  private draft = "";
  private question: { readonly isCommand: boolean; answer(line: string): void } | null = null;
  /** Tab completes once after typing. The next moves on, so that the keyboard is never trapped. */
  private mayComplete = false;

  constructor(private readonly events: PromptEvents) {
    this.field.setAttribute("autocorrect", "off");
    this.endQuestion();
    this.field.onkeydown = (event) => {
      if (!event.isComposing && this.handles(event)) event.preventDefault();
    };
    this.field.oninput = () => {
      this.mayComplete = true;
      this.fit();
    };
    this.field.onblur = () => (this.mayComplete = false);
  }

  focus(): void {
    this.field.focus();
  }

  /** The next line goes to `answer`. */
  ask(prompt: string, isCommand: boolean, answer: (line: string) => void): void {
    const shown = prompt.trim().slice(-LONGEST_PROMPT);
    this.question = { isCommand, answer };
    this.label(shown || "?", shown || "Input");
  }

  endQuestion(): void {
    this.question = null;
    this.label(">>", "Command");
  }

  private label(sign: string, name: string): void {
    this.sign.textContent = sign;
    this.node.classList.toggle("asking", this.question !== null);
    this.field.ariaLabel = name;
    this.field.placeholder = this.question?.isCommand === false ? "Type your answer" : "Type a command";
  }

  private handles({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    const { value, selectionStart, selectionEnd } = this.field;
    if (key === "Escape" || (key === "c" && ctrlKey && selectionStart === selectionEnd)) return this.cancel();
    if (shiftKey || ctrlKey || metaKey || altKey) return false;
    const before = value.slice(0, selectionStart);
    if (key === "Enter") return this.submit(value);
    if (key === "ArrowUp" && !before.includes("\n")) return this.recall(-1);
    if (key === "ArrowDown" && !value.includes("\n", selectionStart)) return this.recall(1);
    if (key !== "Tab" || !this.mayComplete || this.question || !/[\w./]$/.test(before)) return false;
    this.mayComplete = false;
    void this.complete(before);
    return true;
  }

  /** As in a terminal, the unfinished command is dropped. */
  private cancel(): boolean {
    if (this.field.value === "") return false;
    this.place = this.history.length;
    this.show("");
    return true;
  }

  private submit(text: string): boolean {
    const { question, history } = this;
    const isCommand = (question?.isCommand ?? true) && text.trim() !== "";
    if (isCommand && syntaxProblem(text) === "incomplete") return false;
    if (question !== null) question.answer(text);
    else if (isCommand && !this.events.command(text)) return true;
    if (isCommand && text !== history.at(-1)) history.push(text);
    this.place = history.length;
    this.show("");
    return true;
  }

  private recall(step: number): boolean {
    const { history } = this;
    const place = this.place + step;
    if (place < 0 || place > history.length) return false;
    if (this.place === history.length) this.draft = this.field.value;
    this.place = place;
    this.show(history[place] ?? this.draft);
    return true;
  }

  private async complete(before: string): Promise<void> {
    const { field, events } = this;
    const { value } = field;
    const [candidates, word] = (await events.complete(before.slice(before.lastIndexOf("\n") + 1))) ?? [[], ""];
    if (candidates.length === 0 || field.value !== value) return;
    field.setRangeText(commonStart(candidates), before.length - word.length, before.length, "end");
    const more = candidates.length > MOST_CANDIDATES ? "  ..." : "";
    if (candidates.length > 1) events.list(candidates.slice(0, MOST_CANDIDATES).join("  ") + more);
  }

  private show(text: string): void {
    this.mayComplete = false;
    this.field.value = text;
    this.fit();
  }

  private fit(): void {
    this.field.rows = Math.min(this.field.value.split("\n").length, 8);
  }
}
