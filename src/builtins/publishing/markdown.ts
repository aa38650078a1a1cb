/** A report as Markdown, with formulas between dollar signs as GitHub and Jupyter read them. */
import { type Block, type Span, spansOf } from "./markup.js";
import { type Part, type Report, snippet, snippetScript } from "./report.js";

/** Text that no reader of Markdown takes for markup or for HTML. */
function escaped(text: string): string {
  return text
    .replace(/[\\`*_[\]<>&|$~#]/g, "\\$&")
    .replace(/^( *)([-+=])/gm, "$1\\$2")
    .replace(/^( *\d+)([.)])(?= |$)/gm, "$1\\$2");
}

/** A run of backquotes that is longer than any in the text. */
function fenceFor(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

function fenced(text: string, language: string): string {
  const fence = fenceFor(text, 3);
  return text && `${fence}${language}\n${text.replace(/\n+$/, "")}\n${fence}`;
}

const destination = (address: string): string =>
  address.replace(/[\s()<>\\]/g, (c) => (/[()]/.test(c) ? `\\${c}` : encodeURI(c)));

function spanText(span: Span): string {
  switch (span.kind) {
    case "text":
      return escaped(span.text);
    case "mono": {
      const [fence, space] = [fenceFor(span.text, 1), span.text.includes("`") ? " " : ""];
      return fence + space + span.text + space + fence;
    }
    case "bold":
      return `**${span.spans.map(spanText).join("")}**`;
    case "italic":
      return `_${span.spans.map(spanText).join("")}_`;
    case "link":
      return `[${escaped(span.text)}](${destination(span.address)})`;
    default: {
      // A space means nothing to LaTeX, and keeps a reader that knows no formulas from seeing a tag.
      const latex = span.text.replace(/<(?=\S)/g, "< ");
      return span.kind === "formula" ? `$${latex}$` : `$$${latex}$$`;
    }
  }
}

const inline = (text: string, isTitle = false): string => spansOf(text, isTitle).map(spanText).join("");

function blockText(block: Block, report: Report): string {
  switch (block.kind) {
    case "paragraph":
      return inline(block.text);
    case "preformatted":
      return fenced(block.text, "text");
    case "code":
      return fenced(block.text, "octave");
    case "html":
      return block.text;
    case "latex":
      return "";
    case "image":
      return `![${escaped(block.source)}](${destination(report.addressOfImage(block.source))})`;
    case "list":
      return block.items.map((item, i) => `${block.isNumbered ? `${i + 1}.` : "-"} ${inline(item)}`).join("\n");
  }
}

/** Within a `div` on one line, Markdown leaves the code alone. */
const runnableCode = (code: string): string => `<div>${snippet(code).replaceAll("\n", "&#10;")}</div>`;

function partTexts({ title, blocks, code, output, error, pictures }: Part, report: Report): string[] {
  return [
    title && `## ${inline(title, true)}`,
    ...blocks.map((block) => blockText(block, report)),
    code && (report.runnable ? runnableCode(code) : fenced(code, "octave")),
    fenced(output, "text"),
    fenced(error, "text"),
    ...pictures.map((picture) => `![Figure](${destination(report.addressOfFigure(picture))})`),
  ];
}

export function toMarkdown(report: Report): string {
  const { title, introduction, parts, runnable } = report;
  const texts = [
    `# ${inline(title, true)}`,
    ...introduction.map((block) => blockText(block, report)),
    ...parts.flatMap((part) => partTexts(part, report)),
    runnable && snippetScript(runnable),
  ];
  return `${texts.filter(Boolean).join("\n\n")}\n`;
}
