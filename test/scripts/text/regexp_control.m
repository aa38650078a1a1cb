% Branch resets, verbs, anchored searches and named subroutines work as in PCRE.
disp(regexprep("ab", '(?|(a)|(b))', '<$1>'))
disp(regexprep('a "a" a', '"[^"]*"(*SKIP)(*F)|a', 'b'))
disp(regexprep("  a b", '\G ', '_'))
disp(regexp("x 10.2.3", '(?(DEFINE)(\d+))(?1)(\.(?1))+', "match", "once"))
disp(regexprep("aA", '(?i)(a)\1', 'same'))
disp(numel(regexp(",b", '(\w*),(\w*)', "tokens", "once")))
