// Random regular expressions, over so few letters that most of them match somewhere.

const ATOMS = "a a b b c A é . \\w \\W \\d \\s [ab] [^a] [[:^alpha:]] [^\\W\\d] [\\Hb] \\p{Lu} \\R";
const ANCHORS = "^ $ \\B \\< \\> \\A \\Z \\G (?i) (?-i)";
const QUANTIFIERS = "* + ? * + ? *? +? ?? *+ ++ {2} {0,2} {1,} {2,3}?";

export function randomPattern(d) {
  let opened = 0;
  const closed = [];
  const capture = (depth) => {
    const number = ++opened;
    const text = `(${choice(depth)})`;
    closed.push(number);
    return text;
  };
  const group = (depth) => {
    const kind = d.int(0, 11);
    if (kind < 6) return capture(depth);
    if (kind === 6 && closed.length > 0) return `(?(${d.pick(...closed)})${sequence(depth)}|${sequence(depth)})`;
    return `(${d.word("?: ?: ?: ?> ?i:")}${choice(depth)})`;
  };
  const item = (depth) => {
    if (d.chance(0.08)) return d.word(ANCHORS);
    if (d.chance(0.05)) return `(?<${d.word("= !")}${d.word("a b ab|c (?:.) \\w")})`;
    if (depth > 0 && d.chance(0.05)) return `(?${d.word("= !")}${choice(depth - 1)})`;
    const refers = closed.length > 0 && d.chance(0.15);
    const atom = refers
      ? d.word("\\N \\N (?N)").replace("N", d.pick(...closed))
      : depth > 0 && d.chance(0.45)
        ? group(depth - 1)
        : d.word(ATOMS);
    return atom + (d.chance(0.5) ? d.word(QUANTIFIERS) : "");
  };
  const sequence = (depth) => d.times(d.pick(0, 1, 1, 1, 2, 2, 2, 3), () => item(depth)).join("");
  const choice = (depth) => d.times(d.pick(1, 1, 2), () => sequence(depth)).join("|");
  return item(2) + (d.chance(0.05) ? "\\K" : "") + choice(2);
}

export function randomSubject(d) {
  return d.times(d.int(1, 8), () => d.pick("a", "a", "a", "b", "b", "c", "A", "1", " ", "\n", "é")).join("");
}

export function regexp(d) {
  const pattern = randomPattern(d);
  const subject = JSON.stringify(randomSubject(d));
  const option = d.pick("", "", "", ", 'once'", ", 'ignorecase'", ", 'lineanchors'", ", 'dotexceptnewline'");
  return `[s, e, te, ~, t] = regexp(${subject}, '${pattern}'${option}); disp([s; e]), disp(te), disp(t)
disp(regexprep(${subject}, '${pattern}', '<$1|$2>'${option}))`;
}
