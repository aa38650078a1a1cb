// Calls of the most used functions with one argument slightly wrong. What Octave accepts must give the same value here.
// Functions that draw, wait, or touch files or the workspace have no value to compare, and are left out.

const UNARY = `abs sin sqrt exp cos log floor round ceil sign log2 atan log10 fix real imag acos tan cosh double uint8 isnan
  length size numel isempty ischar isnumeric isreal isscalar class rows columns transpose full sum prod cumsum max min mean
  std any all find sort unique diff norm flip fliplr flipud diag trapz num2cell num2str factorial isprime perms roots polyder eps`;
const OF_SQUARE = "inv det eig pinv rank cond svd lu chol rref triu tril diag norm sum max mean std sort find";
const OF_SIZE = "zeros ones eye cell true false Inf NaN inf nan pi e i realmin eps";
const OF_PAIR = "max min mod rem and or xor dot conv gcd isequal ismember setdiff polyval trapz meshgrid";
const ALONG = "sum prod cumsum mean any all sort size flip";

/** Correct calls, with a bar between the arguments. */
const OTHERS = `linspace 0|1|4, linspace 1|100, max M|[]|2, min M|[]|1, std V|1, std M|0|2, norm V|1, norm M|'fro', find V|2,
  find V|1|'last', sort V|'descend', sort M|2|'descend', diff V|2, diff M|1|2, diag V|1, diag M|-1, triu M|1, tril M|-1,
  reshape M|1|4, reshape M|[4 1], reshape M|[]|1, repmat V|2|1, repmat V|2, repmat 'ab'|[1 2], mod 7|3, rem 7|3, gcd 12|18,
  nchoosek 5|2, nchoosek V|2, factorial 4, isprime 7, polyfit V|[2 4 7]|1, polyval V|2, conv V|[1 1]|'same', dot M|M|2,
  interp1 [1 2 3]|V|1.5, interp1 [1 2 3]|V|[1 2]|'nearest', interp1 [1 2 3]|V|5|'linear'|0, rank M|1, pinv M|0.1, cond M|1,
  num2str 3.14159|4, num2str V|'%d;', sprintf '%d'|3, sprintf '%s'|'ab', sprintf '%5.2f %s'|2|'ab', str2num '12',
  str2double '12', dec2bin 5, dec2bin 5|8, strcmp 'ab'|'ab', strcat 'ab'|'cd', strrep 'abc'|'b'|'x', strfind 'abcb'|'b',
  regexp 'abc'|'b', regexp 'abc'|'b'|'match', lower 'AB', char 65, char 'ab'|'c', isa 1|'double', exist 'sin',
  exist 'sin'|'builtin', typecast 1|'uint8', struct 'a'|1, cell2mat {1,2}, num2cell M|1, unique V|'first', unique M|'rows',
  ismember 'a'|{'a'}, ismember M|M|'rows', setdiff {'a','b'}|{'a'}, cellfun @numel|{1,'ab'}, cellfun 'isempty'|{1,[]},
  cellfun @numel|{1,'ab'}|'UniformOutput'|false, arrayfun @abs|V, arrayfun @abs|V|'UniformOutput'|false, feval 'abs'|2,
  func2str @sin, zeros 2|3|'int8', ones 2|'single', eye 2|'logical', gray 4, meshgrid V, assert true, assert 1|1|0.1,
  eval '2', disp 3, disp 'ab', fprintf '%d;'|3, printf '%s;'|'ab', fprintf 1|'%d;'|3, polyout V|'x'`;
/** Only the size and class of these results are compared. */
const ROUGH = `rand 2, rand 2|3, rand [2 3], randn 2, randn 2|3, randi 5, randi 5|2, randi [2 5]|2|3, randperm 4, randperm 4|2,
  fzero @sin|[3 4], fzero @sin|3, fminbnd @cos|3|4, fminunc @cos|3, fsolve @sin|3, quad @sin|0|1, integral @sin|0|1,
  hist V|3, hist V|[1 2 3], optimset 'TolX'|0.1`;
const PRINTING = /^(assert|disp|fprintf|printf|polyout)$/;

const each = (names, ...lists) => names.split(/\s+/).flatMap((name) => lists.map((list) => `${name} ${list}`));
const listed = (calls) => calls.split(/,\s+/);
const ROUGH_CALLS = listed(ROUGH);
export const CALLS = [
  ...each(UNARY, "V"),
  ...each(OF_SQUARE, "M"),
  ...each(OF_SIZE, "2", "2|3", "[2 3]"),
  ...each(OF_PAIR, "V|V"),
  ...each(ALONG, "M|2"),
  ...listed(OTHERS),
  ...ROUGH_CALLS,
];

/** The slips that turn up in real scripts. `X` stands for the correct argument. */
const NUMBER_SLIPS =
  "X+0.5 -X 0*X X' [X,X] [X;X] X(1) [] zeros(1,0) X>0 int32(X) single(X) char(X+48) {X} cat(3,X,X) complex(X)";
const TEXT_SLIPS = "upper(X) X(1:end-1) X' [X;X] {X} double(X) '' []";
const OTHER_SLIPS = "[] {X} X'";

/** Every list of arguments that is one slip away from `args`. */
export function slipsOf(args) {
  const changed = args.flatMap((arg, position) => {
    const slips = arg.startsWith("'") ? TEXT_SLIPS : /^[@{]/.test(arg) ? OTHER_SLIPS : NUMBER_SLIPS;
    return slips.split(" ").map((slip) => args.with(position, slip.replaceAll("X", `(${arg})`)));
  });
  return [...changed, args.slice(0, -1), [...args, "1"], [...args, "[]"]];
}

export function programFor(call, choose) {
  const [, name, list] = /^(\w+) (.*)$/.exec(call);
  const slipped = `${name}(${choose(slipsOf(list.split("|"))).join(", ")})`;
  const values =
    "if isnumeric(r) || islogical(r) || ischar(r), printf('%.4g ', round(double([real(r(:)); imag(r(:))]) * 1e6) / 1e6 + 0); end";
  const shown = PRINTING.test(name)
    ? `${slipped};`
    : `r = ${slipped}; printf('%s %s ', class(r), mat2str(size(r))); ${ROUGH_CALLS.includes(call) ? "" : values}`;
  return `V = [3 1 2]; M = [4 1; 1 3]; try\n${shown}\ncatch, printf('<<refused>>'); end; disp('')`;
}

export const lenient = (d) => programFor(d.pick(...CALLS), (slips) => d.pick(...slips));
