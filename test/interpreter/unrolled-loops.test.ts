// An unrolled loop must leave what the general way leaves, also where it falls back, fails or meets other variables.
import { afterEach, expect, test, vi } from "vitest";
import { Locals } from "../../src/interpreter/unroll/locals.js";
import { Dice } from "../conformance/dice.js";
import { run } from "../support/octavo.js";
import { outcome } from "../support/outcome.js";

const FUNCTIONS = `1;
function poke (), global g; g(1) = g(1) + 1; end
function u = peek (name), u = evalin ("caller", name); end
function g = divisor (a, b), while b != 0 && isfinite (a + b), t = rem (a, b); a = b; b = t; end; g = abs (a); end
function [u, v] = swapped (v, u), if u(1) > 1, return; end; u(1) = -u(1); end
function r = element (v, k), r = v(k) + numel (v); end
function r = sometimes (x), if x > 0, r = x; end; end
function r = stale (x), if x > 4, kept = x; end; r = kept; end
function r = noisy (x), r = 0; for k = 1:x, r += k; end; if r > 9, disp (r); end; end
function r = field (s, f), r = s.m * f(s.in.g) + element (s.v, 2); s.m = 0; end
function r = fields (s, f), r = s.m * f(s.in.g) + element (s.v, 2); end
function r = endless (n), r = 0; while n != 0, n--; r++; end; end
function u = deeper (n), u = [n, 0]; for k = 1:3, u(2) = u(2) + k; if n > 0, u = u + deeper (n - 1); end; u(1)++; end; end`;

const SET_UP = `x = 0.7; y = -3; k = 2; j = 1; n = 0; b = true; z = 0.5 - 2i; ch = 'e'; v = [0.1; 7; -1]; u = v; g = [1 2 3];
  A = magic (3) / 7; P = reshape (sin (1:144), 12, 12); r = cos (1:12); q = r; t = 'hello world'; m = r > 0; Z = r + 1i;
  s.m = 2.5; s.v = [3; 1; 2]; s.r = r; s.in.g = 9.81; c = {1, v, r, 'a'}; p = struct ("x", {1, 2, 3}, "v", {v, v, r});
  words = {"ab", '', "hello there", "e"}; w = "ab"; f = @(u) [u(2); -x * u(1); 1]; id = @(u) u; R = 0:0.25:3; seen = {}; grown = []; list = {};`;

const CHANGES = [
  ...["NaN", "NA", "Inf", "-0", "2i", "int8(3)", "'a'", "true", "[]", "[1 2 3]"].map((value) => `x = ${value}`),
  ...["z = 0", "z = 1i", "z = complex(1, 0)", "v = v'", "v(2) = NaN", "v = r", "k = 3", "k = 1.5", "k = 13", "b = 1"],
  ...[
    "r = r'",
    "r = 1:12",
    "r(5) = NA",
    "r = single(r)",
    "P = eye(12)",
    "P = cat(3, P, P)",
    't = "hello world"',
    "m = +m",
  ],
  ...[
    "s(2).m = 1",
    "s = 3",
    "s.in = 1",
    "p = p(1)",
    "c = r",
    "c{1} = 'a'",
    "Z = r",
    "ch = 'ab'",
    "clear y",
    "abs = 1:9",
  ],
  ...["global y; y = 2", "guard = onCleanup(@() disp (1)); x = onCleanup(@() disp (2))", "f = @(u) u"],
];

