% What is shown is not what is stored. Display rounds a copy, and the variable keeps all its digits.

% GNU Octave lacks quiz, explain and roundto, and gets them from this folder.
if !exist("quiz"), addpath(fullfile(fileparts(mfilename("fullpath")), "for-octave")); end

third = 1 / 3
third * 3 == 1
0.3333 * 3 == 1

% format and output_precision change the display alone.
format long
third
format short

% Most decimals have no exact binary form, so the nearest double is stored.
printf("%.25f\n", 0.1);
explain(0.1)

% Decimals that are all zero mean that the value is close to a whole number, but is not one.
almost = 0.1 * 3 * 10
explain(almost)

% Your turn.
quiz("2 / 3")
quiz("sqrt(2) ^ 2")
