// Random loops. Each keeps to a theme or two, so that its statements meet in the same variables.
const FUNCTIONS = `1;
function poke (), global g; g(1) = g(1) + 1; end
function u = peek (name), u = evalin ("caller", name); end
function g = divisor (a, b), while b != 0 && isfinite (a + b), t = rem (a, b); a = b; b = t; end; g = abs (a); end
function [u, v] = swapped (v, u), if u(1) > 1, return; end; u(1) = -u(1); end
function r = element (v, k), r = v(k) + numel (v) * nargin; end
function r = summed (v), r = 0; for k = 1:numel (v), r += v(k) * k; end; end
function r = sometimes (x), if x != 7, r = x; end; end
function r = stale (x), if x != 8, kept = x; end; r = kept; end
function r = noisy (x), r = 0; for k = 1:x, r += k; end; if r > 30, disp (r); end; end
function r = changing (s, f), r = s.m * f(s.in.g); s.m = 0; end
function r = reading (s, f), r = s.m * f(s.in.g) + element (s.v, 2); end
function r = endless (n), r = 0; while n != 0, n--; r++; end; end
function r = paths (a, b), if a <= 1 || b <= 1, r = a / 2; return; end; t = a * b; r = t + paths (b, a - 1) * paths (a - 2, b) - a; end
function r = nested (n), r = n; if n > 0, r = sqrt (nested (n - 1) - 0.1 * n) + (nested (n - 3) > 1); end; end
function r = mixed (n), r = n > 5; k = n; while k > 6, k -= 2; r += mixed (k - 3); end; r = r + 0; end
function r = gcd2 (a, b), if b == 0, r = a; else, r = gcd2 (b, mod (a, b)); end; end
function r = unused (n), r = n; if n > 0, if unused (n - 2) > 2, r++; end; t = unused (n - 1); end; end
function r = three (a, b, c), r = a; if a > 0, r = norm ([b * 2, c, three(a - 1, c, b + 1)]); end; end
function u = deeper (n), u = [n, 0]; for k = 1:3, u(2) += k; if n > 0, u = u + deeper (n - 1); end; u(1)++; end; end`;

const SET_UP = `global g; g = [1 2 3]; x = 0.7; y = -3; k = 2; j = 1; n = 0; b = true; total = 0; seen = {};
  z = 0.5 - 2i; v = [0.1; 7; -1]; u = v; A = magic (3) / 7; P = reshape (sin (1:144), 12, 12); r = cos (1:12); q = r;
  R = 0:0.25:2.75; Z = r + 1i; ch = 'e'; t = 'hello world'; m = r > 0; w = "ab"; words = {"ab", 'x', "hello there", "e"};
  s.m = 2.5; s.v = [3; 1; 2]; s.r = r; s.in.g = 9.81; kept = s; c = {1, v, r}; p = struct ("x", {1, 2, 3}, "v", {v, v, v});
  h = uint32 (77); e = int32 (-5); bytes = uint8 ([250 3 0]);
  grown = []; list = {}; f = @(u) [u(2); -x * u(1); 1]; id = @(u) u;`;

const choices = (text) => text.split(" ¦ ").flatMap((part) => part.trim().split(/\n\s*/));

/** `$name` stands for one of the choices under that name. */
const PARTS = {
  i: "1 ¦ 2 ¦ k ¦ k ¦ j ¦ j ¦ end ¦ mod(n, 3) + 1 ¦ min(j + 1, end)",
  atom: "x ¦ y ¦ k ¦ j ¦ n ¦ n ¦ 2 ¦ 0.1 ¦ -0 ¦ b",
  op: "+ ¦ - ¦ * ¦ + ¦ - ¦ * ¦ / ¦ < ¦ == ¦ != ¦ >= ¦ & ¦ | ¦ && ¦ ||",
  real: "$atom ¦ $read ¦ $read ¦ ($read $op $atom) ¦ ($atom $op $atom)",
  set: "= ¦ = ¦ += ¦ -=",
  column: "v ¦ v ¦ u ¦ A(:, k) ¦ A(j, :)' ¦ v([2 3 1]) ¦ v([k 1 j]) ¦ f(v) ¦ (u - v * $atom)",
  three: "j:j+2 ¦ 2:4 ¦ k+2:-1:k ¦ j:2:j+4 ¦ end-2:end ¦ k:k+2 ¦ [k 1 j]",
  row: "r($three) ¦ r($three) ¦ q($three) ¦ P($i, $three) ¦ P($i, $three) ¦ P($three, k)'",
  whole: "r ¦ q ¦ P(k, :) ¦ P(j, :) ¦ R ¦ P(:, j)'",
  complex: "z ¦ Z($i) ¦ z ^ 2 + 0.1i ¦ z * z - x ¦ z * Z(k) / 2 ¦ x + n * 1i ¦ z - z ¦ -z' ¦ 0 ¦ z / 1i ¦ sqrt(z)",
  handle: "id ¦ @(u) u * x + j ¦ @(x) id(x) - v(k) ¦ @(u) cos(n)",
  extreme: "min ¦ max",
};

