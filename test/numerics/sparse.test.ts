// The sparse algorithms, checked on random matrices by their residuals and against the dense ones.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { start } from "../support/octavo.js";

const STRUCTURES = {
  general: "draw (n, n) + speye (n)",
  "zero diagonal": "(draw (n, n) + 3 * speye (n))(randperm (n), :)",
  definite: "G * G' + speye (n)",
  indefinite: "[speye(n), G; G', -speye(n) / 1000]",
  banded: "spdiags (full (draw (n, 4)) + randn (n, 4), -2:1, n, n)",
  triangular: "(tril (G, -1) / 4 + speye (n))(randperm (n), :)",
};

const cases = fc.record({
  order: fc.oneof(fc.integer({ min: 2, max: 12 }), fc.integer({ min: 40, max: 90 })),
  structure: fc.constantFrom(...Object.values(STRUCTURES)),
  complex: fc.boolean(),
  seed: fc.nat(1e6),
});

// Each entry leaves its relative residuals in `r`.
const RESIDUALS = {
  "A \\ b": "b = A * randn (n, 2); x = A \\ b; r = norm (A * x - b, 1) / (norm (A, 1) * norm (x, 1));",
  "least squares":
    "T = [A; speye(n)]; b = randn (2 * n, 1); r = [off(T \\ b, full (T) \\ b), off(T' \\ b(1:n), full (T') \\ b(1:n))];",
  products:
    "x = randn (n, 2) + 1i; r = [off(A * A', F * F'), off(A' * x, F' * x), off(A' * x, F' * x), off(x' * A, x' * F), off(A.' * x, F.' * x)];",
  lu: "[L, U, P, Q] = lu (A); r = [off(L * U, P * A * Q), !istril(L), !istriu(U)];",
  chol: "H = A' * A + speye (n); [R, p, Q] = chol (H); r = [off(R' * R, Q' * H * Q), p];",
  qr: "[Q, R, P] = qr (A); r = [off(Q * R, A * P), off(Q' * Q, eye (n)), !istriu(R)];",
  eigs: "[V, D] = eigs (A, 2, 0.3); r = [off(A * V, V * D) * norm(D) / norm(F), off(abs (eigs (A' * A, 1)), norm (F)^2)];",
  svds: "r = off (svds (A, 2), svd (F)(1:2));",
  orderings: "r = cellfun (@(f) !isequal (sort (f (A)), 1:n), {@amd, @colamd, @symamd, @symrcm, @dmperm});",
};

test.each(Object.entries(RESIDUALS))("%s", (_, code) => {
  const { run } = start();
  run("off = @(x, y) norm (full (x - y), 1) / norm (full (y), 1);");
  const property = fc.property(cases, ({ order, structure, complex, seed }) => {
    run(`rand ("state", ${seed}); randn ("state", ${seed}); n = ${order};
      draw = @(m, k) sprandn (m, k, min (3 / k, 1)) + ${complex ? "1i" : "0"} * sprandn (m, k, 1 / k);
      G = draw (n, n); A = ${structure}; F = full (A); n = rows (A); ${code}`);
    expect(Number(run("printf ('%g', sum (r))"))).toBeLessThan(1e-9);
  });
  fc.assert(property, { seed: 17, numRuns: 25 });
});

test.each(["pcg (A, b", "gmres (A, b, 20", "bicg (A, b", "bicgstab (A, b", "cgs (A, b", "qmr (A, b", "tfqmr (A, b"])(
  "%s, ...) converges, and sooner with a preconditioner",
  (opening) => {
    const code = `A = gallery ("poisson", 12); b = sin (1:144)'; L = ichol (A);
      [~, ~, ~, ~, plain] = ${opening}, 1e-10, 100); [x, flag, ~, ~, helped] = ${opening}, 1e-10, 100, L, L');
      printf ("%d", flag, norm (A * x - b) < 1e-8, numel (helped) < numel (plain))`;
    expect(start().run(code)).toBe("011");
  },
);

test("an ordering spares a grid most of its fill", () => {
  const code = `A = gallery ("poisson", 60); p = amd (A); printf ("%d", sum (symbfact (A(p, p))))`;
  // Octave's ordering leaves 59,765 elements, and the natural one 216,059.
  expect(Number(start().run(code))).toBeLessThan(1.3 * 59765);
});

describe("the options of eigs", () => {
  const GRID = `A = gallery ("poisson", 15) + spdiags ((1:225)' / 999, 0, 225, 225);`;

  test("maxit stops it, and what has not converged is NaN", () => {
    const { run, written } = start();
    expect(run(`${GRID} [~, D, flag] = eigs (A, 4, "sa", struct ("maxit", 1)); printf ("%g ", flag, D(4, 4))`)).toBe(
      "1 NaN ",
    );
    expect(written.stderr).toContain("requested eigenvalues converged");
  });

  test.each([`"tol", 0.9`, `"p", 200`])("%s lets one pass suffice", (option) => {
    const code = `${GRID} [~, ~, flag] = eigs (A, 1, "la", struct ("maxit", 1, ${option})); disp (flag)`;
    expect(start().run(code)).toBe("0\n");
  });

  test("v0 is where it starts", () => {
    const code = `${GRID} [v, ~] = eigs (A, 1, "sa"); [~, ~, flag] = eigs (A, 1, "sa", struct ("maxit", 1, "tol", 1e-9, "v0", v)); disp (flag)`;
    expect(start().run(code)).toBe("0\n");
  });

  test("cholB and permB describe B, which may be symmetric only to within rounding", () => {
    const code = `${GRID} B = gallery ("tridiag", 225, 1, 4, 1); p = 225:-1:1; B(1, 1) = 9; R = chol (B(p, p)); B(1, 2) += eps;
      disp (norm (eigs (A, R, 3, "lm", struct ("cholB", true, "permB", p)) - eigs (A, B, 3)) < 1e-10)`;
    expect(start().run(code)).toBe("1\n");
  });
});

test.each([
  `eigs (speye (30), 1, "lm", struct ("Tolerance", 1));`,
  `amd (speye (2), struct ("dense", 5));`,
  `spparms ("piv_tol", 1);`,
])("%s warns of an option without an effect", (code) =>
  expect(start().run(`${code} [~, id] = lastwarn (); disp (id)`)).toBe("octavo:ignored-option\n"),
);

test("a function without a sparse form refuses a matrix that is too large in full", () => {
  expect(() => start().run("expm (speye (1e5))")).toThrow("needs a 100000x100000 sparse matrix in full");
});