function generate(dice) {
  const pick = (...choices) => {
    const choice = dice.pick(...choices);
    return typeof choice === "function" ? choice() : choice;
  };
  const index = () => pick("1", "2", "k", "k", "j", "j", "end", "mod(n, 3) + 1", "min(j + 1, end)");
  const span = () => pick("j:j+2", "2:4", "k+2:-1:k", "j:2:j+4", "end-2:end", "[k 1 j]", "j:3", "j+1:3", "k:end");
  const real = (depth = 2) => {
    if (depth === 0) return pick("x", "y", "k", "j", "n", "2", "0.1", "-0", "b", "s.m", "s.in.g", "ch");
    const inner = () => real(depth - 1);
    return pick(
      ...[() => real(0), () => `(${inner()} ${pick(..."++--**/<&|", "==", "!=", ">=", "&&", "||")} ${inner()})`],
      () => `(${inner()} ${pick(..."+-*")} ${inner()})`,
      () => `${pick("v", "u", "r", "q", "g", "R", "t", "m", "s.v", "s.r", "c{2}", "c{3}", "p(k).v")}(${index()})`,
      () => pick(`${pick("A", "P")}(${index()}, ${index()})`, "c{1}", `p(${index()}).x`),
      () => `${pick("abs", "floor", "sqrt", "double", "cos", "!", "-", "id", "any")}(${inner()})`,
      () =>
        pick(
          `divisor(n * 6, ${pick("j", "k", "9")})`,
          `element(${pick("v", "r", "t", "w", "c{3}", "v * 2")}, ${index().replace("end", "2")})`,
        ),
      () =>
        pick(
          `${pick("sometimes", "stale", "noisy")}(${pick("n", "j", "5 - n")})`,
          `${pick("field", "fields")}(s, ${pick("id", "@(u) u * x + j", "@(x) id(x) - v(k)", "@(u) cos(n)")})`,
          "(n > 5 && endless(n - 5))",
        ),
      () =>
        pick(
          `${pick("numel", "length", "isempty")}(${pick("w", "words", "words{j}", "P", "p", "u")})`,
          "size(P, 2)",
          'strcmp(w, "ab")',
          "w(end)",
        ),
      () => `${pick("mod", "rem", "min", "max")}(${inner()}, ${inner()})`,
      () => `${pick("min", "max", "any", "all", "sum")}(${pick(`[${inner()}, ${inner()}, 0]`, () => column(0), line)})`,
      () =>
        pick(
          `${pick("abs", "real", "imag")}(${complex()})`,
          `numel(${pick("r", "t", "v", "c", "p")})`,
          "any(ch == 'aeiou')",
        ),
    );
  };
  const complex = () =>
    pick("z", `Z(${index()})`, "z ^ 2 + 0.1i", "z * z - x", "z * Z(k) / 2", "x + y * 1i", "z - z", "-z'");
  const column = (depth = 1) =>
    depth === 0
      ? pick("v", "u", "s.v", "A(:, k)", "p(1).v", "c{2}", "v([2 3 1])", "v([k 1 j])")
      : pick(`${column(0)} ${pick("+", "-", ".*")} ${pick(() => column(0), "x")}`, `f(${column(0)})`, () => column(0));
  const slice = () =>
    pick(`${pick("r", "q", "s.r", "c{3}")}(${span()})`, `P(${index()}, ${span()})`, `P(${span()}, k)`);
  const line = () =>
    pick(slice, `${slice()} - ${real(0)} * ${slice()}`, `abs(${slice()}) ./ 2`, `${slice()}'`, `${slice()} .^ 2`);
  const whole = () => pick("r", "q", "s.r", "P(k, :)", "R", "P(:, j)'");
  const assignment = () =>
    pick(
      () =>
        `${pick("x", "y", "b", "s.m", "s.in.g", "c{1}", `p(${index()}).x`)} ${pick("=", "=", "+=", "*=")} ${real()}`,
      () => `${pick("x", "y")} = ${real()}`,
      () => `[${pick("x, y", "~, y", "x, ~")}] = ${pick("min", "max")}(${pick(line, whole, column, real)})`,
      () => `${pick("v", "r", "q", "g", "s.v", "s.r", "c{3}", "p(k).v")}(${index()}) ${pick("=", "-=")} ${real()}`,
      () => `${pick("A", "P")}(${index()}, ${index()}) = ${real()}`,
      () => `${pick("v", "u", "s.v", "c{2}", "p(j).v", "A(:, k)", "A(2, :)", "v([3 1 2])")} = ${column()}`,
      () => `${slice()} = ${pick(line, line, "x", "v")}`,
      () => `${pick("r", "q", "s.r", "P(j, :)")} = ${whole()} ${pick("+ 1", "* x", `- ${whole()}`, "")}`,
      () =>
        pick("P([k j], :) = P([j k], :)", `P(${span()}, [k 1]) = P(${span()}, [j k])`, "P(j:3, [1 2]) = P([1 2], j:3)"),
      () => `x = P(k, ${span()}) * ${pick(`P(${span()}, j)`, "P(j:3, 1)", "P(j+1:3, 1)", "P(k:end, 1)")}`,
      () =>
        pick(
          `w = ${pick("words{mod(n, 4) + 1}", "words{j}", "t", "c{3}", "[]", "'x'", "r")}`,
          "words{j} = w",
          "q = c{3}",
          "kept = s",
          "kept = p",
        ),
      () => `[${pick("x, y", "v, u", "y, y", "~, x")}] = swapped(${pick("x", "v", "n")}, ${pick("y", "u", "v * n")})`,
      () =>
        `x = sum(${pick("cellfun(@(u) numel(u) * x + n, words)", "cellfun(@(u) u(end) + s.m, c)", "arrayfun(@(u) divisor(u, n), [4 6 NaN 9])")})`,
      () =>
        `${pick("grown(end+1)", "grown(n)", "list{end+1}", "list{n}", "r(end+1)", "s.r(end+1)")} = ${pick(real, real, "v", "w")}`,
      () => `${pick("z", "z", `Z(${index()})`)} = ${complex()}`,
      () =>
        pick(
          `ch = t(${index()})`,
          `t(${index()}) = ${pick("ch", '"d"', "char(97 + n)", "upper(ch)")}`,
          `m(k) = ${real(1)} > 0`,
        ),
      () => pick("n++", "s.m--", "v(k)++", "x = r(1:3) * P(1:3, k)", "x = P(j, :) * P(:, k)", "b = v > 0", "s.in = x"),
      () =>
        pick(
          "seen{end+1} = {x, v, r, s, c, p, t, z, P, m}",
          "q = r",
          "poke ()",
          "x = peek ('y')",
          "u = deeper (1)([1 2 2])'",
        ),
    );
  const test = () => pick(real, real, `${real(1)} > 0 ${pick("&&", "||", "&", "|")} ${real(1)} < 1`, "v > 0");
  const block = (depth) => dice.times(dice.pick(1, 2, 3), () => statement(depth)).join("\n");
  const statement = (depth) => {
    if (depth === 0) return `${assignment()};`;
    const [inner, w] = [() => block(depth - 1), `w${depth}`];
    const jump = () => pick("", "", `if ${test()}, ${pick("break", "continue")}; end`);
    return pick(
      ...[() => statement(0), () => statement(0), () => statement(0)],
      () => `if ${test()}\n${inner()}\n${pick("", `elseif ${test()}\n${inner()}`, `else\n${inner()}`)}\nend`,
      () =>
        `for j = ${pick("1:3", "3:-1:1", "k:3", "1:n-2:3", "3:k", "1:0.5:2")}\n${jump()}\n${inner()}\nend\nseen{1} = j; j = 1;`,
      () => `${w} = 0; while ${w} < 3 && (${test()})\n${w}++; ${jump()}\n${inner()}\nend`,
      () => `${w} = 0; do\n${w}++; ${jump()}\n${inner()}\nuntil ${w} > 2 || ${test()}`,
      () =>
        `switch ${pick("mod(n, 3)", "ch", "x")}\ncase ${pick("1", "'e'")}\n${inner()}\ncase {0, 'l'}\n${jump()}\notherwise\n${inner()}\nend`,
    );
  };
  const loop = () => {
    const change = pick("", `if pass == 5, ${pick(...CHANGES)}; end`);
    return `try\nfor pass = 1:9\nn = pass; ${change}\n${block(2)}\n${block(1)}\nend
      catch err, disp (err.message); disp ([err.stack.line; err.stack.column]); end`;
  };
  return `${FUNCTIONS}\nglobal g; ${SET_UP}\n${loop()}\n${loop()}\nclear guard`;
}

const SCALE = Number(process.env.TEST_SCALE ?? 1);

afterEach(() => vi.restoreAllMocks());

test("generated loops", { timeout: 60_000 * SCALE }, () => {
  const dice = new Dice(1);
  for (let i = 0; i < 400 * SCALE; i++) {
    const program = generate(dice);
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
  expect(ordinary.mock.calls.length).toBeLessThan(100);
});

test("an error keeps what the passes before it have assigned", () => {
  const code = `v = 1:200; s.n = 0; try, for k = 1:300, s.n = k; y = [k; 1]; x = v(k); end; end; disp ([k, s.n, y', x])`;
  expect(run(code)).toBe("   201   201   201     1   200\n");
});