const THEMES = [
  {
    read: `h ¦ h ¦ e ¦ bytes($i) ¦ bitxor(h, $atom) ¦ bitand(h, 255) ¦ bitor(e, e - 9) ¦ bitshift(h, n - 4) ¦ mod(e, $atom) ¦ rem(h, n)
      $extreme(e, $atom) ¦ uint8(h) ¦ int8(-e * 40) ¦ double(h) ¦ int32(ch) ¦ h / $atom ¦ e * e ¦ -e`,
    write:
      "h $set $real ¦ e $set $real ¦ bytes($i) $set $real ¦ bytes($i) = n * 70.5 ¦ x = double($real) ¦ m($i) = e > 0 ¦ r($i) = b",
    change:
      "h = uint32(4e9) ¦ h = uint8(200) ¦ e = int16(-7) ¦ e = int64(5) ¦ e = single(2) ¦ bytes = int8([1 2 3]) ¦ x = NaN",
  },
  {
    read: `abs(x) ¦ floor(y) ¦ sqrt(n) ¦ sqrt(x) ¦ double(b) ¦ cos(x) ¦ !x ¦ -y ¦ mod(n - 4, j) ¦ rem(y, 2) ¦ g($i)
      $extreme(x, +$atom) ¦ $extreme([x, +$atom, 0]) ¦ 1 / $extreme([0, -0]) ¦ 1 / $extreme(0, -0) ¦ any([x, 0]) ¦ all(x)`,
    write:
      "x $set $real ¦ y $set $real ¦ b = $real > 0 ¦ b = $real ¦ x++ ¦ g($i) $set $real ¦ poke () ¦ x = peek ('y')",
    change: "x = NaN ¦ x = NA ¦ x = Inf ¦ x = int8(3) ¦ x = 'a' ¦ x = [] ¦ clear y ¦ abs = 1:9 ¦ global y; y = 2",
  },
  {
    read: "v($i) ¦ v($i) ¦ u($i) ¦ A($i, $i) ¦ sum($column) ¦ $extreme($column) ¦ numel(v) ¦ any($column > 0) ¦ summed(v)",
    write: `v($i) $set $real ¦ v($i) $set $real ¦ v = $column ¦ u = $column ¦ v([3 1 2]) = $column ¦ v([k j]) = $real
      A(:, k) = $column ¦ A(2, :) = $column ¦ A($i, $i) = $real ¦ [x, y] = $extreme($column) ¦ v = v / summed(v)
      v(k) = summed(v) ¦ v(j) = summed(v) + swapped(v, 2) ¦ [v, u] = swapped(v, u)`,
    change: "v = v' ¦ v(2) = NaN ¦ v = r' ¦ v = v > 0 ¦ k = 3 ¦ k = 1.5 ¦ k = 4 ¦ A = eye(3) ¦ f = @(u) u",
  },
  {
    read: `r($i) ¦ q($i) ¦ R($i) ¦ P($i, $i) ¦ sum($row) ¦ $row * $row' ¦ P(k, j:3) * P(j:3, 1) ¦ P(k, j+1:3) * P(j+1:3, 1)
      P(j, :) * P(:, k) ¦ max(abs($whole)) ¦ length(P) ¦ size(r, 2)`,
    write: `r($three) = $row ¦ r($three) = $row - $atom * $row ¦ P($i, $three) $set abs($row) ./ 2 ¦ P($three, k) = $row .^ 2
      P($three, j) = $real ¦ r = $whole + 1 ¦ q = $whole * x - $whole ¦ q = r ¦ P(j, :) = $whole ¦ r($i) = $real
      P([k j], :) = P([j k], :) ¦ P(j:3, [k 1]) = P(j:3, [j k]) ¦ P(j+1:3, 1) = P(1, j+1:3) ¦ [~, y] = $extreme($whole)`,
    change: "r = r' ¦ r = 1:12 ¦ r(3) = NA ¦ r = single(r) ¦ P = eye(12) ¦ P = cat(3, P, P) ¦ k = 11",
  },
  {
    read: "s.m ¦ s.in.g ¦ s.v($i) ¦ s.r($i) ¦ kept.m ¦ kept.v(j) ¦ c{1} ¦ c{2}($i) ¦ p($i).x ¦ p(k).v($i) ¦ numel(p)",
    write: `s.m $set $real ¦ s.in.g $set $real ¦ s.v($i) $set $real ¦ s.r($i) = $real ¦ s.v = s.v * x ¦ s.m-- ¦ kept = s
      c{1} $set $real ¦ c{2} = s.v ¦ c{2}($i) = $real ¦ p($i).x $set $real ¦ p(j).v = c{2} + 1 ¦ p(k).v($i) = $real
      x = reading(s, $handle) ¦ x = changing(s, $handle) ¦ s.m = sum(cellfun(@(u) u(end) + s.m, c))`,
    change: "s(2).m = 1 ¦ s = 3 ¦ s.in = 1 ¦ p = p(1) ¦ c = r ¦ c{1} = 'a' ¦ s.m = onCleanup(@() disp (s.in.g))",
  },
  {
    read: `ch ¦ t($i) ¦ m($i) ¦ w(end) ¦ any(ch == 'aeiou') ¦ strcmp(w, "ab") ¦ numel(w) ¦ isempty(words{j}) ¦ isspace(ch)
      element(w, 1) ¦ words{k}(1) ¦ sum(cellfun(@(u) numel(u) * x + u(1), words))`,
    write: `ch = t($i) ¦ ch = upper(ch) ¦ t($i) = ch ¦ t($i) = "d" ¦ t(j) = char(97 + n) ¦ m($i) = $real > 0 ¦ w = t
      w = words{mod(n, 4) + 1} ¦ w = words{j} ¦ w = 'xyz' ¦ w(1) = ch ¦ words{j} = w ¦ words{k} = ch`,
    change: `t = "hello world" ¦ m = +m ¦ ch = 'ab' ¦ w = r ¦ words{2} = ''`,
  },
  {
    read: "abs($complex) ¦ real($complex) ¦ imag($complex)",
    write: "z = $complex ¦ z = $complex ¦ z += $complex ¦ Z($i) = $complex ¦ x = real(z)",
    change: "z = 0 ¦ z = 1i ¦ z = complex(1, 0) ¦ z = complex(Inf, 1) ¦ z = 1e200 + 1e200i ¦ Z = r",
  },
  {
    read: `paths(n, j + 2) ¦ nested(n) ¦ three(n, j, x) ¦ unused(n) ¦ mixed(2 * n) ¦ gcd2(89, n + 50) ¦ divisor(n * 6, j + k) ¦ sometimes(n) ¦ stale(n) ¦ noisy(n) ¦ (n > 5 && endless(n - 5)) ¦ numel(grown) ¦ numel(list)
      sum(arrayfun(@(u) divisor(u, n), [4 6 NaN 9])) ¦ sum(cellfun(@sum, arrayfun(@(u) [u, x], 1:20, "Unif", false)))`,
    write: `[x, y] = swapped(x, y) ¦ [y, y] = swapped(n, x) ¦ [~, x] = swapped(x, n) ¦ x = deeper(1)(2) ¦ x = $real
      grown(end+1) = $real ¦ grown(n) = $real ¦ list{end+1} = $real ¦ list{n} = v ¦ list{end+1} = grown`,
    change:
      "grown = grown' ¦ list = {} ¦ x = onCleanup(@() disp (n)) ¦ max_recursion_depth(1) ¦ max_recursion_depth(7) ¦ stale = 1:9",
  },
];

