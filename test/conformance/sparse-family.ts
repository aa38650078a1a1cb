/** Programs that make small sparse matrices, work on them and show the result, which also shows whether it is sparse. */
import type { Dice } from "./dice.js";

export type Kind = "real" | "complex" | "logical";

function number(dice: Dice): string {
  return `${dice.pick(dice.int(-9, 9), dice.int(-9, 9), dice.int(-999, 999) / 8, dice.int(1, 9) * 10 ** dice.int(-6, 6))}`;
}

function literal(dice: Dice, rows: number, columns: number, kind: Kind, odd: boolean): string {
  if (rows * columns === 0) return `zeros(${rows}, ${columns})`;
  const density = dice.pick(0.15, 0.4, 0.4, 0.7, 1);
  const entry = (): string => {
    if (!dice.chance(density)) return "0";
    if (kind === "complex") return `complex(${number(dice)}, ${number(dice)})`;
    return odd && kind === "real" && dice.chance(0.15) ? dice.word("Inf -Inf NaN") : number(dice);
  };
  const table = `[${dice.times(rows, () => dice.times(columns, entry).join(", ")).join("; ")}]`;
  return kind === "logical" ? `(${table} != 0)` : table;
}

/** `odd` allows Inf and NaN. */
function matrix(dice: Dice, rows: number, columns: number, odd = false, sparseShare = 1): string {
  const text = literal(dice, rows, columns, dice.pick("real", "real", "real", "complex", "logical"), odd);
  return dice.chance(sparseShare) ? `sparse(${text})` : text;
}

/** Source text of a sparse matrix, for the file checks to save and load. */
export function randomSparse(dice: Dice, kind: Kind): string {
  return `sparse(${literal(dice, dice.int(0, 5), dice.int(1, 5), kind, true)})`;
}

const side = (dice: Dice): number => dice.pick(1, 2, 3, 3, 4, 4, 5);

function subscript(dice: Dice, size: number, beyond = 0): string {
  const place = (): number => dice.int(1, size + beyond);
  // Octave 7.3 miscounts a falling range in an assignment, which is the only place for subscripts beyond the end.
  const falling = beyond > 0 ? "1:end" : "end:-1:1";
  const mask = `logical([${dice.times(size, () => dice.int(0, 1)).join(" ")}])`;
  return `${dice.pick(":", ":", "end", place(), place(), `${place()}:end`, falling, `[${place()} ${place()}]`, `[${place()}; ${place()}]`, mask)}`;
}

function subscripts(dice: Dice, rows: number, columns: number, beyond = 0): string {
  if (dice.chance(0.3)) return dice.chance(0.3) ? "A != 0" : subscript(dice, rows * columns - beyond, beyond);
  return `${subscript(dice, rows, beyond)}, ${subscript(dice, columns, beyond)}`;
}

