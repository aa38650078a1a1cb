int8 (100) + int8 (100), uint8 (3) - 5, int32 (7) / int32 (2), int8 (-128) * -1
class (single (1) + 1), class (true + true), class ("a" + 1), class ([int8(1), 2.5]), class (["a", 66])
intmax ("int64") - 1, int64 (9007199254740993) + 1, uint64 (100) - 0.5, 0.5 - int64 (3)

% Broadcasting and products
[1; 2] + [10 20], [1 2; 3 4] * [1; 1], [1 2; 3 4] \ [5; 6], [1 2; 3 4] ^ 2
(-8) ^ (1 / 3), (1 + 2i) * (1 - 2i), [1+2i, 3]'

% Ranges and forms
0:0.25:1, numel (0:0.1:0.3), 5:1, eye (2) * 2
cellfun (@typeinfo, {1:3, eye(2), 1, "a", 'a', true, {}, @sin}, "UniformOutput", false)

% Mistakes
refusal ("[1 2] + [1 2 3]"), refusal ("[1 2] * [1 2]"), refusal ("int8 (1) + int16 (1)"), refusal ("{1} + 1")
refusal ("[1 2; 3]"), refusal ("if NaN, end"), refusal ("!{}")