const STATEMENTS = {
  simple: "$write; ¦ $write; ¦ $write; ¦ total = total / 2 + $read;",
  test: "$real ¦ $real > 0 ¦ $real > 0 && $real < 1 ¦ $real > 0 | $real < 1 ¦ $real > 0 & n < 4 ¦ mod(n, 4)",
  jump: "; ¦ ; ¦ if $test, break; end ¦ if $test, continue; end",
  range: "1:3 ¦ 1:3 ¦ 3:-1:1 ¦ k:3 ¦ 1:n-2:3 ¦ 3:k",
  body: "$simple ¦ $simple $simple ¦ $simple $simple $simple",
  statement: `$simple ¦ $simple ¦ $simple ¦ $simple ¦ if $test, $body end ¦ if $test, $body elseif $test, $body else, $body end
    for j = $range, $jump, $body end, seen = j; j = 1; ¦ for j = $range, $body end, j = 2;
    tries = 0; while tries < 3 && ($test), tries++; $jump, $body end
    tries = 0; do, tries++; $jump, $body until tries > 2 || $test
    switch mod(n, 3), case 1, $body case {0, 'l'}, $jump, otherwise, $body end`,
  sometimes: "; ¦ ; ¦ if n == 5, $change; end ¦ if n == 6, list{1} = {x, v, r, s, c, p, t, z, P, m}; end",
};

export function loopProgram(dice) {
  const loop = () => {
    const themes = [dice.pick(...THEMES), dice.pick(...THEMES)].slice(dice.pick(0, 1, 1));
    const expand = (text) =>
      text.replace(/\$(\w+)/g, (_, name) =>
        expand(dice.pick(...choices(PARTS[name] ?? STATEMENTS[name] ?? dice.pick(...themes)[name]))),
      );
    const body = expand(`$sometimes\n${"$statement\n".repeat(dice.pick(1, 2, 3, 4))}total += $read;`);
    return `try\nfor n = 1:9\n${body}\nend\ncatch err, disp (err.message); disp ([err.stack.line; err.stack.column]); end`;
  };
  return `${FUNCTIONS}\n${SET_UP}\n${dice.times(3, loop).join("\n")}`;
}
