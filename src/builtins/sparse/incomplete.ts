/** Incomplete factorisations, for preconditioners. */
import { type Call, builtin, p } from "../../interpreter/declare.js";
import { inverseOrder } from "../../numeric/sparse/assemble.js";
import { type EliminationRules, columnLU } from "../../numeric/sparse/column-lu.js";
import { fromUpperTriangle } from "../../numeric/sparse/factors.js";
import { columnNorms, incompleteCholesky, outsideOf, transposedFactors } from "../../numeric/sparse/incomplete.js";
import { SparseMatrix } from "../../numeric/sparse/matrix.js";
import { permuted } from "../../numeric/sparse/select.js";
import { hasFullDiagonal } from "../../numeric/sparse/structure.js";
import { binaryOperation } from "../../operations/index.js";
import { sparseValue } from "../../operations/sparse/values.js";
import { Sparse, type Struct, isText } from "../../values/index.js";
import { computing } from "../linear-algebra/operands.js";

const sparseSquare = p.paramKind("a sparse square matrix", (value) =>
  value instanceof Sparse && value.dims[0] === value.dims[1] ? value.matrix : undefined,
);

class Options {
  constructor(
    private readonly fields: Struct | undefined,
    private readonly call: Call,
  ) {}

  word<const Word extends string>(name: string, words: readonly Word[], fallback: Word = words[0]): Word {
    const given = this.fields?.get(name);
    const word =
      given === undefined ? fallback : words.find((each) => isText(given) && given.text.toLowerCase() === each);
    if (word === undefined)
      throw this.call.error(`${name.toUpperCase()} must be ${words.map((each) => `"${each}"`).join(" or ")}`);
    return word;
  }

  number(name: string, fallback: number, most = Infinity): number {
    const expected = most === Infinity ? "a non-negative real scalar" : `a scalar in the range [0, ${most}]`;
    const x = p.realScalar(name.toUpperCase(), expected).check(this.fields?.get(name) ?? fallback, this.call);
    if (!(x >= 0 && x <= most)) throw this.call.error(`${name.toUpperCase()} must be ${expected}`);
    return x;
  }
}

function refuseZeroPivot(call: Call): never {
  throw call.error("encountered a pivot equal to 0");
}

/** "crout" measures an element of U by its column of A, and one of L by its row. "ilutp" measures both by the column. */
function dropRule(a: SparseMatrix, type: string, tolerance: number): EliminationRules["drops"] {
  if (type === "nofill") return outsideOf(a);
  const [ofColumns, ofRows] = [columnNorms(a, 2), type === "crout" ? columnNorms(a.transpose(), 2) : null];
  return (row, column, size) => size < tolerance * (ofRows && row > column ? ofRows[row] : ofColumns[column]);
}

export const ilu = builtin({
  name: "ilu",
  usage: ["[L, U] = ilu (A)", "[L, U, P] = ilu (A, OPTS)", "LU = ilu (A, OPTS)"],
  help: 'Compute incomplete LU factors. OPTS.type is "nofill", which keeps the zeros of A, or "crout" or "ilutp", which drop what is below droptol times the norm of its line; "ilutp" also pivots, by thresh, and with udiag replaces a zero pivot. milu is "off", or "row" or "col" to keep those sums. One output gets L + U - I.',
  params: [sparseSquare("A"), p.optional(p.struct("OPTS", "a structure"))],
  outputs: 3,
  run([given, fields], call) {
    const options = new Options(fields, call);
    const [type, milu] = [
      options.word("type", ["nofill", "crout", "ilutp"]),
      options.word("milu", ["off", "col", "row"]),
    ];
    const [tolerance, threshold, replaces] = [
      options.number("droptol", 0),
      options.number("thresh", 1, 1),
      options.number("udiag", 0, 1),
    ];
    if (!Number.isInteger(replaces)) throw call.error("UDIAG must be 0 or 1");
    if (type === "nofill" && !hasFullDiagonal(given)) throw call.error("A has a zero on the diagonal");
    const a = milu === "row" ? given.transpose() : given;
    const rules = {
      threshold: type === "ilutp" ? threshold : 0,
      drops: dropRule(a, type, tolerance),
      compensates: milu !== "off",
      zeroPivot: (): number => (type === "ilutp" && replaces && tolerance > 0 ? tolerance : refuseZeroPivot(call)),
    };
    const factors = computing(call, (poll) => columnLU(a, rules, poll));
    const { lower, upper, rowOrder } = milu === "row" ? transposedFactors(factors) : factors;
    const [identity, place] = [SparseMatrix.identity(a.rows), inverseOrder(rowOrder)];
    if (call.nargout > 2)
      return [
        lower,
        upper,
        milu === "row" ? permuted(identity, null, rowOrder) : permuted(identity, rowOrder, null),
      ].map((each) => sparseValue(each));
    const [l, u] = (milu === "row" ? [lower, permuted(upper, null, place)] : [permuted(lower, place, null), upper]).map(
      (each) => sparseValue(each),
    );
    if (call.nargout === 2) return [l, u];
    return binaryOperation("+", binaryOperation("-", l, sparseValue(identity), call.runtime), u, call.runtime);
  },
});

export const ichol = builtin({
  name: "ichol",
  usage: ["L = ichol (A)", "L = ichol (A, OPTS)"],
  help: 'Compute an incomplete Cholesky factor from the lower triangle of A, or with OPTS.shape "upper" from the other. OPTS.type is "nofill", which keeps its zeros, or "ict", which drops what is below droptol times the 1-norm of its column. michol "on" keeps the row sums, and diagcomp first adds that share of the diagonal.',
  params: [sparseSquare("A"), p.optional(p.struct("OPTS", "a structure"))],
  run([given, fields], call) {
    const options = new Options(fields, call);
    const [type, compensates] = [
      options.word("type", ["nofill", "ict"]),
      options.word("michol", ["on", "off"], "off") === "on",
    ];
    const [tolerance, boost] = [options.number("droptol", 0), options.number("diagcomp", 0)];
    if (given.diagonal().im?.some((part) => part !== 0))
      throw call.error("non-real pivot encountered. The matrix must be hermitian");
    const isUpper = options.word("shape", ["lower", "upper"]) === "upper";
    const whole = fromUpperTriangle(isUpper ? given : given.adjoint());
    const columnAt = whole.columnIndex();
    const a = whole.withValues(
      whole.re.map((x, at) => (whole.index[at] === columnAt[at] ? x + boost * x : x)),
      whole.im,
    );
    const norms = columnNorms(a, 1);
    const drops =
      type === "nofill"
        ? outsideOf(a)
        : (i: number, j: number, size: number): boolean => size < tolerance * norms[Math.min(i, j)];
    const factor = computing(call, (poll) =>
      incompleteCholesky(a, { drops, compensates, zeroPivot: () => refuseZeroPivot(call) }, poll),
    );
    if (factor === null) throw call.error("negative pivot encountered");
    return sparseValue(isUpper ? factor.adjoint() : factor);
  },
});
