// The factorisations are backward stable: each residual is a small multiple of n * eps, whatever the condition.
import fc from "fast-check";
import { expect, test } from "vitest";
import { start } from "../support/octavo.js";

const BOUND = 10;

const KINDS = {
  plain: "draw (m, n)",
  "ill-conditioned": "orth (draw (m, k)) * diag (logspace (0, -14, k)) * orth (draw (n, k))'",
  "rank-deficient": "draw (m, ceil (k / 2)) * draw (ceil (k / 2), n)",
  "badly scaled": "draw (m, n) * 1e120",
};

// From 32 on, the work is done in the WebAssembly kernel.
const side = fc.oneof({ weight: 4, arbitrary: fc.integer({ min: 1, max: 12 }) }, fc.integer({ min: 32, max: 45 }));
const matrices = fc.record({
  sizes: fc.oneof(fc.tuple(side, side), fc.tuple(fc.integer({ min: 32, max: 45 }), fc.integer({ min: 32, max: 45 }))),
  kind: fc.constantFrom(...Object.keys(KINDS)),
  complex: fc.boolean(),
  seed: fc.nat(1e6),
});

// Each entry leaves its relative residuals in `r`. S is the leading square of A.
const RESIDUALS = {
  "A \\ b": "b = S * draw (k, 2); x = S \\ b; r = norm (S * x - b) / (norm (S) * norm (x));",
  "least squares": "b = A * draw (n, 1); x = A \\ b; r = norm (A * x - b) / (norm (A) * norm (x));",
  lu: "[L, U, P] = lu (A); r = off (L * U, P * A);",
  chol: "H = A' * A + norm (A)^2 * 1e-12 * eye (n); R = chol (H); r = off (R' * R, H);",
  qr: "[Q, R] = qr (A); [q, t, P] = qr (A); r = [off(Q * R, A), skew(Q), off(q * t, A * P)];",
  svd: "[U, D, V] = svd (A); r = [off(U * D * V', A), skew(U), skew(V), off(svd(A), diag(D(1:k, 1:k)))];",
  "symmetric eig": "H = S + S'; [V, D] = eig (H); r = [norm(H * V - V * D) / norm(H), skew(V)];",
  eig: "[V, D] = eig (S, 'nobalance'); r = norm (S * V - V * D) / (norm (S) * norm (V));",
  schur: "[U, T] = schur (S); [P, H] = hess (S); r = [off(U * T * U', S), skew(U), off(P * H * P', S)];",
  product:
    "B = draw (n, m); r = norm (A * B - reshape (sum (A .* reshape (B, 1, n, m), 2), m, m)) / (norm (A) * norm (B));",
};

test.each(Object.entries(RESIDUALS))("%s", (_, code) => {
  const { run } = start();
  run(`warning ("off", "all"); off = @(X, Y) norm (X - Y) / norm (Y); skew = @(Q) norm (Q' * Q - eye (columns (Q)));`);
  const property = fc.property(matrices, ({ sizes: [m, n], kind, complex, seed }) => {
    const worst = run(`
      randn ("state", ${seed}); m = ${m}; n = ${n}; k = min (m, n);
      draw = @(m, n) randn (m, n) ${complex ? "+ 1i * randn (m, n)" : ""};
      A = ${KINDS[kind]}; S = A(1:k, 1:k); ${code}
      printf ("%g", norm (r, Inf) / (max (m, n) * eps));`);
    expect(Number(worst)).toBeLessThan(BOUND);
  });
  fc.assert(property, { seed: 1, numRuns: 16 });
});

test("products and systems that span several tiles of the kernel", () => {
  const worst = start().run(`
    rand ("state", 1); A = rand (645, 651); B = rand (651, 643); x = rand (643, 1);
    S = A(:, 1:645); b = S * ones (645, 1);
    printf ("%g", max (norm ((A * B) * x - A * (B * x)) / norm (A * (B * x)), norm (S * (S \\ b) - b) / norm (b)));`);
  expect(Number(worst)).toBeLessThan(645 * Number.EPSILON);
});
