/** Writes a pattern for JavaScript's engine, which is far faster than ours, wherever that must give PCRE's answer. */
import { type Node, childrenOf, lengthsOf } from "./tree.js";

function hasCapture(node: Node): boolean {
  return node.kind === "capture" || childrenOf(node).some(hasCapture);
}

/** Whether each match of the node sets all the groups in it. */
function setsAllGroups(node: Node): boolean {
  const maySkip = node.kind === "choice" || (node.kind === "repeat" && node.least === 0);
  return maySkip ? !hasCapture(node) : childrenOf(node).every(setsAllGroups);
}

/** `groups` collects the numbers of the groups so far. */
function agrees(node: Node, groups: Set<number>): boolean {
  switch (node.kind) {
    case "character":
    case "assertion":
    case "sequence":
    case "choice":
      break;
    case "capture":
      // The branches of `(?|` share their numbers.
      if (groups.has(node.number)) return false;
      groups.add(node.number);
      break;
    case "repeat":
      // JavaScript rejects a pass that matches nothing, and forgets at each pass what the ones before it captured.
      if (lengthsOf(node.body)[0] === 0 || (node.most > 1 && !setsAllGroups(node.body))) return false;
      break;
    case "look":
      // JavaScript matches a lookbehind from right to left.
      if (node.isBehind && hasCapture(node.body)) return false;
      break;
    default:
      // JavaScript lacks the rest, but for references, which there match even if their group is unset.
      return false;
  }
  return childrenOf(node).every((child) => agrees(child, groups));
}

function sourceOf(node: Node): string {
  const inner = childrenOf(node).map(sourceOf);
  switch (node.kind) {
    case "character":
    case "assertion":
      return node.source;
    case "choice":
      return `(?:${inner.join("|")})`;
    case "capture":
      return `(${inner[0]})`;
    case "look":
      return `(?${node.isBehind ? "<" : ""}${node.isNegative ? "!" : "="}${inner[0]})`;
    case "repeat": {
      const { body, least, most, isLazy } = node;
      const atom = body.kind === "sequence" || body.kind === "repeat" ? `(?:${inner[0]})` : inner[0];
      const count = least === 0 && most === 1 ? "?" : `{${least},${most === Infinity ? "" : most}}`;
      return atom + count + (isLazy ? "?" : "");
    }
    default:
      return inner.join("");
  }
}

/** The source for the flag `u`, or null if JavaScript's engine might disagree. */
export function translate(root: Node): string | null {
  return agrees(root, new Set()) ? sourceOf(root) : null;
}
