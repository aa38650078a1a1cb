// Programs whose operands have side effects, so that their output shows the order of evaluation.
const SET_UP = `1;
function r = at (mark, value), printf ("%d ", mark); r = value; end
function varargout = several (mark, varargin), printf ("%d ", mark); varargout = num2cell (1:max (nargout, 1)); end
function r = bump (mark), global G; printf ("%d ", mark); G(1:2) += 1; r = 1; end
global G; G = [1 2 3]; G(3) = 4; x = [1 2 3]; x(3) = 4; A = [1 2; 3 4]; c = {1, 2, [1 2]}; k = 1;
s.a = [1 2]; s.b = {1, 2}; p = struct ("a", {1, 2}); m = containers.Map ([1 2], [1 2]); f = @(u, v) u + 2 * v;`;

export function order(d) {
  let marks = 0;
  const marked = (value) => `at(${++marks}, ${value})`;
  const choose = (...makers) => d.pick(...makers)();
  /** A subscript, which is 1 or 2. */
  const index = (depth) =>
    choose(
      () => marked(d.int(1, 2)),
      () => marked(d.int(1, 2)),
      () => `bump(${++marks})`,
      () => `(k = 3 - k)`,
      () => "k",
      () => `min(${marked(2)}, end)`,
      () => (depth > 0 ? marked(`1 + (${value(depth - 1)} > 2)`) : "1"),
    );
  const part = (depth) =>
    choose(
      () => `${d.word("x G s.a c{3}")}(${index(depth)})`,
      () => `A(${index(depth)}, ${index(depth)})`,
      () => `${d.word("c s.b")}{${index(depth)}}`,
      () => `p(${index(depth)}).(${marked("'a'")})`,
      () => `s.(${marked("'a'")})(${index(depth)})`,
      () => `m(${marked(d.int(1, 2))})`,
    );
  const value = (depth) => {
    if (depth === 0)
      return choose(
        () => marked(d.int(1, 9)),
        () => d.word("k x(1) G(1)"),
        () => `bump(${++marks})`,
      );
    const inner = () => value(depth - 1);
    return choose(
      () => part(depth - 1),
      () => `(${inner()} ${d.word("+ - * .* < == & | && ||")} ${inner()}) + 0`,
      () => `${d.word("f max plus")}(${inner()}, ${inner()})`,
      () => `sum([${inner()}, ${inner()}; ${inner()}, ${inner()}](:, ${index(0)}))`,
      () => `{${inner()}, ${inner()}}{${index(0)}}`,
      () => `numel(${inner()}:${marked(1)}:${inner()})`,
      () => `sum(${d.word("x G")} + ${inner()})`,
      () => `(${part(depth - 1)} ${d.word("= +=")} ${inner()})`,
      () => `-${inner()}'`,
      () => `feval(${marked("f")}, ${inner()}, ${inner()})`,
    );
  };
  const statement = () =>
    choose(
      () => `${part(1)} = ${value(2)}`,
      () => `${part(1)} ${d.word("+= -= *=")} ${value(2)}`,
      () => `${part(1)} = ${part(0)} = ${value(1)}`,
      () => `${part(1)}++`,
      () => `[${part(1)}, ~, ${part(1)}] = several(${++marks}, ${value(1)})`,
      () => `x = [x, ${value(2)}]`,
      () => `x(end + ${marked(1)}) = ${value(2)}`,
      () => `for ${part(0)} = ${marked(1)}:${marked(2)}, ${value(1)}; end`,
      () => `if ${value(1)} > 3, ${value(0)}; elseif ${value(1)}, ${value(0)}; else, ${value(0)}; end`,
      () => `switch ${value(1)}, case ${value(0)}, case {${value(0)}, ${value(0)}}, case ${value(1)}, end`,
      () => `n = 0; while n++ < ${marked(2)}, ${value(1)}; end`,
      () => `n = 0; do, ${value(1)}; until ++n == ${marked(2)}`,
      () => `unwind_protect, ${value(1)}; unwind_protect_cleanup, ${value(1)}; end_unwind_protect`,
    );
  const state = `printf ("| %g", x, A, G, k, c{:}, s.a, s.b{:}, p.a, m(1), m(2)); disp ("")`;
  return [SET_UP, ...d.times(3, () => `${statement()}; ${state}`), "clear -global G"].join("\n");
}
