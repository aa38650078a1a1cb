/** The help text of a user's file: its first comment, before or just after the function or classdef line, that is no copyright. */
export function leadingComment(source: string): string {
  const head = /^(?:[ \t]*(?:[%#]\{[^]*?[%#]\}|[%#].*|(?:function|classdef)\b.*)?(?:\n|$))*/.exec(source)?.[0] ?? "";
  for (const [block, inner] of head.matchAll(
    /^[ \t]*[%#]\{[ \t]*\n([^]*?)^[ \t]*[%#]\}|(?:^[ \t]*[%#](?!!).*\n?)+/gm,
  )) {
    const text = (inner as string | undefined) ?? block.replace(/^[ \t]*[%#]+/gm, "");
    if (!/^\s*(Copyright|Author|SPDX)/.test(text)) return text.endsWith("\n") ? text : `${text}\n`;
  }
  return "";
}
