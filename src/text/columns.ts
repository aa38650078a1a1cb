/** Lays names out down and then across, as `ls` does. */
export function inColumns(names: readonly string[], lineWidth: number, indent = ""): string {
  const width = names.reduce((widest, name) => Math.max(widest, name.length), 0) + 2;
  const rows = Math.ceil(names.length / Math.max(1, Math.floor((lineWidth - indent.length) / width)));
  const lines = Array.from({ length: rows }, (_, row) => {
    const cells = names.filter((_name, i) => i % rows === row);
    return indent + cells.map((name, i) => (i < cells.length - 1 ? name.padEnd(width) : name)).join("");
  });
  return lines.map((line) => `${line}\n`).join("");
}

/** Breaks text between words, and ends each line with a newline. */
export function wrapped(text: string, lineWidth: number, indent: string): string {
  const room = Math.max(20, lineWidth - indent.length - 1);
  const lines = text.match(new RegExp(`\\S.{0,${room - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return lines.map((line) => `${indent}${line.trimEnd()}\n`).join("");
}

export function firstSentence(text: string): string {
  return /^.*?[^.]\.(?= [^a-z]|$)/.exec(text)?.[0] ?? text;
}
