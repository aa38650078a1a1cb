// Random programs that read, write and pass around arrays of one length.
const FUNCTIONS = `1;
function v = changed (v, k), v(k) = -v(k); end
function v = same (v), end
function [u, v] = swapped (v, u), u(1) = u(1) + 1; end
function v = doubled (u), v = u * 2; v(1) = 7; end
function v = poked (k), global g; g(k) = g(k) + 1; v = g; end
function v = boxed (u, w), v = {u, @() w}; end
function v = second (u, v), u(1) = 9; end
function v = counted (u), persistent kept; if isempty (kept), kept = u; end; v = kept; kept = u + 1; end`;

const setUp = (n) => `n = ${n}; a = (1:n) / 4; b = cos (a); d = a; g = a + 1; M = [a; b; a .* b]; z = 1 + 2i;
  w = [1i 2 3]; u = uint8 ([1 2 250]); T = reshape (1:8, 2, 2, 2) / 2;
  s.v = a; s.w.x = b; p = struct ("x", {1, a, 3}); c = {a, 2, b}; t = 'hello'; m = a > 1; k = 2; id = @(x) x; twice = @(x) (x + 1) .* x;
  f = @(x, y) (x + y * b) - x; L = M > 1; C = ['abc'; 'def'; 'ghi']; v = a';`;

