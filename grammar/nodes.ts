/** Builds tree nodes from tokens, and checks what the grammar alone lets through. */
import type { IToken } from "chevrotain";
import { SourceError } from "./syntax-error.js";
import type * as Tree from "./tree.js";
import { childrenOf } from "./walk.js";

/** Chevrotain records the grammar with boxed numbers. One of them here would have V8 box the positions of all nodes and frames. */
export function at(token: IToken): Tree.Position {
  return { line: (token.startLine ?? 1) | 0, column: (token.startColumn ?? 1) | 0 };
}

const SYNONYMS: Readonly<Record<string, string>> = {
  "~": "!",
  "~=": "!=",
  "**": "^",
  ".**": ".^",
  ".+": "+",
  ".-": "-",
};

function spelled(operator: string): string {
  return SYNONYMS[operator] ?? operator;
}

export function numberNode(token: IToken): Tree.NumberLiteral | Tree.IntegerLiteral {
  const text = token.image;
  const { startLine: line = 1, startColumn: column = 1 } = token;
  const based =
    text.length > 2 && text[0] === "0" ? /^(0[xb])(.+?)(?:([su])(\d+))?$/i.exec(text.replaceAll("_", "")) : null;
  if (based === null) {
    const plain = Number(text);
    const value = Number.isNaN(plain) ? parseFloat(text.replaceAll("_", "").replace(/d/i, "e")) : plain;
    return { type: "number", text, value, imaginary: Number.isNaN(plain) && /[ij]$/i.test(text), line, column };
  }
  const [, prefix, digits, sign, size] = based;
  const needed = digits.length * (prefix.toLowerCase() === "0x" ? 4 : 1);
  const bits = ([8, 16, 32, 64] as const).find((width) => (size ? width === Number(size) : width >= needed));
  if (bits === undefined) throw new SourceError("too many digits for an integer constant", at(token));
  const value = (sign === "s" ? BigInt.asIntN : BigInt.asUintN)(bits, BigInt(prefix + digits));
  return { type: "integer", text, value, bits, signed: sign === "s", line, column };
}

// The commonest nodes spell out their position, because spreading `at` takes several times as long.
export function identifierNode({ image: name, startLine: line = 1, startColumn: column = 1 }: IToken): Tree.Identifier {
  return { type: "identifier", name, line, column };
}

export function stringNode({
  image,
  payload,
  startLine: line = 1,
  startColumn: column = 1,
}: IToken): Tree.StringLiteral {
  return { type: "string", value: payload as string, doubleQuoted: image === '"', line, column };
}

export function superclassNode(token: IToken): Tree.SuperclassReference {
  const [name, className] = token.image.split("@");
  return { type: "superclass", name, className, ...at(token) };
}

export function metaclassNode(token: IToken): Tree.MetaclassQuery {
  return { type: "metaclass", className: token.image.slice(1).trim(), ...at(token) };
}

/** Adds a subscript. A chain stays one node, since it is assigned to as a whole. */
export function indexNode(base: Tree.Expression, accessor: Tree.Accessor, command = false): Tree.Index {
  if (base.type === "index") {
    // The parser has only just made the node. Copying it would make a long chain quadratic.
    (base.accessors as Tree.Accessor[]).push(accessor);
    return base;
  }
  return { type: "index", base, accessors: [accessor], command, line: base.line, column: base.column };
}

export function unaryNode(token: IToken, operand: Tree.Expression, prefix: boolean): Tree.Expression {
  const operator = spelled(token.image);
  if (operator === "++" || operator === "--")
    return { type: "increment", operator, prefix, target: operand, ...at(token) };
  return { type: "unary", operator: operator as Tree.UnaryOperator, operand, ...at(token) };
}

export function withPrefixes(prefixes: readonly IToken[], operand: Tree.Expression): Tree.Expression {
  return prefixes.reduceRight((inner, token) => unaryNode(token, inner, true), operand);
}

export function binaryNode(token: IToken, left: Tree.Expression, right: Tree.Expression): Tree.Expression {
  const operator = spelled(token.image);
  const { line, column } = at(token);
  if (operator === "&&" || operator === "||") return { type: "shortCircuit", operator, left, right, line, column };
  return { type: "binary", operator: operator as Tree.BinaryOperator, left, right, line, column };
}

/** From the loosest to the tightest. Signs, powers and subscripts bind tighter still, and are in the grammar. */
const PRECEDENCE = new Map(
  ["||", "&&", "|", "&", "< <= == != >= >", ":", "+ -", "* / \\ .* ./ .\\"].flatMap((level, rank) =>
    level.split(" ").map((operator) => [operator, rank] as const),
  ),
);

