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

function printParameters(parameters: readonly Parameter[]): string {
  return parameters.map(({ name, initial }) => (initial ? `${name} = ${printExpression(initial)}` : name)).join(", ");
}

function printList(list: readonly Expression[], inBrackets: boolean): string {
  return list.map((item) => printExpression(item, inBrackets)).join(", ");
}

function printAccessor(accessor: Accessor, inBrackets: boolean): string {
  // Within brackets a space would start a new element.
  const gap = inBrackets ? "" : " ";
  switch (accessor.kind) {
    case "paren":
      return `${gap}(${printList(accessor.args, false)})`;
    case "brace":
      return `${gap}{${printList(accessor.args, false)}}`;
    case "field":
      return `.${accessor.name}`;
    case "dynamic":
      return `.(${printExpression(accessor.name)})`;
  }
}

export function printExpression(node: Expression, inBrackets = false): string {
  const print = (inner: Expression): string => printExpression(inner, inBrackets);
  switch (node.type) {
    case "number":
    case "integer":
      return node.text;
    case "string":
      return node.doubleQuoted ? `"${escapeText(node.value)}"` : `'${node.value.replaceAll("'", "''")}'`;
    case "identifier":
      return node.name;
    case "colon":
      return ":";
    case "end":
      return "end";
    case "tilde":
      return "~";
    case "parenthesized":
      return `(${print(node.inner)})`;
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
      const rows = node.rows.map((row) => printList(row, true)).join("; ");
      return node.type === "matrix" ? `[${rows}]` : `{${rows}}`;
    }
    case "index":
      return print(node.base) + node.accessors.map((accessor) => printAccessor(accessor, inBrackets)).join("");
    case "handle":
      return `@${node.name}`;
    case "anonymous":
      return `@(${printParameters(node.parameters)}) ${print(node.body)}`;
    case "assignment":
      return `${print(node.target)} ${node.operator ?? ""}= ${print(node.value)}`;
    case "multipleAssignment":
      return `[${printList(node.targets, true)}] = ${print(node.value)}`;
  }
}