function generate(dice) {
  const pick = (...choices) => {
    const choice = dice.pick(...choices);
    return typeof choice === "function" ? choice() : choice;
  };
  const name = () => pick("a", "b", "d", "g");
  const index = () => pick("1", "2", "3", "k", "end", "end-1", "k+1", () => pick("0", "1.5", "end+1", "end+3", "true"));
  const span = () =>
    pick(
      ...[":", "1:end", "end:-1:1", "2:3", "1:2:end", "k:k", "m", "[2 1]", "3:2", "[1; 3]", "[1 2; 3 1]", "[1 9]"],
      () => pick("0:2", "2:-1:0", "1:0:3", "k:2.5", "1.5:3", "end:-2:2", "9:8", "2:end+1", "(1:2)", "1:-1:2", "true:2"),
    );
  const scalar = (depth = 2) =>
    pick(
      ...["2", "0.5", "-3", "k", "k", "NaN", "-0", "z", "uint8(200)", "int8(-7)", "true", "'e'"],
      () => `${name()}(${index()})`,
      () =>
        pick(
          `M(${index()}, ${index()})`,
          `t(${index()})`,
          `m(${index()})`,
          `u(${index()})`,
          `s.v(${index()})`,
          `c{3}(${index()})`,
          `p(${index()}).x(1)`,
          `(z ${pick("^ 2", "* z", "* 1i", "- k", "/ z", "* Inf")})`,
          `${pick("isspace", "isalpha", "upper")}(t(${index()}))`,
        ),
      () => (depth > 0 ? `(${scalar(depth - 1)} ${pick(..."+-*/<&|^", "==", "!=", ">=")} ${scalar(depth - 1)})` : "1"),
      () =>
        depth > 0
          ? `${pick("sum", "max", "min", "numel", "length", "any", "isempty", "norm")}(${array(depth - 1)})`
          : "1",
      () => (depth > 0 ? `${pick("dot", "size", "strcmp")}(${array(depth - 1)}, ${pick("a", "v", "2", "t")})` : "1"),
      () =>
        depth > 0 ? `${pick("abs", "imag", "sqrt", "floor", "double", "sin", "real")}(${scalar(depth - 1)})` : "1",
    );
  const array = (depth = 3) => {
    const inner = () => array(depth - 1);
    const formula = () => `(${inner()} ${pick("+", "-", ".*", "./")} ${inner()})`;
    if (depth === 0) return pick(name, name, name, "s.v", "s.w.x", "c{1}", "p(2).x", "M(2, :)", "v'");
    return pick(
      ...[formula, formula, formula, () => array(0), () => array(0)],
      () => `(${inner()} ${pick("+", "*", "/", ".^", ">", "<=", "==", "!=")} ${pick("2", () => scalar(0))})`,
      () => `(${scalar(0)} ${pick("-", "*", "./", "<", ">=")} ${inner()})`,
      () =>
        `${pick("sin", "cos", "abs", "sqrt", "cumsum", "real", "double", "+", "-", "id", "twice", "twice", "same", "doubled", "counted")}(${inner()})`,
      () =>
        pick(
          `[${inner()}, ${pick(inner, scalar)}]`,
          `[${inner()}; ${inner()}]`,
          `(${inner()} * ${inner()}')`,
          `M(${span()}, ${span()})`,
        ),
      () =>
        pick(
          `(M * ${pick("M'", "a'")})`,
          `t(${span()})`,
          `(M - ${inner()})`,
          `T(${index()}, 1, ${index()})`,
          `w(${index()})`,
        ),
      () => pick(`${pick("L", "C")}(${span()}, ${span()})`, `${pick("m", "v", "M", "L", "C")}(${span()})`),
      () => pick(`second(${inner()}, ${inner()})`, `${pick("zeros", "ones")}(${pick("1", "k")}, n)`, `sum(${inner()})`),
      () => pick(`c{${pick(index, span)}}`, `p(${pick(index, span)}).x`, "p.x", `cellfun(@(x) sum (x(:)), c)`),
      () => pick(`changed(${inner()}, 2)`, `f(${inner()}, 2)`, "poked(1)", `(${name()} = ${inner()})`, `${inner()}''`),
      () =>
        pick(`${name()}(${span()})`, `M(${index()}, ${span()})`, `[${scalar(0)}, ${scalar(0)}]`, `(t == ${scalar(0)})`),
    );
  };
  const container = () => pick("s.v", "s.w.x", "c{1}", "c{3}", "p(2).x");
  const statement = () =>
    pick(
      () => `${name()} = ${array()}`,
      () => `${name()} = ${array()}`,
      () => `${name()} ${pick("+=", "-=", ".*=")} ${array(1)}`,
      () => `${pick(name, container, "t", "m", "w", "u")}(${index()}) ${pick("=", "=", "+=")} ${scalar()}`,
      () => `${pick(name, container)}(${span()}) = ${pick(scalar, array)}`,
      () =>
        `M(${pick(`${index()}, ${span()}`, `:, ${index()}`, `${span()}, ${span()}`, `${index()}, ${index()}`)}) = ${pick(scalar, array, "[1 2 3]", "[1 2; 3 4]")}`,
      () => `${pick(container, "c{end+1}", "p(end+1).x", "s.u")} = ${pick(array, "s", "c", "p")}`,
      () => `[${name()}, ${pick(name, "~")}] = ${pick("swapped", "deal")}(${array(1)}, ${array(1)})`,
      () => pick("q = s", "s.w = s", "q = c", "c = [c, {a}]", "c = [c, c]", "q = @() a", "s = q", "k = 3", "M = M * 2"),
      () =>
        `e = [${pick("e, ", "e; ")}${pick(scalar, "e", "[1 2]", "[]", "[3; 4]")}]; ${pick("q = e", "e(1) = 5", "1")}`,
      () => `${pick("m", "L", "v", "t")} = ${pick(array, () => `${array(1)} > 1`)}`,
      () => `${pick(`c{${index()}}`, `p(${index()}).x`, "p.x", "c{1:2}")} = ${pick(array, scalar)}`,
      () => `q = ${pick("boxed", "second")} (${array(1)}, ${array(1)})`,
      () =>
        `c = arrayfun (@(k) ${pick("a * k", "[k, 1]", "M(k, :)", "a", "a > k")}, 1:3, "UniformOutput", false); c{1}(end+2) = 1`,
      () =>
        `q = cellfun (@(x, y) ${pick("x", "y * 2", "[x(1), y(1)]")}, c, ${pick("c", "{a}")}, "UniformOutput", false)`,
      () => `for j = ${pick("1:3", "3:-1:-0", "-0:1", "k:1", "-2:2:3", "0:0.5:1", "1:0:2")}, e(end+1) = 1 / j; end`,
      () => `q = ${name()} + numel (evalc ("${name()} = b * 2; d = a + 1;"))`,
    );
  const guarded = () => `try, ${statement()}; catch err, disp (err.message); end`;
  return `e = []; q = s; for pass = 1:3\n${dice.times(6, guarded).join("\n")}\nend`;
}

export function arrayProgram(dice, length) {
  return `${FUNCTIONS}\n${dice.chance(1 / 3) ? "global g;" : ""} ${setUp(length)}\n${generate(dice)}`;
}
