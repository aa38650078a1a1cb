/** Orderings of a sparse matrix, and what its pattern says of its factors. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { inverseOrder, naturalOrder, sortedByKey } from "../../numeric/sparse/assemble.js";
import { ROOT, eliminationOf, eliminationTree, postorder } from "../../numeric/sparse/elimination-tree.js";
import { factorPattern } from "../../numeric/sparse/factors.js";
import { type Graph, columnGraph, symmetricGraph } from "../../numeric/sparse/graph.js";
import { reverseCuthillMcKee } from "../../numeric/sparse/levels.js";
import { UNMATCHED, dulmageMendelsohn, maximumMatching } from "../../numeric/sparse/matching.js";
import type { SparseMatrix } from "../../numeric/sparse/matrix.js";
import { crowdedDegree, minimumDegree } from "../../numeric/sparse/minimum-degree.js";
import { sparseValue } from "../../operations/sparse/values.js";
import { EMPTY, type Value, checkedCount, columnVector, isEmpty, realParts, rowVector } from "../../values/index.js";
import { warnOnce } from "../options.js";
import { anyMatrix } from "./forms.js";

function fromOne(positions: ArrayLike<number>): Float64Array {
  return Float64Array.from(positions, (position) => position + 1);
}

const subscripts = (positions: ArrayLike<number>): Value => rowVector(fromOne(positions));

function squareGraph(a: SparseMatrix, call: Call): Graph {
  if (a.rows !== a.columns) throw call.error("S must be a square matrix");
  return symmetricGraph(a);
}

/** Its postorder makes the same fill, and puts the columns of a supernode side by side. */
function fillReducing(graph: Graph): Int32Array {
  return eliminationOf(graph, minimumDegree(graph)).order;
}

function noteTuning(given: Value | undefined, call: Call): void {
  if (given !== undefined && !isEmpty(given))
    warnOnce("the options tune the search, and have no effect in octavo", call);
}

export const amd = builtin({
  name: "amd",
  usage: ["P = amd (S)"],
  help: "Order the rows and columns by approximate minimum degree, so that the Cholesky factor of S(P,P) is sparse.",
  params: [anyMatrix("S"), p.optional(p.struct("OPTS"))],
  run([{ matrix: a, numel }, options], call) {
    noteTuning(options, call);
    const graph = squareGraph(a, call);
    return numel === 0 ? EMPTY : subscripts(fillReducing(graph));
  },
});

export const constrainedOrders = ["symamd", "csymamd", "colamd", "ccolamd"].map((name) => {
  const [ofColumns, hasSets] = [name.endsWith("colamd"), name.length === 7];
  const sets = hasSets ? (ofColumns ? ", KNOBS, CMEMBER" : ", KNOBS, MODE, CMEMBER") : "";
  return builtin({
    name,
    usage: [`P = ${name} (S${sets})`],
    help: `Order the ${ofColumns ? "columns so that the LU and QR factors of S(:,P) are" : "rows and columns so that the Cholesky factor of S(P,P) is"} sparse.${hasSets ? " Columns with a smaller number in CMEMBER come first." : ""}`,
    params: [
      anyMatrix("S"),
      p.optional(p.anyValue("KNOBS")),
      ...(hasSets ? [p.optional(p.anyValue("MODE")), p.optional(p.anyValue("CMEMBER"))] : []),
    ],
    run([{ matrix: a }, knobs], call) {
      noteTuning(knobs, call);
      const order = fillReducing(ofColumns ? columnGraph(a, crowdedDegree(a.columns)) : squareGraph(a, call));
      const members = call.args[ofColumns ? 2 : 3];
      if (members === undefined) return subscripts(order);
      const sets = Int32Array.from(realParts(p.realArray("CMEMBER").check(members, call)), (set) => set - 1);
      if (sets.length !== a.columns || sets.some((set) => set < 0 || set >= a.columns))
        throw call.error("CMEMBER must have a number from 1 to N for each of the N columns");
      return subscripts(sortedByKey(order, sets, a.columns));
    },
  });
});

export const symrcm = builtin({
  name: "symrcm",
  usage: ["P = symrcm (S)"],
  help: "Order the rows and columns by the reverse Cuthill-McKee method, so that S(P,P) has a narrow band.",
  params: [anyMatrix("S")],
  run: ([{ matrix: a }], call) =>
    a.rows + a.columns === 0 ? EMPTY : subscripts(reverseCuthillMcKee(squareGraph(a, call))),
});

