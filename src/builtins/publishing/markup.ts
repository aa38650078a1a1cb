/** The markup of a section's text. */
import { OCTAVE_VERSION } from "../../interpreter/version.js";

export type Block =
  | { readonly kind: "paragraph" | "preformatted" | "code" | "html" | "latex"; readonly text: string }
  | { readonly kind: "list"; readonly isNumbered: boolean; readonly items: readonly string[] }
  | { readonly kind: "image"; readonly source: string };

export type Span =
  | { readonly kind: "text" | "mono" | "formula" | "displayed formula"; readonly text: string }
  | { readonly kind: "bold" | "italic"; readonly spans: readonly Span[] }
  | { readonly kind: "link"; readonly text: string; readonly address: string };

function blockOf(lines: readonly string[], include: (file: string) => string): Block {
  const text = lines.join("\n");
  const image = /^<<(.+)>>$/.exec(text);
  if (image) return { kind: "image", source: image[1].trim() };
  const included = /^<include>(.+)<\/include>$/.exec(text);
  if (included) return { kind: "code", text: include(included[1].trim()).trimEnd() };
  if (lines.every((line) => line.startsWith("  "))) return { kind: "code", text: text.replace(/^ {2}/gm, "") };
  if (lines.every((line) => line.startsWith(" "))) return { kind: "preformatted", text: text.replace(/^ /gm, "") };
  if (!/^[*#] /.test(text)) return { kind: "paragraph", text };
  const isNumbered = text[0] === "#";
  return { kind: "list", isNumbered, items: text.slice(2).split(isNumbered ? "\n# " : "\n* ") };
}

/** Blank lines part the blocks, except between the tags `<html>` or `<latex>` and their ends. */
export function blocksOf(lines: readonly string[], include: (file: string) => string): Block[] {
  const blocks: Block[] = [];
  const rawEnd = (at: number): number =>
    /^<(html|latex)>$/.test(lines[at]) ? lines.indexOf(lines[at].replace("<", "</"), at) : -1;
  for (let at = 0; at < lines.length;) {
    const [start, end] = [at, rawEnd(at)];
    if (end >= 0) {
      blocks.push({ kind: lines[at] === "<html>" ? "html" : "latex", text: lines.slice(at + 1, end).join("\n") });
      at = end + 1;
    } else if (lines[at] === "") at++;
    else {
      while (at < lines.length && lines[at] !== "" && rawEnd(at) < 0) at++;
      blocks.push(blockOf(lines.slice(start, at), include));
    }
  }
  return blocks;
}

/** The marks of style count only at the edges of words, so that `a_b_c` and `2*3*4` stay as they are. */
const SPAN = new RegExp(
  [
    /\$\$(?<displayed>[^]+?)\$\$/,
    /\$(?<formula>[^\s$](?:[^$]*[^\s$])?)\$(?!\d)/,
    /(?<![\w|])\|(?<mono>[^\s|](?:[^|]*[^\s|])?)\|(?![\w|])/,
    /(?<![\w*])\*(?<bold>[^\s*](?:[^*]*[^\s*])?)\*(?![\w*])/,
    /(?<!\w)_(?<italic>[^\s_](?:[^]*?[^\s_])??)_(?!\w)/,
    // Only these schemes and the names of files make links, so that `a <b and c> d` is text.
    /<(?<address>(?:https?|ftp|mailto|octave):[^\s<>]+|[\w./-]+\.[A-Za-z]\w*(?:#[\w-]+)?)(?:\s+(?<label>[^<>]+))?>/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

const plain = (text: string): Span => ({ kind: "text", text: text.replaceAll("(TM)", "™").replaceAll("(R)", "®") });

function linkTo(address: string, label: string | undefined): Span {
  const name = /^octave:(.+)/.exec(address)?.[1];
  if (name === undefined) return { kind: "link", address, text: label ?? address };
  return { kind: "link", address: `https://octave.org/doc/v${OCTAVE_VERSION}/XREF${name}.html`, text: label ?? name };
}

/** A title has no links, since the list of contents makes a link of it. */
export function spansOf(text: string, isTitle = false): Span[] {
  const spans: Span[] = [];
  let done = 0;
  for (const match of text.matchAll(SPAN)) {
    const {
      displayed,
      formula,
      mono,
      bold,
      italic,
      address = "",
      label,
    } = match.groups as Partial<Record<string, string>>;
    spans.push(plain(text.slice(done, match.index)));
    done = match.index + match[0].length;
    if (displayed) spans.push({ kind: "displayed formula", text: displayed.trim() });
    else if (formula) spans.push({ kind: "formula", text: formula });
    else if (mono) spans.push({ kind: "mono", text: mono });
    else if (bold) spans.push({ kind: "bold", spans: spansOf(bold, isTitle) });
    else if (italic) spans.push({ kind: "italic", spans: spansOf(italic, isTitle) });
    else spans.push(isTitle ? plain(match[0]) : linkTo(address, label));
  }
  return [...spans, plain(text.slice(done))];
}
