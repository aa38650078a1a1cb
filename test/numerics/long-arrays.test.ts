// Long arrays go through the WebAssembly kernel, and short ones through JavaScript. Both must give the same bits.
import { expect, test } from "vitest";
import { start } from "../support/octavo.js";

const SETUP = `
  function same (long, short)
    assert (class (long), class (short));
    assert (size (long), size (short));
    parts = @(x) [real(x(:)); imag(x(:))];
    [long, short] = deal (parts (long), parts (short));
    wrong = find ((long != short & ! (isnan (long) & isnan (short))) | (long == 0 & 1 ./ double (long) != 1 ./ double (short)), 1);
    if (wrong), error ("%.17g is not %.17g at %d", long(wrong), short(wrong), wrong); end
  end
  function x = draw (kind, varargin)
    odd = [0, -0, 1, -1, 0.5, -0.5, 1.5, 2.5, 2, 3, 255, -128, Inf, -Inf, NaN, 1e-310, 1e305, 710, -745, 2^31, 2^53, 0.49999999999999994];
    x = randn (varargin{:}) .* 10 .^ randi ([-2, 3], varargin{:});
    x(1:5:end) = round (x(1:5:end));
    if (! strcmp (kind, "small int64")), x(randi (numel (x), 1, 400)) = odd(randi (numel (odd), 1, 400)); end
    switch (kind)
      case "complex", x = complex (x, draw ("double", varargin{:}));
      case "finite complex", x = complex (randn (size (x)), randn (size (x)));
      case "logical", x = x > 0;
      case "small int64", x = int64 (x);
      otherwise, x = cast (x, kind);
    end
  end
  rand ("state", 1); randn ("state", 1);
`;

const REAL = ["double", "single", "int8", "uint8", "int16", "int32", "uint32", "int64", "small int64", "uint64"];
const FLOAT = ["double", "single", "complex", "finite complex"];
const ALL = [...REAL, "logical", "complex", "finite complex"];

const ELEMENTWISE = [
  [
    ALL,
    "a + b; a - 1.5; 0.3 * a .* b - b; a ./ b; 2 ./ a; a / 3; -a; a .^ 2; a == b; abs (a); real (a); imag (a); conj (a)",
  ],
  [ALL, "a + b(:, 1); b(1, :) .* a - b(2, :); isnan (a); isinf (a); isfinite (a); single (a); double (a)"],
  [
    REAL,
    "a < b | a >= 2; a > 0.1 & b <= a; !(a != b); max (a, b); min (a, 2); mod (a, b); mod (a, 0.1); rem (a, 3); rem (a, b)",
  ],
  [REAL, "round (a); floor (a); ceil (a); fix (a); sign (a); int8 (a); uint16 (a); int32 (a); int64 (a); uint64 (a)"],
  [REAL, "bitand (a, b); bitor (a, 5); bitxor (a, b); a(:, :) .* (b > 0) + a; hypot (a, b)"],
  [FLOAT, "exp (a); sin (a); cos (a); log (abs (a)); sqrt (abs (a)); log (a); sqrt (a); a .^ 3; a .^ -1; a .^ 7"],
  [
    FLOAT,
    "abs (a) .^ 1.7; abs (a) .^ 0.5; abs (a) .^ real (b); 2 .^ real (a); real (a) .* b; a ./ real (b); real (a) ./ b",
  ],
];

test.each(ELEMENTWISE.flatMap(([kinds, list]) => kinds.map((kind) => [kind, list])))("%s: %s", (kind, list) => {
  const checks = list.split("; ").map(
    (code) => `try
      f = @(a, b) ${code};
      same (f (A, B), [${[0, 1, 2, 3, 4].map((k) => `f(A(:, ${k * 23 + 1}:${k * 23 + 23}), ${code.includes("b(:, 1)") ? "B" : `B(:, ${k * 23 + 1}:${k * 23 + 23})`})`)}]);
    catch err, printf ("%s: %s\\n", "${code}", err.message); end`,
  );
  const operands = `A = draw ("${kind}", 41, 115); B = draw ("${kind}", 41, 115);`;
  expect(start().run([SETUP, operands, ...checks].join("\n"))).toBe("");
});

const FOLDS = ["sum", "cumsum", "prod", "cumprod", "mean", "sumsq", "any", "all", "max", "min", "place"];

test.each(["double", "single", "uint8", "logical", "complex"])("folds of %s along each dimension", (kind) => {
  // Complex extremes have no kernel.
  const folds = kind === "complex" ? FOLDS.slice(0, -3) : FOLDS;
  const program = `${SETUP}
    function at = place (x, dim), [~, at] = min (x, [], dim); end
    for dims = {[300, 5, 3], [3, 7, 250], [1, 900, 5], [4100, 2]}
      A = draw ("${kind}", dims{1});
      if (isfloat (A)), A(:, 2, 1) = NaN + iscomplex (A) * 1i; A(1, :, end) = Inf + iscomplex (A) * 1i; end
      for dim = find (dims{1} < 1000), for name = {${folds.map((name) => `"${name}"`)}}
        f = str2func (name{1});
        if (any (strcmp (name, {"max", "min"}))), f = @(x, dim) f (x, [], dim); end
        lanes = @(x) reshape (permute (x, [dim, setdiff(1:3, dim)]), size (x, dim), []);
        [L, width] = deal (lanes (A), floor (1000 / size (A, dim)));
        pieces = arrayfun (@(j) f (L(:, j:min (j + width - 1, end)), 1), 1:width:columns (L), "UniformOutput", false);
        try, same (lanes (f (A, dim)), [pieces{:}]); catch err, printf ("%s, %d: %s\\n", name{1}, dim, err.message); end
      end, end
    end`;
  expect(start().run(program)).toBe("");
});

