// Random expressions on scalars and small arrays, in a loop whose variables change their types under them.
const SET_UP = `x = 0.7; y = -3; k = 2; b = true; z = 0.5 - 2i; w = 3 + 0.25i; r = [1.5 -2 4]; v = [0.1; 7; -1]; A = magic (3) / 7;
  P = reshape (sin (1:60), 20, 3); t = 0:0.25:5; s.m = 2.5; s.v = [3; 1; 2]; s.in.g = 9.81; results = {};
  f = @(t, u) [u(2); -x * sin(u(1)); t] + v; g = @(u) u ^ 2 - y; id = @(u) u; first = @(u, unused) u; via = @(h, u) h (u) + g (u);`;

const CHANGES = [
  ...["NaN", "NA", "Inf", "0", "-0", "1e308", "2i", "int8(3)", "single(2)", "'a'", "true", "[]", "[1 2 3]"].map(
    (value) => `x = ${value}`,
  ),
  ...[
    "0",
    "2",
    "1i",
    "complex(1, 0)",
    "complex(Inf, 1)",
    "complex(1, NaN)",
    "1 + 1i",
    "conj(w)",
    "1e-200 + 1e-200i",
  ].map((value) => `z = ${value}`),
  ...["v'", "[v; 1]", "[0; -0; Inf]", "[1; NA; 2]", "v * 1i", "v > 0", "single(v)", "(1:3)'"].map((v) => `v = ${v}`),
  ...["0", "1", "3", "4", "1.5", "21", "true"].map((value) => `k = ${value}`),
  ...["r = 1:3", "A = eye(3)", "A = eye(3)(:, [2 1 3])", "A = ones(3, 1, 3)", "P(:, 4) = 1", "P = P * 1i", "b = 1"],
  ...["P = cat(3, P, P)", "t(30) = 1", "t = int32(t)", "s(2).m = 1", "s = 3", "s.m = 'a'", "s.in = 1", "clear y"],
  ...["g = @(u) u + y", "g = @cos", "g = [5 6 7]", "y = 4; g = @(u) u ^ 2 - y", "abs = [4 5 6]", "pi = 3"],
  ...["global sin; sin = [7 8 9]", "global y; y = 2", "eval('function u = cos (u), end')", "max_recursion_depth(1)"],
];

export function expressionProgram(dice) {
  const pick = (...choices) => {
    const choice = dice.pick(...choices);
    return typeof choice === "function" ? choice() : choice;
  };
  const index = () => pick("1", "3", "k", "k", "end", "k + 1", "end - k", "min(k, end)");
  const real = (depth) => {
    if (depth === 0) return pick("x", "y", "k", "2", "0.1", "b", "pi", "s.m", "s.in.g", "v(2)", "s.v(end)");
    const inner = () => real(depth - 1);
    const arithmetic = () => `(${inner()} ${pick(..."+-*/+-*/^", ".^", "<", "<=", ">", ">=", "==", "!=")} ${inner()})`;
    return pick(
      ...[arithmetic, arithmetic, arithmetic, inner],
      () => pick(`${pick("v", "t", "P")}(${index()})`, `${pick("A", "P")}(${index()}, ${index()})`),
      () => `${pick("sin", "cos", "abs", "sqrt", "isnan", "isna", "-", "!", "g", "id")}(${inner()})`,
      () => pick(`${pick("mod", "max", "atan2", "first")}(${inner()}, ${inner()})`, `via(${pick("g", "id")}, x)`),
      () => `${pick("sum", "min", "norm", "numel")}(${column(depth - 1)})`,
      () => pick(`${pick("abs", "real", "imag")}(${complex(depth - 1)})`, `(r * ${column(depth - 1)})`),
    );
  };
  const complex = (depth) => {
    if (depth === 0) return pick("z", "z", "w", "1i");
    const inner = () => complex(depth - 1);
    return pick(
      () => `(${inner()} ${pick(..."+-*/")} ${pick(inner, () => real(depth - 1))})`,
      () => `(${real(depth - 1)} ${pick(..."+-*/^")} ${inner()})`,
      () => `${inner()}${pick("^2", ".^2", "^3", "'", ".'")}`,
      () => pick(`${pick("exp", "conj", "-", "g", "id")}(${inner()})`, `complex(${real(0)}, ${real(0)})`),
    );
  };
  const column = (depth) => {
    if (depth === 0)
      return pick("v", "v", "s.v", "r'", "r(:)", "A(:, 2)", "A(:, k)", "P(k, :)'", "v([3 1 1])", "P(2:4, k)");
    const inner = () => column(depth - 1);
    const scalar = () => real(depth - 1);
    return pick(
      () => `(${inner()} ${pick("+", "-", ".*", "./")} ${inner()})`,
      () => `(${inner()} ${pick(..."+-*/>", ".^")} ${pick(scalar, "2", "3")})`,
      () => `(${scalar()} ${pick(..."+-*", "./", ".^")} ${inner()})`,
      () => pick(`[${scalar()}; ${scalar()}; ${scalar()}]`, `[${inner()}(end:-1:2); ${scalar()}]`),
      () => pick(`f(${scalar()}, ${inner()})`, `(A * ${inner()})`, `${pick("abs", "sqrt", "-", "id")}(${inner()})`),
    );
  };
  const block = () => pick(`[${column(1)}, ${column(1)}]'`, `${column(1)} * r + A`, `A([1 k], 2:3) * x`, `g(A) - r`);
  const expression = () =>
    pick(
      () => real(3),
      () => real(3),
      () => complex(2),
      () => column(2),
      () => column(3),
      block,
    );
  const record = () =>
    `try, q = ${expression()}; results(end+1:end+3) = {q, typeinfo(q), isna(q)}; q(1) = 0; catch err, disp (err.message); end`;
  const changes = dice
    .times(3, () => pick(...CHANGES))
    .map((change, i) => `if pass == ${2 * i + 3}, try, ${change}; end; end`);
  return `${SET_UP}\nfor pass = 1:9\n${[...changes, ...dice.times(8, record)].join("\n")}\nend`;
}
