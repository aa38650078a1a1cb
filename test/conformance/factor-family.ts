/** Programs that print the factors of small random matrices, where signs and order have to match too. */
import type { Dice } from "./dice.js";

/** Entries with three decimals, so that exact zeros and ties, which rounding would decide, are rare. */
function literal(dice: Dice, rows: number, columns: number, complex: boolean): string {
  const number = (): number => dice.int(-9999, 9999) / 1000;
  const entry = (): string => (complex ? `complex(${number()}, ${number()})` : `${number()}`);
  return `[${dice.times(rows, () => dice.times(columns, entry).join(", ")).join("; ")}]`;
}

const OF_ANY_SHAPE = [
  "[L, U, P] = lu(A)",
  "[L, U] = lu(A)",
  "[Q, R] = qr(A)",
  "[Q, R] = qr(A, 0)",
  "[Q, R, P] = qr(A)",
  "[U, S, V] = svd(A)",
  "[U, S, V] = svd(A, 'econ')",
  "s = svd(A)",
  "X = pinv(A)",
  "N = null(A), B = orth(A)",
  "x = A \\ (1:rows(A))'",
];

const OF_SQUARES = [
  "R = chol(A' * A + eye(rows(A)))",
  "[V, D] = eig(A)",
  "[V, D] = eig(A + A')",
  "e = eig(A)",
  "[P, H] = hess(A)",
  "[U, S] = schur(A)",
  "X = inv(A), d = det(A)",
  "E = expm(A / 10)",
];

export function factors(dice: Dice): string {
  const square = dice.chance(0.5);
  const rows = dice.int(2, 5);
  const matrix = literal(dice, rows, square ? rows : dice.int(2, 5), dice.chance(0.25));
  return `A = ${matrix};\n${dice.pick(...(square ? OF_SQUARES : OF_ANY_SHAPE))}\n`;
}
