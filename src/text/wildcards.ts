/** Shell patterns: `*`, `?`, `[abc]`, `[!abc]` and `[^abc]`, with `\` to take a character literally. */
export function wildcardMatcher(pattern: string): (name: string) => boolean {
  const literal = (text: string): string => text.replace(/[^\w-]/g, "\\$&");
  const source = pattern.replace(
    /\*+|\\([^])|\[([!^]?)(\]?[^\]]*)\]|[^]/g,
    (piece, escaped?: string, negation?: string, set?: string) => {
      if (set) return `[${negation ? "^" : ""}${literal(set)}]`;
      return piece.startsWith("*") ? "[^]*" : piece === "?" ? "[^]" : literal(escaped ?? piece);
    },
  );
  try {
    const expression = new RegExp(`^${source}$`);
    return (name) => expression.test(name);
  } catch {
    // A range out of order, such as [z-a].
    return () => false;
  }
}
