/** An unrolled call keeps the variables of the call before it. That is harmless if each is assigned before it is read. */
import type { Block, Expression, FunctionDefinition, Statement } from "../../../../grammar/tree.js";
import { freeNames, withoutParentheses } from "../../../../grammar/walk.js";
import { refuse } from "../tree/shapes.js";

/** The names that are sure to have been assigned. Null stands for all, after a jump. */
type Known = ReadonlySet<string> | null;

const withNames = (known: Known, names: readonly string[]): Known => known && new Set([...known, ...names]);

function common(all: readonly Known[]): Known {
  return all.reduce((a, b) => (a === null || b === null ? (a ?? b) : new Set([...a].filter((name) => b.has(name)))));
}

class DataFlow {
  readonly written = new Set<string>();
  /** Read where they may not have been assigned, as the names of functions are. */
  readonly unsure = new Set<string>();

  constructor(private readonly outputs: readonly string[]) {}

  block(block: Block | null, known: Known): Known {
    return (block ?? []).reduce((sofar, statement) => this.statement(statement, sofar), known);
  }

  leave(known: Known): null {
    this.need(this.outputs, known);
    return null;
  }

  private need(names: readonly string[], known: Known): void {
    for (const name of names) if (known !== null && !known.has(name)) this.unsure.add(name);
  }

  private read(node: Expression, known: Known): void {
    this.need(freeNames(node), known);
  }

  /** With `reads`, or with subscripts, the target has to exist. */
  private write(target: Expression, reads: boolean, known: Known): Known {
    if (target.type === "tilde") return known;
    const base = target.type === "index" ? target.base : target;
    if (base.type !== "identifier") refuse();
    if (reads || base !== target) this.read(target, known);
    this.written.add(base.name);
    return withNames(known, [base.name]);
  }

  /** No tree assigns within an expression. */
  private expression(node: Expression, known: Known): Known {
    if (node.type === "increment") return this.write(node.target, true, known);
    if (node.type !== "assignment" && node.type !== "multipleAssignment") return known;
    this.read(node.value, known);
    if (node.type === "assignment") return this.write(node.target, node.operator !== null, known);
    return node.targets.reduce((sofar, target) => this.write(target, false, sofar), known);
  }

  private statement(node: Statement, known: Known): Known {
    switch (node.type) {
      case "expression":
        return this.expression(withoutParentheses(node.expression), known);
      case "if":
      case "switch":
        if (node.type === "switch") this.read(node.subject, known);
        for (const { test } of node.branches) this.read(test, known);
        return common(
          [...node.branches.map(({ body }) => body), node.otherwise].map((body) => this.block(body, known)),
        );
      case "while":
      case "do":
        this.read(node.test, known);
        this.block(node.body, known);
        return known;
      case "for": {
        this.read(node.values, known);
        const within = this.write(node.target, false, known);
        this.block(node.body, within);
        return within;
      }
      case "break":
      case "continue":
        return null;
      case "return":
        return this.leave(known);
      default:
        refuse();
    }
  }
}

/** The variables that a function writes. It refuses one that may read any of them, or return it, before it has a value. */
export function variablesWrittenBy({ parameters, outputs, body }: FunctionDefinition): ReadonlySet<string> {
  const flow = new DataFlow(outputs.map(({ name }) => name));
  flow.leave(flow.block(body, new Set(parameters.map(({ name }) => name))));
  for (const { name } of outputs) flow.written.add(name);
  return [...flow.unsure].some((name) => flow.written.has(name)) ? refuse() : flow.written;
}
