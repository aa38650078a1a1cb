import type { Block, Expression, Statement } from "./tree.js";

/** The expressions directly within `node`. */
export function childrenOf(node: Expression): readonly Expression[] {
  switch (node.type) {
    case "parenthesized":
      return [node.inner];
    case "binary":
    case "shortCircuit":
      return [node.left, node.right];
    case "unary":
      return [node.operand];
    case "increment":
      return [node.target];
    case "range":
      return node.step ? [node.start, node.step, node.limit] : [node.start, node.limit];
    case "matrix":
    case "cell":
      return node.rows.flat();
    case "index":
      return [
        node.base,
        ...node.accessors.flatMap((link) =>
          link.kind === "field" ? [] : link.kind === "dynamic" ? [link.name] : link.args,
        ),
      ];
    case "anonymous":
      return [node.body];
    case "assignment":
      return [node.target, node.value];
    case "multipleAssignment":
      return [...node.targets, node.value];
    default:
      return [];
  }
}

/** The expressions and the blocks directly within a statement. A function's body is not among them. */
export function partsOf(node: Statement): { readonly expressions: Expression[]; readonly blocks: Block[] } {
  switch (node.type) {
    case "expression":
      return { expressions: [node.expression], blocks: [] };
    case "if":
    case "switch":
      return {
        expressions: [...(node.type === "switch" ? [node.subject] : []), ...node.branches.map(({ test }) => test)],
        blocks: [...node.branches.map(({ body }) => body), node.otherwise ?? []],
      };
    case "while":
    case "do":
      return { expressions: [node.test], blocks: [node.body] };
    case "for":
      return { expressions: [node.target, node.values], blocks: [node.body] };
    case "try":
      return { expressions: [], blocks: [node.body, node.handler] };
    case "unwind":
      return { expressions: [], blocks: [node.body, node.cleanup] };
    default:
      return { expressions: [], blocks: [] };
  }
}

/** Every statement of a block, at any depth, in the order of the text. */
export function statementsIn(block: Block): Statement[] {
  return block.flatMap((statement) => [statement, ...partsOf(statement).blocks.flatMap(statementsIn)]);
}

/** An expression, and every expression within it. */
export function descendantsOf(node: Expression): Expression[] {
  return [node, ...childrenOf(node).flatMap(descendantsOf)];
}

export function usesEnd(node: Expression): boolean {
  return node.type === "end" || childrenOf(node).some(usesEnd);
}

/** The names that `node` uses, other than the parameters of anonymous functions within it. */
export function freeNames(node: Expression): string[] {
  if (node.type === "identifier") return [node.name];
  const names = [...new Set(childrenOf(node).flatMap(freeNames))];
  return node.type === "anonymous"
    ? names.filter((name) => !node.parameters.some((parameter) => parameter.name === name))
    : names;
}

export function withoutParentheses(node: Expression): Expression {
  return node.type === "parenthesized" ? withoutParentheses(node.inner) : node;
}

/** Whether the node is an empty value that is written out. Only that makes `a(i) = []` delete. */
export function isNullLiteral(node: Expression): boolean {
  const inner = withoutParentheses(node);
  return (inner.type === "matrix" && inner.rows.length === 0) || (inner.type === "string" && inner.value === "");
}
