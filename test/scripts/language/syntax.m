1;
%{
A block comment
#{
within another
#}
%}
total = 1 + ... the rest of this line is a comment
        2
numbers = [1e3, .5, 5., 1.e2, 1d2, 1_000]
sized = {0x1F, 0b101, 2i}

% Quotes, and the transpose
a = 'it''s', b = "tab\there \"q\" \x41\101"
v = [1 2]; w = [v' v'], t = [v ']'], v.''

% Spaces within brackets
k = 3; spaced = {[k -1], [k - 1], [k , -1], [k (1)], [k(1) +1], [k' k']}
rows_of = [1, 2
           3, 4;]
padded = ["a"; "bcd"]

% Precedence
disp ([-2^2, 2^-1, 2^3^2, !1 == 0, 1:2 + 1, -[1 2]'', 2 ** 3, 1 < 2 < 3, 1 | 0 & 0])
disp (false && error ("never")), disp (true || error ("never"))

% Assignment as an expression
x = y = 4; x += 2; x *= y; x--; ++x; disp ((z = x / 2) + z)
[~, where] = max ([3 9 2])
c = {1, 2, 3}; [p, q] = c{2:3}
[s(1:2).n] = deal (7, 8); disp ([s.n])

% Command syntax
function words (varargin), disp (strjoin (varargin, "|")); end
words one -two 'three four' f(1, 2) % not this
words .*

% Any character in a range makes it text
disp (['a':99, 100:"f", 65:'!':122, 'a':0.5:98])
for k = 97:'b', disp (k); end
refusal ("int8 (97):'c'")
