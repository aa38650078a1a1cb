/** Operators, conditions and matrix literals. */
import type * as Tree from "../../../grammar/tree.js";
import { withoutParentheses } from "../../../grammar/walk.js";
import { checkMatrixRow, onShortArrays, type Operand as Input, OPERATORS } from "../../operations/index.js";
import { matrixDims, temporaryArray, type Value } from "../../values/index.js";
import {
  applyBinary,
  decides,
  holds,
  isLongChain,
  isTransposedFactor,
  refusingLists,
  restOfCondition,
} from "../walk/operators.js";
import { type List, firstOf, wholeList } from "../walk/preparer.js";
import { type Generator, type Operand, after, areNumbers, held, operandOf } from "./generator.js";
import { listOf } from "./references.js";
import { type Code, js } from "./source.js";

type Spellings = Partial<Record<Tree.BinaryOperator, Code>>;

/** The operators that mean in JavaScript what they mean in Octave, for two numbers. */
export const ARITHMETIC: Spellings = { "+": js`+`, "-": js`-`, "*": js`*`, "/": js`/`, ".*": js`*`, "./": js`/` };
const COMPARISONS: Spellings = { "==": js`===`, "!=": js`!==`, "<": js`<`, "<=": js`<=`, ">": js`>`, ">=": js`>=` };

function inputOf(node: Tree.Expression, parent: Tree.Binary, generator: Generator): Operand {
  const inner = withoutParentheses(node);
  if (isTransposedFactor(inner, parent)) {
    const { source, walk } = generator;
    const matrix = generator.expression(inner.operand, refusingLists(inner.operator));
    return held(
      js`${source.constant(walk.dispatcher)}.transposedFactor(${source.constant(inner.operator)}, ${matrix})`,
      generator,
    );
  }
  if (inner.type !== "binary" || isLongChain(inner)) return operandOf(inner, wholeList, generator);
  return held(binary(inner, generator, true), generator);
}

function isSquare({ operator, right }: Tree.Binary): boolean {
  return OPERATORS[operator].elementwise === ".^" && right.type === "number" && right.value === 2 && !right.imaginary;
}

/** `use` wraps the result of the slow branch. */
export function binary(
  node: Tree.Binary,
  generator: Generator,
  feedsOperator: boolean,
  use = (code: Code): Code => code,
): Code {
  const { source, walk } = generator;
  const { dispatcher } = walk;
  const operator = OPERATORS[node.operator];
  return source.scoped(() => {
    const inputs = [inputOf(node.left, node, generator), inputOf(node.right, node, generator)];
    const [{ name: a }, { name: b }] = inputs;
    const apply = (x: Input | List, y: Input | List): Value => applyBinary(dispatcher, operator, x, y, feedsOperator);
    const general = js`${source.constant(apply)}(${a}, ${b})`;
    // Short vectors are the next commonest operands, and going round the dispatcher saves a quarter of their time.
    const onVectors = js`${source.constant(onShortArrays)}(${source.constant(node.operator)}, ${a}, ${b})`;
    const slow = use(node.operator in ARITHMETIC ? js`${onVectors} ?? ${general}` : general);
    const spelling = ARITHMETIC[node.operator] ?? COMPARISONS[node.operator];
    const quick = spelling ? js`${a} ${spelling} ${b}` : isSquare(node) ? js`${a} * ${a}` : null;
    return after(inputs, quick === null ? slow : js`${areNumbers(inputs)} ? ${quick} : ${slow}`);
  });
}

export function unary({ operator, operand }: Tree.Unary, generator: Generator): Code {
  const { source, walk } = generator;
  const input = operandOf(operand, refusingLists(operator), generator);
  const x = input.name;
  const slow = js`${source.constant(walk.dispatcher)}.unary(${source.constant(operator)}, ${x})`;
  if (operator === "!") return after([input], js`typeof ${x} === "boolean" ? !${x} : ${slow}`);
  return after([input], operator === "-" ? js`typeof ${x} === "number" ? -${x} : ${slow}` : slow);
}

/** The start, the step and the limit of a range, as a list of arguments. */
export function boundsOf({ start, step, limit }: Tree.RangeExpression, generator: Generator): Code[] {
  return [start, step, limit].map((node) => (node === null ? js`undefined` : generator.expression(node, firstOf)));
}

export function matrix({ rows }: Tree.ArrayLiteral, generator: Generator): Code {
  const { source, walk } = generator;
  const items = rows.map((row) => row.map((node) => operandOf(node, wholeList, generator)));
  // A row that does not fit is refused before the next one is evaluated.
  const evaluated = items.map((row, i) =>
    after(
      row,
      i < rows.length - 1
        ? js`${areNumbers(row)} || ${source.constant(checkMatrixRow)}(${listOf(row, generator)})`
        : js`0`,
    ),
  );
  const slow = js`${source.constant(walk.dispatcher)}.concatenate([${items.map((row) => listOf(row, generator))}])`;
  const all = items.flat();
  const isTable = all.length > 1 && rows.every((row) => row.length === rows[0].length);
  if (!isTable) return js`(${evaluated}, ${slow})`;
  const result = source.temporary();
  const make = js`${result} = ${source.constant(temporaryArray)}(${source.constant(matrixDims(rows.length, rows[0].length))}, ${all.length})`;
  const fill = items.flatMap((row, i) =>
    row.map(({ name }, j) => js`${result}.flat[${i + j * rows.length}] = ${name}`),
  );
  return js`(${evaluated}, ${areNumbers(all)} ? (${make}, ${fill}, ${result}) : ${slow})`;
}

/** Whether a node holds, as a JavaScript boolean. */
export function truth(written: Tree.Expression, generator: Generator): Code {
  const node = withoutParentheses(written);
  const asBoolean = (code: Code): Code => js`${generator.source.constant(holds)}(${code})`;
  if (node.type === "shortCircuit")
    return js`(${truth(node.left, generator)} ${node.operator === "||" ? js`||` : js`&&`} ${truth(node.right, generator)})`;
  const isComparison = node.type === "binary" && node.operator in COMPARISONS && !isLongChain(node);
  return isComparison ? binary(node, generator, false, asBoolean) : asBoolean(generator.expression(node, firstOf));
}

function stopsEarly(node: Tree.Expression): node is Tree.Binary & { operator: "&" | "|" } {
  return node.type === "binary" && (node.operator === "&" || node.operator === "|");
}

function conditionValue(written: Tree.Expression, generator: Generator): Code {
  const node = withoutParentheses(written);
  if (!stopsEarly(node)) return generator.expression(node, firstOf);
  const { source, walk } = generator;
  const left = held(conditionValue(node.left, generator), generator);
  const stops = source.constant((a: Value) => decides(node, a, walk));
  const rest = source.constant((a: Value, b: Value) => restOfCondition(node, a, b, walk));
  const right = conditionValue(node.right, generator);
  return after(
    [left],
    js`${stops}(${left.name}) ? ${source.constant(holds)}(${left.name}) : ${rest}(${left.name}, ${right})`,
  );
}

/** Like `truth`, for the test of an `if` or a loop. */
export function condition(node: Tree.Expression, generator: Generator): Code {
  const { source } = generator;
  return source.scoped(() =>
    stopsEarly(withoutParentheses(node))
      ? js`${source.constant(holds)}(${conditionValue(node, generator)})`
      : truth(node, generator),
  );
}