/** Groups `operands[0] operators[0] operands[1] ...` by precedence, and from the left. */
export function groupByPrecedence(operands: readonly Tree.Expression[], operators: readonly IToken[]): Tree.Expression {
  let next = 0;
  const rankOfNext = (): number =>
    next < operators.length ? (PRECEDENCE.get(spelled(operators[next].image)) as number) : -1;
  const group = (loosest: number): Tree.Expression => {
    let left = operands[next];
    for (let rank = rankOfNext(); rank >= loosest; rank = rankOfNext()) {
      const token = operators[next++];
      const right = group(rank + 1);
      if (token.image !== ":") {
        left = binaryNode(token, left, right);
      } else if (left.type !== "range") {
        left = { type: "range", start: left, step: null, limit: right, ...at(token) };
      } else if (left.step === null) {
        left = { ...left, step: left.limit, limit: right };
      } else {
        throw new SourceError("syntax error", at(token), "a range has at most three parts, as in START:STEP:LIMIT");
      }
    }
    return left;
  };
  return group(0);
}

function asTarget(node: Tree.Expression): Tree.Identifier | Tree.Index {
  if (node.type === "parenthesized") return asTarget(node.inner);
  if (node.type === "identifier" || (node.type === "index" && node.base.type === "identifier")) return node;
  throw new SourceError(
    "invalid constant left hand side of assignment",
    node,
    "expected a variable before '='; to compare, write '=='",
  );
}

export function assignmentNode(token: IToken, target: Tree.Expression, value: Tree.Expression): Tree.Expression {
  const operator = token.image === "=" ? null : (spelled(token.image.slice(0, -1)) as Tree.BinaryOperator);
  const { line, column } = at(token);
  if (target.type !== "matrix") return { type: "assignment", operator, target: asTarget(target), value, line, column };
  if (operator !== null) throw new SourceError("computed multiple assignment not allowed", at(token));
  if (target.rows.length !== 1)
    throw new SourceError("syntax error", target, "expected one row of variables before '='");
  const targets = target.rows[0].map((item) => (item.type === "tilde" ? item : asTarget(item)));
  return { type: "multipleAssignment", targets, value, ...at(token) };
}

/** The loop's head was read as an assignment. */
export function forNode(token: IToken, head: Tree.Expression, body: Tree.Block): Tree.ForStatement {
  const loop = { type: "for", body, ...at(token) } as const;
  if (head.type === "assignment" && head.operator === null)
    return { ...loop, target: head.target, nameTarget: null, values: head.value };
  if (head.type === "multipleAssignment" && head.targets.length <= 2) {
    const [target, nameTarget = null] = head.targets.map(asTarget);
    return { ...loop, target, nameTarget, values: head.value };
  }
  throw new SourceError("syntax error", head, "expected a loop variable, as in: for k = 1:10");
}

export function anonymousNode(
  token: IToken,
  parameters: readonly Tree.Parameter[],
  body: Tree.Expression,
): Tree.AnonymousFunction {
  for (const pending = [body]; pending.length > 0;) {
    const node = pending.pop() as Tree.Expression;
    if (node.type === "assignment" || node.type === "multipleAssignment" || node.type === "increment") {
      throw new SourceError(
        `invalid use of operator ${node.type === "increment" ? node.operator : "="} in anonymous function`,
        node,
      );
    }
    for (const child of childrenOf(node)) pending.push(child);
  }
  return { type: "anonymous", parameters, body, ...at(token) };
}

export function checkDistinct(names: readonly string[], position: Tree.Position, list: string): void {
  const repeated = names.find((name, i) => name !== "~" && names.indexOf(name) < i);
  if (repeated !== undefined) throw new SourceError(`'${repeated}' appears more than once in ${list} list`, position);
}

const LONG_ENDS: Readonly<Record<string, string>> = { try: "end_try_catch", unwind_protect: "end_unwind_protect" };

export function checkEnd(opener: IToken, end: IToken): void {
  const expected = LONG_ENDS[opener.image] ?? `end${opener.image}`;
  if (end.image === "end" || end.image === expected) return;
  const advice = `expected 'end' to close the '${opener.image}' of line ${opener.startLine}`;
  // The `endfunction` that a function file may leave out has no width, and is not the writer's mistake.
  if (end.startOffset === end.endOffset) throw new SourceError("syntax error", at(end), advice);
  throw new SourceError(`'${expected}' command matched by '${end.image}'`, at(end), advice);
}