test("broadcasting repeats an operand along any dimensions", () => {
  const program = `${SETUP}
    dims = [3, 50, 7, 5];
    A = rand (dims);
    for pattern = 0:15
      sizes = dims .^ bitget (pattern, 1:4);
      B = rand (sizes);
      picks = arrayfun (@(d) min (1:dims(d), sizes(d)), 1:4, "UniformOutput", false);
      same (A - B, A - B(picks{:}));
      same (repmat (B, dims ./ sizes), B(picks{:}));
    end`;
  expect(start().run(program)).toBe("");
});

test("storage that serves again is never that of a value in use", () => {
  const program = `z = complex (1:2000, 1) + 0; r = real (z); s = single (r) + 1; t = single (s); m = r > 5; c = {m};
    z = z * 2; s = s * 2; m = ! m; z = z * 2; s = s * 2; m = ! m; m = m & false; w = z + 1; q = num2cell (1:2000); p = q(2:end); q{2} = 0;
    printf ("%d ", r(7), t(7), nnz (c{1}), real (z(7)), s(7), p{1}, numel (p(2:end)), p(2:end){end})`;
  expect(start().run(program)).toBe("7 8 1995 28 32 2 1998 2000 ");
});

const NEAR = `rand ("state", 2); randn ("state", 2);
  function near (x, y), assert (size (x), size (y)); assert (norm (x(:) - y(:), Inf) <= 1e-12 * norm (y(:), Inf)); end`;

test.each([2, 6, 45, 64, 77, 120, 122, 134, 211, 1000])("transforms of %i points agree with their definition", (n) => {
  const program = `${NEAR}
    n = ${n}; F = exp (-2i * pi * mod ((0:n-1)' * (0:n-1), n) / n);
    for A = {randn(n, 70), complex(randn (n, 70), 1)}
      A = A{1}; short = A(1:ceil (n / 2), :);
      near (fft (A), F * A); near (ifft (A), F' * A / n); near (fft (A.', [], 2), (F * A).');
      near (fft (short, n, 1), F(:, 1:rows (short)) * short); near (fft ([A; A].', n, 2), (F * A).');
      near (ifft2 (fft2 (A)), A); assert (isreal (ifft2 (fft2 (A))), isreal (A)); assert (isreal (ifft (fft (A))), isreal (A));
    end
    if (max (factor (n)) <= 61), assert (nnz (fft (ones (n, 70))), 70); end`;
  expect(start().run(program)).toBe("");
});

test("long convolutions and filters agree with their definitions", () => {
  const program = `${NEAR}
    for sizes = {[300, 200, 1; 4, 5, 1], [9, 8, 7; 3, 8, 2], [1, 70000, 1; 1, 6, 1], [5, 4, 1; 40, 30, 2]}
      [m, n] = deal (sizes{1}(1, :), sizes{1}(2, :));
      [A, B] = deal (complex (randn (m), randn (m)), complex (randn (n), 1));
      full = ifftn (fftn (postpad (postpad (postpad (A, m(1) + n(1) - 1, 0, 1), m(2) + n(2) - 1, 0, 2), m(3) + n(3) - 1, 0, 3)) ...
        .* fftn (postpad (postpad (postpad (B, m(1) + n(1) - 1, 0, 1), m(2) + n(2) - 1, 0, 2), m(3) + n(3) - 1, 0, 3)));
      near (convn (A, B), full);
      h = floor (n / 2); near (convn (A, B, "same"), full(h(1) + (1:m(1)), h(2) + (1:m(2)), h(3) + (1:m(3))));
      if (all (m >= n)), near (convn (A, B, "valid"), full(n(1):m(1), n(2):m(2), n(3):m(3))); end
    end
    X = randn (400, 300); b = randn (1, 7);
    for dim = 1:2, [y, ~] = filter (b, 2, X, [], dim); assert (filter (b, 2, X, [], dim), y); end
    [y, z] = filter (b, [1, 0.5], X(1:100)); [rest, ~] = filter (b, [1, 0.5], X(101:200), z);
    assert (filter (b, [1, 0.5], X(1:200)), [y, rest]);`;
  expect(start().run(program)).toBe("");
});

test("long products take transposed factors and vectors, and notice a changed matrix", () => {
  const program = `${NEAR}
    slow = @(A, B) reshape (sum (A .* permute (B, [3, 1, 2]), 2), rows (A), []);
    for sizes = [701, 1, 50, 9001, 1, 70, 3, 1; 101, 701, 1, 5, 9001, 650, 2000, 5001; 1, 53, 110, 1, 6, 5, 3, 1]
      [A, B] = deal (randn (sizes(1), sizes(2)), randn (sizes(2), sizes(3)));
      for pass = 1:4
        [At, Bt, C] = deal (A', B', slow (A, B));
        near (A * B, C); near (At' * B, C); near (A * Bt', C); near (2 * At' * Bt', 2 * C); near (B' * A', C'); near (Bt * A', C');
        if (pass == 3), A(1) = 5; B(end) = 7; end
      end
    end`;
  expect(start().run(program)).toBe("");
});

test("wide factorisations, which work in panels, reproduce their matrix", () => {
  const program = `${NEAR}
    for A = {randn(210, 170), complex(randn (40, 200), 1), complex(randn (150), randn (150)), [eye(170, 40), randn(170, 130)]}
      A = A{1}; [Q, R] = qr (A);
      near (Q * R, A); near (Q' * Q, eye (rows (A))); assert (istriu (R));
    end
    A = complex (randn (50), randn (50)); [U, T] = schur (A); near (U * T * U', A); assert (istriu (T));`;
  expect(start().run(program)).toBe("");
});
