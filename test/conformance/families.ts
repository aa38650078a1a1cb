// Seeded generators of small Octave programs. A family is a function from a Dice to source text.
import { factors } from "./factor-family.js";
import { regexp } from "./pattern-family.js";
import { lenient } from "./lenient-family.js";
import { sparse } from "./sparse-family.js";
import { order } from "./order-family.js";

const INTEGER_CLASSES = "int8 uint8 int16 uint16 int32 uint32 int64 uint64";

/** Returns a maker of numbers of one kind and rough size, as the entries of one matrix are. */
function numbers(d) {
  const whole = d.chance(0.3);
  const centre = d.chance(0.8) ? d.int(-3, 4) : d.int(-20, 20);
  const spread = d.pick(0, 1, 1, 3);
  const negative = d.pick(0, 0.4);
  const special = d.pick(0, 0, 0.25);
  return () => {
    if (d.chance(special)) return d.word("0 0 -0 Inf -Inf NaN NA 1 10 0.5 0.001 99999.5 9.99996 100000");
    const value = (1 + 9 * d.unit()) * 10 ** ((whole ? Math.abs(centre) : centre) + d.int(0, spread));
    return (
      (d.chance(negative) ? "-" : "") + (whole ? Math.round(value) : Number(value.toPrecision(d.pick(2, 4, 7, 16))))
    );
  };
}

const literal = (d, rows, columns, entry) => `[${d.times(rows, () => d.times(columns, entry).join(", ")).join("; ")}]`;
const realMatrix = (d) => literal(d, d.int(1, 3), d.pick(2, 2, 3, 4, 13), numbers(d));
const small = (d, rows, columns) => literal(d, rows, columns, () => d.int(-9, 20));
const text = (d) => d.pick("'hello'", '"a\\tb"', "''", '""', "'it''s'", "['ab'; 'cd']", "'two words'");
const empty = (d) =>
  d.pick("[]", "zeros(0, 3)", "zeros(1, 0)", "zeros(2, 0, 2)", "{}", "cell(0, 2)", "1:0", "true(0, 1)");

function range(d) {
  const [start, step] = [d.word("0 1 -3 0.5 95 -0.25 998 1e5"), d.word("1 2 -1 0.1 0.25 -0.5 100 1e-3")];
  return `${start}:${step}:${Number((Number(start) + Number(step) * d.int(1, 14)).toPrecision(12))}`;
}

function complex(d) {
  const [rows, columns, entry] = [d.int(1, 2), d.pick(1, 1, 2, 5), numbers(d)];
  return `complex(${literal(d, rows, columns, entry)}, ${literal(d, rows, columns, entry)})`;
}

function real(d) {
  return d.pick(
    () => numbers(d)(),
    () => realMatrix(d),
    () => realMatrix(d),
    () => range(d),
  )();
}

function numeric(d) {
  return d.pick(
    () => real(d),
    () => real(d),
    () => complex(d),
    () => `single(${real(d)})`,
    () => `${d.word(INTEGER_CLASSES)}(${real(d)})`,
    () => `${small(d, d.int(1, 2), d.int(1, 4))} > 3`,
    () => `reshape(${literal(d, 1, 8, numbers(d))}, ${d.word("2,2,2 1,2,4 2,1,2,2")})`,
    () => `${numbers(d)()} * eye(${d.int(2, 3)})`,
  )();
}

function anyValue(d, depth = 2) {
  const leaves = [
    () => numeric(d),
    () => numbers(d)(),
    () => text(d),
    () => empty(d),
    () => d.pick("true", "@sin", "@(x, y) x.^2 + y(1, :)'"),
  ];
  if (depth === 0 || d.chance(0.3)) return d.pick(...leaves)();
  const inner = () => `(${anyValue(d, depth - 1)})`;
  return d.pick(
    () => `{${d.times(d.int(1, 3), inner).join(d.pick(", ", "; "))}}`,
    () => `struct('a', {${inner()}}, 'name', {${inner()}})`,
    () => `struct('k', {${inner()}, ${inner()}})`,
  )();
}

const show = (d, value) => d.pick(`x = ${value}`, `x = ${value}`, `x = ${value}; x`, `disp(${value})`, value);

