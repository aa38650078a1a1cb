/** Blocks, branches and loops. */
import type * as Tree from "../../../grammar/tree.js";
import { withoutParentheses } from "../../../grammar/walk.js";
import { type Value, share } from "../../values/index.js";
import { BREAK, CONTINUE, NORMAL, RETURN } from "../calls/code.js";
import { packPosition } from "../calls/frame.js";
import { preparePasses, rangePasses } from "../walk/loops.js";
import { type Loop, type Passes, firstOf } from "../walk/preparer.js";
import { matchesCase, prepareCatching } from "../walk/statements.js";
import { expressionStatement, store } from "./assignments.js";
import { type Generator, after, closureCall, held } from "./generator.js";
import { boundsOf, condition } from "./operators.js";
import { type Code, js, lines } from "./source.js";

/** The statements that `break` and `continue` become. */
interface Jumps {
  readonly break: Code;
  readonly continue: Code;
}

const OUTSIDE_LOOPS: Jumps = { break: js`return ${BREAK};`, continue: js`return ${CONTINUE};` };

/** Records the position for errors, and tells the hook, which may have been set since the compiled code was entered. */
function announce(node: Tree.Statement, at: Tree.Position, repeats: boolean, { source, walk }: Generator): Code {
  if (walk.origin === "text") return js``;
  const hook = js`${source.constant(walk.machine)}.hook?.beforeStatement(${source.constant(node)}, ${repeats ? js`true` : js`false`})`;
  return js`frame.position = ${packPosition(at)}; ${hook};`;
}

export function block(nodes: Tree.Block, generator: Generator, jumps = OUTSIDE_LOOPS): Code {
  const generate = (node: Tree.Statement): Code => statement(node, generator, jumps) ?? walked(node, generator, jumps);
  return lines(
    nodes.flatMap((node) => [announce(node, node, false, generator), generator.source.scoped(() => generate(node))]),
  );
}

function walked(node: Tree.Statement, generator: Generator, jumps: Jumps): Code {
  const run = closureCall(() => generator.walk.statement(node), generator);
  return js`switch (t0 = ${run}) { case ${NORMAL}: break; case ${BREAK}: ${jumps.break} case ${CONTINUE}: ${jumps.continue} default: return t0; }`;
}

/** It is null where there is no rule. */
function statement(node: Tree.Statement, generator: Generator, jumps: Jumps): Code | null {
  switch (node.type) {
    case "expression":
      return expressionStatement(node, generator);
    case "if":
      return branches(node, generator, jumps, (test, i) => {
        const code = condition(test, generator);
        return i === 0 || generator.walk.origin === "text" ? code : js`frame.position = ${packPosition(test)}, ${code}`;
      });
    case "switch":
      return switchStatement(node, generator, jumps);
    case "while":
    case "do":
    case "for":
      // A small function is optimised sooner, so a long loop is compiled by itself.
      return generator.walk.isLong(node) || generator.walk.takeover(node) === null ? null : wholeLoop(node, generator);
    case "try":
      return tryStatement(node, generator, jumps);
    case "break":
    case "continue":
      return jumps[node.type];
    case "return":
      return js`return ${RETURN};`;
    default:
      return null;
  }
}

function tryStatement(node: Tree.TryStatement, generator: Generator, jumps: Jumps): Code {
  const { source, walk } = generator;
  const catchers = js`${source.constant(walk.machine)}.catchers`;
  return js`${catchers}++; try { try { ${block(node.body, generator, jumps)} } finally { ${catchers}--; } } catch (thrown) {
    ${source.constant(prepareCatching(node, walk))}(frame, thrown); ${block(node.handler, generator, jumps)} }`;
}

function branches(
  node: Tree.IfStatement | Tree.SwitchStatement,
  generator: Generator,
  jumps: Jumps,
  testOf: (test: Tree.Expression, i: number) => Code,
): Code {
  const tested = node.branches.map(
    ({ test, body }, i) => js`if (${testOf(test, i)}) { ${block(body, generator, jumps)} } else`,
  );
  return lines([...tested, js`{ ${block(node.otherwise ?? [], generator, jumps)} }`]);
}

function switchStatement(node: Tree.SwitchStatement, generator: Generator, jumps: Jumps): Code {
  const { source, walk } = generator;
  const subject = held(js`${source.constant(share)}(${generator.expression(node.subject, firstOf)})`, generator);
  const matches = (label: Tree.Expression): Code =>
    js`${source.constant(matchesCase)}(${subject.name}, ${generator.expression(label, firstOf)}, ${source.constant(walk.dispatcher)})`;
  return js`${subject.setUp}; ${branches(node, generator, jumps, matches)}`;
}

function passesOf(node: Tree.ForStatement, generator: Generator): Code {
  const { source, walk } = generator;
  const values = withoutParentheses(node.values);
  if (values.type !== "range") return closureCall(() => preparePasses(node, walk), generator);
  const overRange = (start: Value, step: Value | undefined, limit: Value): Passes =>
    rangePasses(start, step, limit, node, walk);
  return js`${source.constant(overRange)}(${boundsOf(values, generator)})`;
}

function wholeLoop(node: Loop, generator: Generator): Code {
  const { source, walk } = generator;
  const [passes, pass] = [source.temporary(), source.temporary()];
  const rest = restOfLoop(node, passes, pass, generator);
  if (node.type !== "for") return node.type === "do" ? rest : js`if (${condition(node.test, generator)}) ${rest}`;
  const slot = walk.scope.slotOf((node.target as Tree.Identifier).name);
  return js`${passes} = ${passesOf(node, generator)}; ${pass} = 0;
    if (${passes}.count > 0) ${rest}
    else if (${passes}.leftOver !== undefined) frame.assign(${slot}, ${passes}.leftOver);`;
}

/** Runs a pass that is due, and all that follow it. Only `for` uses the variables `passes` and `pass`. */
export function restOfLoop(node: Loop, passes: Code, pass: Code, generator: Generator): Code {
  const { source, walk } = generator;
  const [loop, body] = [source.label(), source.label()];
  const machine = source.constant(walk.machine);
  const statements = js`${body}: { ${block(node.body, generator, { break: js`break ${loop};`, continue: js`break ${body};` })} }`;
  const goBack = js`if (--${machine}.fuel < 0) ${machine}.spend(0); ${announce(node, node.type === "for" ? node : node.test, true, generator)}`;
  if (node.type !== "for") {
    const ends = js`${node.type === "while" ? js`!` : js``}${condition(node.test, generator)}`;
    return js`${loop}: for (;;) { ${statements} ${goBack} if (${ends}) break; }`;
  }
  const value = held(js`${passes}.at(${pass})`, generator);
  const assign = after([value], store(walk.scope.slotOf((node.target as Tree.Identifier).name), value));
  return js`${loop}: for (;;) { ${assign}; ${statements} if (++${pass} >= ${passes}.count) break; ${goBack} }`;
}
