/** White space, and trimming it. */

export function isSpaceCode(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

export function isSpaceOrNull(code: number): boolean {
  return code === 0 || isSpaceCode(code);
}

export type BlankTest = (code: number) => boolean;

/** The position of the first character that is not blank, or the length. */
export function contentStart(text: string, isBlank: BlankTest = isSpaceCode): number {
  let start = 0;
  while (start < text.length && isBlank(text.charCodeAt(start))) start++;
  return start;
}

/** The position after the last character that is not blank, or 0. */
export function contentEnd(text: string, isBlank: BlankTest = isSpaceCode): number {
  let end = text.length;
  while (end > 0 && isBlank(text.charCodeAt(end - 1))) end--;
  return end;
}

export function trimEnd(text: string, isBlank: BlankTest = isSpaceCode): string {
  return text.slice(0, contentEnd(text, isBlank));
}

/** Drops the columns at either side that are blank in every row. */
export function trimColumns(rows: readonly string[]): string[] {
  let start = Infinity;
  let end = 0;
  for (const row of rows) {
    const rowEnd = contentEnd(row);
    if (rowEnd > 0) start = Math.min(start, contentStart(row));
    end = Math.max(end, rowEnd);
  }
  return end === 0 ? [] : rows.map((row) => row.slice(start, end));
}
