/** Syntax tree to text, in the spacing that Octave shows anonymous functions in. */
import type { Accessor, Expression, Parameter } from "./tree.js";

const ESCAPES: Readonly<Record<string, string>> = {
  "\0": "\\0",
  "\x07": "\\a",
  "\b": "\\b",
  "\f": "\\f",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\v": "\\v",
  "\\": "\\\\",
  '"': '\\"',
};

/** The contents of a double-quoted string that reads back as `text`. */
export function escapeText(text: string): string {
  return Array.from(text, (character) => ESCAPES[character] ?? character).join("");
}

interface Style {
  readonly reparsable: boolean;
  /** Within brackets a space before a subscript would start a new element. */
  readonly inBrackets: boolean;
  readonly nested: boolean;
}

/** Octave drops the `0x` of a literal and one of a doubled quote. Text that must parse again keeps them. */
export function printExpression(node: Expression, reparsable = false): string {
  return printNode(node, { reparsable, inBrackets: false, nested: false });
}

function printParameter({ name, initial }: Parameter, style: Style): string {
  return initial ? `${name} = ${printNode(initial, style)}` : name;
}

function printList(list: readonly Expression[], style: Style, inBrackets: boolean): string {
  return list.map((item) => printNode(item, { ...style, inBrackets, nested: true })).join(", ");
}

function printAccessor(accessor: Accessor, style: Style): string {
  const gap = style.inBrackets ? "" : " ";
  switch (accessor.kind) {
    case "paren":
      return `${gap}(${printList(accessor.args, style, false)})`;
    case "brace":
      return `${gap}{${printList(accessor.args, style, false)}}`;
    case "field":
      return `.${accessor.name}`;
    case "dynamic":
      return `.(${printList([accessor.name], style, false)})`;
  }
}

function printNode(node: Expression, style: Style): string {
  const print = (inner: Expression): string => printNode(inner, { ...style, nested: true });
  switch (node.type) {
    case "number":
      return node.text;
    case "integer":
      return style.reparsable ? node.text : node.text.slice(2).replace(/_|[su]\d+$/g, "");
    case "string":
      return node.doubleQuoted
        ? `"${escapeText(node.value)}"`
        : `'${style.reparsable ? node.value.replaceAll("'", "''") : node.value}'`;
    case "identifier":
      return node.name;
    case "colon":
      return ":";
    case "end":
      return "end";
    case "tilde":
      return "~";
    case "parenthesized":
      // Octave restores the space only for a subscript that the parentheses hold directly.
      return `(${printList([node.inner], style, style.inBrackets && node.inner.type !== "index")})`;
    case "binary":
    case "shortCircuit":
      return `${print(node.left)} ${node.operator} ${print(node.right)}`;
    case "unary":
      return node.operator.endsWith("'") ? print(node.operand) + node.operator : node.operator + print(node.operand);
    case "increment":
      return node.prefix ? node.operator + print(node.target) : print(node.target) + node.operator;
    case "range":
      return [node.start, ...(node.step ? [node.step] : []), node.limit].map(print).join(":");
    case "matrix":
    case "cell": {
      const rows = node.rows.map((row) => printList(row, style, true)).join("; ");
      return node.type === "matrix" ? `[${rows}]` : `{${rows}}`;
    }
    case "index":
      return print(node.base) + node.accessors.map((accessor) => printAccessor(accessor, style)).join("");
    case "handle":
      return `@${node.name}`;
    case "superclass":
      return `${node.name}@${node.className}`;
    case "metaclass":
      return `?${node.className}`;
    case "anonymous":
      return `@(${node.parameters.map((parameter) => printParameter(parameter, style)).join(", ")})${style.nested ? "" : " "}${print(node.body)}`;
    case "assignment":
      return `${print(node.target)} ${node.operator ?? ""}= ${print(node.value)}`;
    case "multipleAssignment":
      return `[${printList(node.targets, style, true)}] = ${print(node.value)}`;
  }
}
