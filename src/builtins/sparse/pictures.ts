/** Pictures of trees, such as the elimination tree of a sparse matrix. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { type Value, charRow, columnVector, realParts, rowVector } from "../../values/index.js";

function command(name: string, args: readonly (Value | string)[], { runtime }: Call): void {
  runtime.callable(name)(
    args.map((arg) => (typeof arg === "string" ? charRow(arg) : arg)),
    0,
  );
}

/** One polyline for all edges, with a NaN after each. */
function edgeLines(from: ArrayLike<number>, to: ArrayLike<number>, coordinates: ArrayLike<number>): Value {
  return columnVector(
    new Float64Array(3 * from.length).map((_, k) =>
      k % 3 === 2 ? NaN : coordinates[(k % 3 === 0 ? from : to)[Math.floor(k / 3)]],
    ),
  );
}

/** The parents count from 1, and a root has 0. Leaves stand side by side, and a parent above the middle of its own. */
function layOut(
  given: Value,
  order: Value | undefined,
  call: Call,
): { parent: Int32Array; x: Float64Array; y: Float64Array; height: number; top: number } {
  const numbers = realParts(p.realArray("TREE").check(given, call));
  const n = numbers.length;
  if (numbers.some((node) => !Number.isInteger(node) || node < 0 || node > n))
    throw call.error("the first input argument must be a vector of predecessors");
  const parent = Int32Array.from(numbers, (node) => node - 1);
  const children = Array.from({ length: n + 1 }, (): number[] => []);
  const ranks = order === undefined ? null : realParts(p.realArray("PERMUTATION").check(order, call));
  parent.forEach((above, node) => children[above + 1].push(node));
  if (ranks) for (const list of children) list.sort((i, j) => ranks[i] - ranks[j]);
  const [depth, visited, pending] = [new Float64Array(n), new Array<number>(), [...children[0]]];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    visited.push(node);
    if (parent[node] >= 0) depth[node] = depth[parent[node]] + 1;
    for (const child of children[node + 1]) pending.push(child);
  }
  if (visited.length < n) throw call.error("the predecessors must form a tree");
  const [left, right] = [new Float64Array(n).fill(Infinity), new Float64Array(n)];
  let leaves = 0;
  for (const node of visited) if (children[node + 1].length === 0) left[node] = right[node] = ++leaves;
  for (const node of visited.reverse().filter((each) => parent[each] >= 0)) {
    left[parent[node]] = Math.min(left[parent[node]], left[node]);
    right[parent[node]] = Math.max(right[parent[node]], right[node]);
  }
  const height = depth.reduce((most, each) => Math.max(most, each), 0);
  let top = 0;
  for (let only = children[0]; only.length === 1; only = children[only[0] + 1]) top++;
  return {
    parent,
    x: left.map((first, node) => (first + right[node]) / 2),
    y: depth.map((each) => height + 1 - each),
    height,
    top,
  };
}

export const treelayout = builtin({
  name: "treelayout",
  usage: ["[X, Y, HEIGHT, S] = treelayout (TREE, PERMUTATION)"],
  help: "Place the nodes of a tree, which is a list of parents with 0 for a root. S counts the nodes from the root down to the first fork.",
  params: [p.anyValue("TREE"), p.optional(p.anyValue("PERMUTATION"))],
  outputs: 4,
  run([tree, order], call) {
    const { x, y, height, top } = layOut(tree, order, call);
    return [rowVector(x), rowVector(y), height, top];
  },
});

export const treePlots = ["treeplot", "etreeplot"].map((name) =>
  builtin({
    name,
    usage: [`${name} (${name === "treeplot" ? "TREE" : "S"}, NODE_STYLE, EDGE_STYLE)`],
    help:
      name === "treeplot"
        ? "Plot a tree, which is a list of parents with 0 for a root."
        : "Plot the elimination tree of S + S'.",
    params: [p.anyValue("TREE"), p.optional(p.text("NODE_STYLE"), "ko"), p.optional(p.text("EDGE_STYLE"), "r")],
    outputs: 0,
    run([given, nodeStyle, edgeStyle], call) {
      const { runtime } = call;
      const tree =
        name === "treeplot"
          ? given
          : runtime.call("etree", runtime.call("or", given, runtime.call("transpose", given)));
      const { parent, x, y } = layOut(tree, undefined, call);
      const below = [...parent.keys()].filter((node) => parent[node] >= 0);
      const edges = [x, y].map((coordinates) =>
        edgeLines(
          below,
          below.map((node) => parent[node]),
          coordinates,
        ),
      );
      command("plot", [columnVector(x), columnVector(y), nodeStyle, ...edges, edgeStyle], call);
      command("axis", ["off"], call);
    },
  }),
);