function construction(dice: Dice, rows: number, columns: number): string {
  const count = dice.int(1, 6);
  const list = (item: () => number | string, length = count): string => `[${dice.times(length, item).join(", ")}]`;
  const triplets = `${list(() => dice.int(1, rows))}, ${list(() => dice.int(1, columns))}, ${list(() => number(dice))}`;
  const bands = literal(dice, Math.max(rows, columns), 2, "real", false);
  return `R = ${dice.pick(
    `sparse(${triplets})`,
    `sparse(${triplets}, ${rows}, ${columns})`,
    `sparse(${triplets}, ${rows}, ${columns}, "unique")`,
    `spconvert([${triplets.replaceAll("], [", "]; [")}]')`,
    `speye(${rows}, ${columns})`,
    `spalloc(${rows}, ${columns}, ${count})`,
    `spdiags(${bands}, [${dice.int(-1, 0)} 1], ${rows}, ${columns})`,
    matrix(dice, dice.int(0, 2), dice.int(0, 2)),
  )}`;
}

const OF_ONE = `
  A'; A.'; -A; !A; abs(A); real(A); imag(A); conj(A); sign(A); round(A); fix(A); floor(A); ceil(A); isnan(A); isinf(A);
  isfinite(A); double(A); full(A); spones(A); nnz(A); nonzeros(A); find(A); find(A, 2); find(A, 1, "last"); numel(A);
  sum(A); sum(A, 2); sumsq(A); prod(A); prod(A, 2); cumsum(A); cumsum(A, 2); any(A); any(A, 2); all(A); all(A, 2);
  max(A); min(A); max(A, [], 2); min(A, [], 2); mean(A); diff(A); sort(A); sort(A, 2, "descend"); diag(A); diag(A, 1);
  tril(A); triu(A); tril(A, -1); triu(A, 1); fliplr(A); flipud(A); rot90(A); circshift(A, 1); repmat(A, 2, 1);
  reshape(A, 1, []); reshape(A, [], rows(A)); permute(A, [2 1]); resize(A, 3, 2); spfun(@(x) 2 * x, A); A' * A;
  isreal(A); islogical(A); isdiag(A); istriu(A); issymmetric(A); sprank(A); mat2str(A, 5); {A}; struct("f", A)`
  .split(";")
  .map((text) => text.trim());

const OF_TWO = [
  ..."+ - .* ./ == != < >= & |".split(" ").map((operator) => `A ${operator} B`),
  ...["[A, B]", "[A; B]", "kron(A, B)", "blkdiag(A, B)", "A * B'", "A.' * B", "isequal(A, B)", "xor(A, B)"],
];

const WITH_SCALAR = ["A + s", "s - A", "A * s", "s * A", "A / s", "A .* s", "A > s", "A == s", "A & s", "A .^ 2"];

/** The diagonal dominates, so that the rounding of another method does not reach the digits that are shown. */
function system(dice: Dice, order: number): string {
  const entry = (): string => (dice.chance(0.5) ? "0" : `${dice.int(-999, 999) / 1000}`);
  const table = `sparse([${dice.times(order, () => dice.times(order, entry).join(", ")).join("; ")}])`;
  const shape = dice.pick("S", "S + S'", "tril(S)", "triu(S)", "tril(triu(S, -1), 1)", "S + 1i * S'", "0 * S");
  const work = dice.pick(
    "R = A \\ b",
    "R = A \\ sparse(b)",
    "R = b' / A",
    "R = [A; speye(rows(A))] \\ [b; b]",
    "R = inv(A)",
    "R = det(A)",
    "R = A ^ 2",
    "R = chol(A * A')",
    "R = matrix_type(A)",
    "R = etree(A + A')",
    "R = ilu(A)",
    "[L, U, P, Q] = lu(A); R = [issparse(L), istril(L), istriu(U), norm(L * U - P * A * Q, 1) < 1e-12]",
  );
  return `S = ${table}; A = ${shape} + 11.37 * speye(${order}); b = sqrt(2:${order + 1})';\n${work}`;
}

function program(dice: Dice): string {
  const [rows, columns] = [side(dice), side(dice)];
  const given = (odd = false): string => `A = ${matrix(dice, rows, columns, odd)};`;
  return dice.pick(
    () => construction(dice, rows, columns),
    () => `${dice.pick("", "", "format long; ", "format short g; ", "format short e; ")}${given(true)} A`,
    () => `${given()} R = A(${subscripts(dice, rows, columns)})`,
    () => `${given()} A(${subscripts(dice, rows, columns, 1)}) = ${dice.pick("0", number(dice), "2i", "true")}`,
    () => `${given()} A(${dice.int(1, rows + 1)}, :) = ${matrix(dice, 1, columns, false, 0.5)}`,
    () => `${given()} A(${dice.pick(`:, ${dice.int(1, columns)}`, `${dice.int(1, rows)}, :`)}) = []`,
    () => `${given(true)} R = ${dice.pick(...OF_ONE)}`,
    () => `${given()} R = ${dice.pick(...OF_ONE)}`,
    () => `${given(true)} B = ${matrix(dice, rows, columns, true, 0.6)}; R = ${dice.pick(...OF_TWO)}`,
    () => `${given()} B = A; A = ${matrix(dice, rows, columns, false, 0.3)}; R = ${dice.pick(...OF_TWO)}`,
    () => `${given(true)} s = ${dice.pick(number(dice), "0", "2")}; R = ${dice.pick(...WITH_SCALAR)}`,
    () => system(dice, dice.int(2, 5)),
  )();
}

export function sparse(dice: Dice): string {
  return `${program(dice)}\n`;
}