function settings(d) {
  const mode = d.pick(
    () => `format ${d.word("long long shorte longe shortg longg shorteng longeng bank rat hex bit + free")}`,
    () => `output_precision(${d.int(1, 16)})`,
    () => `fixed_point_format(true)${d.pick("", "", "; format long", "; output_precision(3)")}`,
  )();
  const extra = d.pick(
    "",
    "",
    "",
    "",
    "format compact",
    "format uppercase",
    "split_long_rows(false)",
    "print_empty_dimensions(false)",
  );
  return `${mode}; ${extra}\n`;
}

function printf(d) {
  const conversion = () =>
    `%${d.pick("", "", "", "-", "+", "0", " ", "#")}${d.pick("", "", "5", "12")}${d.pick("", "", ".0", ".2", ".7", ".20")}${d.word("d d i f f f e g g s s x c u E G o")}`;
  const template = d.times(d.int(1, 3), conversion).join(d.pick(" ", ", ", "%%|")) + d.pick("", "\\n");
  const argument = () =>
    d.pick(
      numbers(d),
      numbers(d),
      () => `${d.int(0, 999)}${d.word(".5 .125 .375 .005")}`,
      () => d.int(48, 122),
      () => small(d, 2, 2),
      () => d.pick("'abc'", "[]", "true", "intmax('int64')", "single(0.1)"),
    )();
  if (d.chance(0.08)) return `disp(double(sprintf('%*.*f|', ${d.int(-9, 9)}, ${d.int(0, 6)}, ${argument()})))`;
  return `printf('<%s>\\n', sprintf('${template}'${d.times(d.int(0, 4), () => `, ${argument()}`).join("")}))`;
}

function conversion(d) {
  const value = () =>
    d.pick(
      numbers(d),
      numbers(d),
      () => realMatrix(d),
      () => complex(d),
      () => small(d, 2, 3),
      () => `int16(${small(d, 1, 3)})`,
      () => "[true, false]",
    )();
  return `s = ${d.pick(
    () => `num2str(${value()})`,
    () => `num2str(${value()}, ${d.int(1, 12)})`,
    () => `num2str(${realMatrix(d)}, '${d.word("%8.3f %g, %d; %10.2e")}')`,
    () => `mat2str(${value()})`,
    () => `mat2str(${value()}, ${d.int(1, 17)}${d.pick("", ", 'class'")})`,
    () => `eval(mat2str(${realMatrix(d)}, ${d.int(1, 6)}))`,
    () => `int2str(${realMatrix(d)})`,
    () => `disp(${value()})`,
    () => `num2hex(${numbers(d)()})`,
    () => `${d.word("rat rats")}(${d.int(-999, 999)} / ${d.int(1, 300)})`,
    () => `${d.word("round fix floor ceil")}(${realMatrix(d)} .* 100) ./ 100`,
    () => `str2double('${d.pick("", " ", "+")}${numbers(d)()}${d.pick("", "", " ", "i", "x", ",000")}')`,
  )()}`;
}

function indexing(d) {
  const base = d.pick(
    "1:5",
    "(1:4)'",
    "magic(4)",
    "reshape(1:12, 2, 3, 2)",
    "'abcdef'",
    "{1, 'b', [3 4]}",
    "[]",
    "7",
    "int8([1 2; 3 4])",
  );
  const subscript = () =>
    d.pick(
      ":",
      ":",
      "end",
      "end+1",
      "end-1",
      "1",
      "1",
      "2",
      "3",
      "9",
      "0",
      "1.5",
      "2:3",
      "[2 1]",
      "[1; 2]",
      "[1 2; 2 1]",
      "[]",
      "end:-1:1",
      "[true false true]",
    );
  const place = `a(${d.times(d.pick(1, 1, 2, 2, 2, 3), subscript).join(", ")})`;
  return `a = ${base}; ${d.pick(place, place, `${place} = ${d.pick("5", "0.5", "[7 8]", "[7; 8]", "'z'", "true")}`, `${place} = []`, `${place} += 1`)}`;
}

