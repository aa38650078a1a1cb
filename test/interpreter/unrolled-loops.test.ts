// An unrolled loop must leave what the general way leaves, also where it falls back, fails or meets other variables.
import { afterEach, expect, test, vi } from "vitest";
import { Locals } from "../../src/interpreter/unroll/tree/locals.js";
import { UserFunction } from "../../src/interpreter/user-function.js";
import { Dice } from "../conformance/dice.js";
import { run } from "../support/octavo.js";
import { outcome } from "../support/outcome.js";
import { loopProgram } from "./loop-programs.js";

const SCALE = Number(process.env.TEST_SCALE ?? 1);

afterEach(() => vi.restoreAllMocks());

test("generated loops", { timeout: 60_000 * SCALE }, () => {
  const dice = new Dice(1);
  for (let i = 0; i < 400 * SCALE; i++) {
    const program = loopProgram(dice);
    expect(outcome(program, true, i % 4 === 0 ? 3 : 0), program).toEqual(outcome(program, false));
  }
});

test.each([
  ["scalars and branches", "n = 0;", "if rem (k, 2) == 0 && abs (n) < 1e9, n += k; else, n--; end"],
  ["a differential equation", "f = @(t, y) [y(2); -y(1)]; y = [1; 0];", "y = y + f(k, y) / 64;"],
  ["complex scalars", "c = 0.1 + 0.2i;", "z = 0; j = 0; while abs (z) < 2 && j < 9, z = z ^ 2 + c; j++; end"],
  ["slices", "A = ones (20);", "j = mod (k, 9) + 1; A(2, j:end) = A(2, j:end) - 0.5 * A(1, j:end);"],
  ["characters", "t = repmat ('a', 1, 1000);", "if any (t(k) == 'aeiou'), t(k) = char (t(k) + 1); end"],
  ["fields and cells", "s.n = 0; p = struct ('x', {1, 2}); c = {1, 2};", "s.n++; p(2).x = c{1} + k; c{2} = p(1).x;"],
  [
    "calls of a function",
    "1; function g = f (a, b), while b > 0, t = rem (a, b); a = b; b = t; end; g = a; end;",
    "x = f (k, 12);",
  ],
  [
    "words",
    "c = {'a', 'word', 'a longer word'}; n = 0;",
    "w = c{mod(k, numel (c)) + 1}; n += strcmp (w, 'word') + w(end);",
  ],
  ["growing rows", "x = []; c = {};", "x(end+1) = k; c{k} = x(end) + 1;"],
  ["an empty inner loop", "n = 0;", "for j = k:3, n++; end"],
])("a loop over %s stays unrolled", (_, setUp, body) => {
  const ordinary = vi.spyOn(Locals.prototype, "release");
  run(`${setUp} for k = 1:1000, ${body} end`);
  expect(ordinary.mock.calls.length).toBeGreaterThan(0);
  expect(ordinary.mock.calls.length).toBeLessThan(150);
});

test("a function that calls itself is unrolled", () => {
  const frames = vi.spyOn(UserFunction.prototype, "run");
  const code =
    "1; function r = fib (n), if n < 2, r = n; else, r = fib (n - 1) + fib (n - 2); end; end, disp (fib (20))";
  expect(run(code)).toBe("6765\n");
  expect(frames.mock.calls.length).toBeLessThan(200);
});

test("an error keeps what the passes before it have assigned", () => {
  const code = `v = 1:200; s.n = 0; try, for k = 1:300, s.n = k; y = [k; 1]; x = v(k); end; end; disp ([k, s.n, y', x])`;
  expect(run(code)).toBe("   201   201   201     1   200\n");
});

// Each takes its turn only after several passes, when the trees are no longer checked.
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
  expect(outcome(code, true)).toEqual(outcome(code, false));
});
