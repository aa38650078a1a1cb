/** A parsed pattern. Whatever looks at one place only is kept as the source of a JavaScript pattern. */

export type Verb = "COMMIT" | "PRUNE" | "SKIP";

export interface Repeat {
  readonly kind: "repeat";
  readonly body: Node;
  readonly least: number;
  readonly most: number;
  readonly isLazy: boolean;
}

export interface Look {
  readonly kind: "look";
  readonly body: Node;
  readonly isBehind: boolean;
  readonly isNegative: boolean;
}

/** The groups that a number or a name stands for. The parser fills it in at the end, since they may come later. */
export type Target = number[];

export type Node =
  | { readonly kind: "character" | "assertion"; readonly source: string }
  | { readonly kind: "sequence" | "choice"; readonly items: readonly Node[] }
  | { readonly kind: "capture"; readonly number: number; readonly body: Node }
  | { readonly kind: "atomic"; readonly body: Node }
  | Repeat
  | Look
  | { readonly kind: "reference"; readonly target: Target; readonly ignoresCase: boolean }
  /** `(?R)` and `(?1)`. Group 0 is the whole pattern. */
  | { readonly kind: "call"; readonly target: Target }
  | { readonly kind: "conditional"; readonly test: Node; readonly yes: Node; readonly no: Node }
  /** The tests of a conditional, beside looks. Without groups, `inCall` asks for any call. */
  | { readonly kind: "isSet" | "inCall"; readonly target: Target }
  /** `\K` and `\G`. */
  | { readonly kind: "keep" | "searchStart" }
  | { readonly kind: "verb"; readonly verb: Verb };

export interface Tree {
  readonly root: Node;
  /** One for each group, from group 1 on. */
  readonly names: readonly (string | null)[];
}

export function childrenOf(node: Node): readonly Node[] {
  if (node.kind === "conditional") return [node.test, node.yes, node.no];
  return "items" in node ? node.items : "body" in node ? [node.body] : [];
}

/** Bounds on the number of characters that a node matches. */
export function lengthsOf(node: Node): readonly [least: number, most: number] {
  switch (node.kind) {
    case "character":
      return [1, 1];
    case "sequence":
      return node.items.map(lengthsOf).reduce((sum, each) => [sum[0] + each[0], sum[1] + each[1]], [0, 0]);
    case "choice":
      return node.items.map(lengthsOf).reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
    case "capture":
    case "atomic":
      return lengthsOf(node.body);
    case "repeat": {
      const [least, most] = lengthsOf(node.body);
      return [least * node.least, most === 0 || node.most === 0 ? 0 : most * node.most];
    }
    case "reference":
    case "call":
    case "conditional":
      return [0, Infinity];
    default:
      return [0, 0];
  }
}