export const colperm = builtin({
  name: "colperm",
  usage: ["P = colperm (S)"],
  help: "Order the columns by how many of their elements are not zero, the fewest first.",
  params: [anyMatrix("S")],
  run([{ matrix: a }]) {
    const counts = a.ends.map((end, j) => end - a.starts[j]);
    return subscripts(sortedByKey(naturalOrder(a.columns), counts, a.rows + 1));
  },
});

export const dmperm = builtin({
  name: "dmperm",
  usage: ["P = dmperm (S)", "[P, Q, R, S, CC, RR] = dmperm (S)"],
  help: "Match each column with a row in which it has an element, or 0. With more outputs, make S(P,Q) block upper triangular: its blocks begin at the rows R and the columns S, and CC and RR bound its wide, square and tall parts.",
  params: [anyMatrix("S")],
  outputs: 6,
  run([{ matrix: a }], call) {
    checkedCount(a.rows);
    if (call.nargout < 2) return subscripts(maximumMatching(a).rowOf);
    const { rows, columns, rowBlocks, columnBlocks, columnParts, rowParts } = dulmageMendelsohn(a);
    return [rows, columns, rowBlocks, columnBlocks, columnParts, rowParts].map(subscripts);
  },
});

export const sprank = builtin({
  name: "sprank",
  usage: ["R = sprank (S)"],
  help: "Find the structural rank: the largest rank that any matrix with the zeros of S can have.",
  params: [anyMatrix("S")],
  run: ([{ matrix: a }]) => maximumMatching(a).rowOf.filter((row) => row !== UNMATCHED).length,
});

/** The graph that a word such as "col" asks for, of which only the first letter counts. */
function graphFor(a: SparseMatrix, word: string, call: Call): Graph {
  const kind = word.toLowerCase()[0] ?? "s";
  if (kind === "c" || kind === "r") return columnGraph(kind === "c" ? a : a.transpose());
  if (kind !== "s" && kind !== "l") throw call.error(`unrecognized TYP "${word}"`);
  return squareGraph(
    a.filter((i, j) => (kind === "s" ? i < j : i > j)),
    call,
  );
}

export const etree = builtin({
  name: "etree",
  usage: ["[PARENT, POST] = etree (S)", '[PARENT, POST] = etree (S, "col")'],
  help: "Find the elimination tree of the upper triangle of S, or of S'*S. A root has the parent 0. POST is a postorder.",
  params: [anyMatrix("S"), p.optional(p.text("TYP"), "sym")],
  outputs: 2,
  run([{ matrix: a }, word], call) {
    const parent = eliminationTree(graphFor(a, word, call));
    return [parent, postorder(parent)].map(subscripts);
  },
});

export const symbfact = builtin({
  name: "symbfact",
  usage: ["[COUNT, HEIGHT, PARENT, POST, R] = symbfact (S, TYP, MODE)"],
  help: 'Count the elements in each row of the Cholesky factor, and find its elimination tree and its pattern R. TYP is "sym" or "lo" for a triangle of S, "col" for S\'*S or "row" for S*S\'. The MODE "lower" transposes R.',
  params: [anyMatrix("S"), p.optionalOrEmpty(p.text("TYP")), p.optional(p.oneOf("MODE", ["lower", "l"]))],
  outputs: 5,
  run([{ matrix: a }, word = "sym", mode], call) {
    const graph = graphFor(a, word, call);
    const [parent, { order, counts }] = [eliminationTree(graph), eliminationOf(graph, naturalOrder(graph.size))];
    const depths = new Int32Array(graph.size);
    for (let j = graph.size - 1; j >= 0; j--) depths[j] = parent[j] === ROOT ? 1 : depths[parent[j]] + 1;
    const height = depths.reduce((most, depth) => Math.max(most, depth), 0);
    const results = [
      columnVector(inverseOrder(order).map((k) => counts[k])),
      height,
      columnVector(fromOne(parent)),
      columnVector(fromOne(order)),
    ];
    if (call.nargout < 5) return results;
    checkedCount(counts.reduce((sum, count) => sum + count, 0));
    const lower = factorPattern(graph, parent);
    return [...results, sparseValue(mode ? lower : lower.transpose(), "logical")];
  },
});