function typed(d, classes = `double double double single logical char ${INTEGER_CLASSES}`) {
  const shape = d.pick([1, 1], [1, 1], [1, 3], [3, 1], [2, 3], [3, 3]);
  const name = d.word(classes);
  if (d.chance(0.05)) return d.pick("[]", "zeros(0, 3)");
  if (name === "char") return `char(${literal(d, ...shape, () => d.int(97, 122))})`;
  return `${name}(${literal(d, ...shape, () => d.word(`0 1 2 3 -4 7 100 250 2.5 -0.5 ${name === "logical" ? 1 : "NaN"}`))})`;
}

const showExactly = (expression) =>
  `r = ${expression}; disp(class(r)); disp(size(r)); printf('%.6g ', real(double(r)), imag(double(r))); disp('')`;

function operators(d) {
  const [a, b] = [typed(d), typed(d)];
  return showExactly(
    d.pick(
      `${a} ${d.word("+ - .* ./ .\\ * == != < >= & |")} ${b}`,
      `${a} ${d.word("+ - .* ./")} ${b}`,
      `${a} .^ ${d.word("2 3 -1 0")}`,
      `[${a}${d.pick(", ", "; ")}${b}]`,
      `${d.word("- !")}${a}'`,
      `${d.word("mod rem max min")}(${a}, ${b})`,
    ),
  );
}

function arrays(d) {
  const a = typed(d, "double double double double single int32 uint8 logical");
  const dim = d.pick("", "", ", 1", ", 2", ", 3");
  return showExactly(
    d.pick(
      `${d.word("sum prod cumsum cumprod any all sort mean median cummax flip sumsq mode")}(${a}${dim})`,
      `${d.word("max min")}(${a}${dim && `, []${dim}`})`,
      `${d.word("find unique diff nnz abs sign round sqrt fliplr flipud triu diag isnan numel length rot90 sortrows")}(${a})`,
      `${d.pick(`repmat(${a}, 2, 1)`, `circshift(${a}, 1)`, `reshape(${a}, [], 1)`, `ismember(${a}, [1 2 3])`, `cat(3, ${a}, ${a})`)}`,
    ),
  );
}

function syntax(d) {
  const gap = () => d.pick("", " ");
  const operand = (depth) =>
    d.pick(
      "a",
      "b",
      "2",
      "1e1",
      ".5",
      "a'",
      "b.'",
      "v(2)",
      "v(end)",
      "f(3)",
      "c{1}",
      "s.k",
      "-a",
      "!b",
      "'x'",
      "0x1F",
      depth > 0 ? `(${expression(depth - 1)})` : "3",
    );
  const expression = (depth) =>
    d
      .times(d.int(1, 3), () => operand(depth))
      .reduce((left, right) => `${left}${gap()}${d.word("+ - + - * / .* ^ == < & | && || :")}${gap()}${right}`);
  const row = () => d.times(d.int(1, 3), () => expression(1)).join(d.pick(" ", " ", ", ", " ... more\n "));
  const value = d.pick(expression(2), `[${row()}]`, `numel({${row()}})`, `func2str(@(t) ${expression(2)})`);
  return `a = 2; b = 3; v = [4 5 6]; c = {7}; s.k = 8; f = @(t) t + 1;\ntry, eval(${JSON.stringify(`r = ${value};`)}); disp(mat2str(double(r), 6)); catch, disp('refused'); end`;
}

export const FAMILIES = {
  "display-real": (d) => show(d, real(d)),
  "display-types": (d) => show(d, d.chance(0.5) ? numeric(d) : anyValue(d)),
  "display-formats": (d) => settings(d) + show(d, d.chance(0.7) ? real(d) : numeric(d)),
  printf,
  conversion,
  indexing,
  operators,
  arrays,
  syntax,
  order,
  factors,
  regexp,
  lenient,
  sparse,
  "save-text": (d) =>
    `save_header_format_string(''); x = ${anyValue(d)}; save('-text', 'x.txt', 'x'); printf('%s', fileread('x.txt')); clear x; load x.txt; disp(class(x)); disp(size(x))`,
};

/** Source text of a random value of any type; the file checks save and load these. */
export const randomValue = anyValue;
