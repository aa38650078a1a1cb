// Loops whose later passes meet something that the first ones did not.
import { expect, test } from "vitest";
import { run } from "../support/octavo.js";
import { expectSameOutcome } from "../support/outcome.js";

test("an error keeps what the passes before it have assigned", () => {
  const code = `v = 1:200; s.n = 0; try, for k = 1:300, s.n = k; y = [k; 1]; x = v(k); end; end; disp ([k, s.n, y', x])`;
  expect(run(code)).toBe("   201   201   201     1   200\n");
});

test.each([
  [
    "an assignment that ends an onCleanup object",
    `x = 0; for k = 1:9, if k == 6, x = onCleanup (@() disp (evalin ("base", "n"))); end; n = k; x = k; n = 0; end`,
  ],
  [
    "a call that stores the variable which it then replaces",
    `1; function r = f (v, k), r = 1; if k > 5, r = v(mod (k, 2) + 1); end; end
    v = [1 2]; for k = 1:9, v = v + f (v, k); end`,
  ],
  [
    "a call that copies the elements which it then changes",
    `1; function r = f (v, k), r = 1; if k > 5, r = sum (v); end; end
    v = [1 2]; for k = 1:9, v(mod (k, 2) + 1) = f (v, k); end`,
  ],
  [
    "a call at the limit of recursion",
    "f = @(x) x + 1; try, for k = 1:9, x = f (k); max_recursion_depth (9 * (k < 5)); end; end",
  ],
  ["the warning of a short circuit", "n = 0; for k = 1:9, if k > 5 | n < 0, n++; end; end; message = lastwarn ();"],
  [
    "an error in a condition",
    "1; function f (v), for k = 1:9\nx = k;\nif v(k), x = 0; end\nend; end\ntry, f (1:5); catch err, disp (err.stack(1)); end",
  ],
  [
    "a call that would not return",
    "1; function r = f (n), while n, n--; end; r = 1; end\nfor k = 3:-1:-3, b = k > 0 && f (k); end",
  ],
  [
    "recursion up to its limit and beyond",
    `1; function r = f (n), if n == 0, r = 0; else, r = f (n - 1) + n; end; end
    for n = [5, 240:260], try, disp (f (n)); catch err, disp (numel (err.stack)); end; end`,
  ],
  [
    "recursion whose numbers are read after its calls",
    `1; function r = f (a, b, c), r = a; if a > 0, r = norm ([b * 2, c, f(a - 1, c, b + 1)]) + a * f (a - 2, b, a); end; end
    x = f (9, 1, 2);`,
  ],
  ["results of several sizes", `c = arrayfun (@(k) k * ones (1, 2 + (k > 20)), 1:30, "UniformOutput", false);`],
  [
    "packed results that are changed",
    `c = arrayfun (@(k) [k; 1] * 2, 1:30, "UniformOutput", false); d = cellfun (@(v) v, c, "UniformOutput", false);
    n = cellfun (@(v, w) v' * w, c, d); e = c; c{2}(1) = 0; c{end+1} = 1; d{3} *= 2;`,
  ],
])("%s", (_, code) => {
  expectSameOutcome(code);
});

test("an error in a handle has the handle in its stack", () => {
  const code = `f = @(v, k) v(k) * 2 + 1; v = 1:200;
    try, for k = 1:201, x = f(v, k) + 1; end; catch err, disp (err.stack(1).name); disp (x); end`;
  expect(run(code)).toBe("@<anonymous>\n402\n");
});

test.each([
  ["a function", 'eval ("function y = cos (x), y = 5; end");'],
  ["a variable", "cos = 5;"],
  ["a global variable", "global cos; cos = 5;"],
])("%s that comes to hide a builtin is noticed", (_, change) => {
  const code = `x = 1; for k = 1:200, if k == 200, ${change} end; y = [1; 2] * cos(x) + k; end; disp (y')`;
  expect(run(code)).toBe("   205   210\n");
});
