/** A report as one HTML file that needs no other. */
import { KEYWORDS } from "../../../grammar/tokens.js";
import type { Runtime } from "../../interpreter/declare.js";
import { fromUnicode } from "../../values/index.js";
import type * as Formulas from "./formulas.part.js";
import { type Block, type Span, spansOf } from "./markup.js";
import { type Part, type Report, escapeHtml, snippet, snippetScript } from "./report.js";

const STYLE = `body { max-width: 50rem; margin: 2rem auto; padding: 0 1rem; font: 1rem/1.5 system-ui, sans-serif; color: #1c1c1c; background: #fff; }
h1, h2 { line-height: 1.2; }
h2 { margin-top: 2rem; }
pre, octavo-snippet:not(:defined) { display: block; margin: 1rem 0; padding: 0.6rem 0.8rem; overflow-x: auto; white-space: pre; font: 0.9rem/1.35 ui-monospace, monospace; }
.oct-code, .pre-code, octavo-snippet:not(:defined) { background: #f4f5f7; border-radius: 4px; }
.oct-code-output { border-left: 3px solid #d5d8dd; }
.error { color: #b3261e; }
.comment { color: #2a7038; }
.string { color: #8a2b9b; }
.keyword { color: #1a4fba; }
img { display: block; max-width: 100%; margin: 1rem 0; }
math.tml-display { margin: 0.8rem 0; padding: 0.2rem 0; overflow: auto hidden; }
@media print { pre { white-space: pre-wrap; } }`;

/** A comment, a string or a word. A quote that follows a value is a transpose. */
const TOKEN =
  /(^[ \t]*[%#]\{[ \t]*$[^]*?^[ \t]*[%#]\}[ \t]*$|[%#].*)|("(?:[^"\\\n]|\\.)*"|(?<![\w)\]}.'])'(?:[^'\n]|'')*')|(?<![\w.])[A-Za-z_]\w*|[&<>"]/gm;

function highlighted(code: string): string {
  return code.replace(TOKEN, (token, comment?: string, quoted?: string) => {
    const kind = comment ? "comment" : quoted ? "string" : KEYWORDS.has(token) ? "keyword" : null;
    return kind === null ? escapeHtml(token) : `<span class="${kind}">${escapeHtml(token)}</span>`;
  });
}

/** Browsers drop a line end that directly follows the tag, so one that belongs to the text is doubled. */
const pre = (classes: string, html: string): string => `<pre class="${classes}">${html.replace(/^\n/, "\n\n")}</pre>`;

class HtmlWriter {
  private formulas: typeof Formulas | null = null;

  constructor(
    private readonly report: Report,
    private readonly runtime: Runtime,
  ) {}

  page(): string {
    const { title, introduction, parts, runnable } = this.report;
    const headings = parts.map((part) => this.inline(part.title, true));
    const contents = headings.flatMap((heading, i) =>
      heading ? [`<li><a href="#section-${i + 1}">${heading}</a></li>`] : [],
    );
    const body = [
      `<h1>${this.inline(title, true)}</h1>`,
      ...introduction.map((block) => this.block(block)),
      contents.length > 0 ? `<nav>\n<h2>Contents</h2>\n<ul>\n${contents.join("\n")}\n</ul>\n</nav>` : "",
      ...parts.flatMap((part, i) => [
        headings[i] && `<h2 id="section-${i + 1}">${headings[i]}</h2>`,
        ...this.part(part),
      ]),
    ];
    const head = [
      '<meta charset="utf-8">',
      '<meta name="viewport" content="width=device-width, initial-scale=1">',
      `<title>${escapeHtml(title)}</title>`,
      `<style>\n${this.formulas?.STYLE ?? ""}${STYLE}\n</style>`,
      runnable && snippetScript(runnable),
    ];
    const lines = ["<!doctype html>", "<html>", "<head>", ...head, "</head>", "<body>", ...body, "</body>", "</html>"];
    return `${lines.filter(Boolean).join("\n")}\n`;
  }

  private part({ blocks, code, output, error, pictures }: Part): string[] {
    const { report } = this;
    return [
      ...blocks.map((block) => this.block(block)),
      code && (report.runnable ? snippet(code) : pre("oct-code", highlighted(code))),
      output && pre("oct-code-output", escapeHtml(output)),
      error && pre("oct-code-output error", escapeHtml(error)),
      ...pictures.map(
        (picture) => `<img src="${report.addressOfFigure(picture)}" width="${picture.width}" alt="Figure">`,
      ),
    ];
  }

  private block(block: Block): string {
    switch (block.kind) {
      case "paragraph":
        return `<p>${this.inline(block.text)}</p>`;
      case "preformatted":
        return pre("pre-text", escapeHtml(block.text));
      case "code":
        return pre("pre-code", highlighted(block.text));
      case "html":
        return block.text;
      case "latex":
        return "";
      case "image":
        return `<img src="${escapeHtml(this.report.addressOfImage(block.source))}" alt="${escapeHtml(block.source)}">`;
      case "list": {
        const tag = block.isNumbered ? "ol" : "ul";
        return `<${tag}>\n${block.items.map((item) => `<li>${this.inline(item)}</li>\n`).join("")}</${tag}>`;
      }
    }
  }

  private inline(text: string, isTitle = false): string {
    return this.spans(spansOf(text, isTitle));
  }

  private spans(spans: readonly Span[]): string {
    return spans.map((span) => this.span(span)).join("");
  }

  private span(span: Span): string {
    switch (span.kind) {
      case "text":
        return escapeHtml(span.text);
      case "mono":
        return `<code>${escapeHtml(span.text)}</code>`;
      case "bold":
        return `<b>${this.spans(span.spans)}</b>`;
      case "italic":
        return `<i>${this.spans(span.spans)}</i>`;
      case "link":
        return `<a href="${escapeHtml(span.address)}">${escapeHtml(span.text)}</a>`;
      default:
        return this.formula(span.text, span.kind === "displayed formula");
    }
  }

  private formula(latex: string, isDisplayed: boolean): string {
    this.formulas ??= this.runtime.host.loadPart("formulas") as typeof Formulas;
    try {
      return this.formulas.toMathMl(latex, isDisplayed);
    } catch (error) {
      const reason = (error as Error).message.trim();
      this.runtime.warn("octavo:publish", fromUnicode(`publish: cannot typeset the formula '${latex}': ${reason}`));
      return `<code class="error">${escapeHtml(latex)}</code>`;
    }
  }
}

export const toHtml = (report: Report, runtime: Runtime): string => new HtmlWriter(report, runtime).page();
