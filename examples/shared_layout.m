% All elements of a matrix share one layout, so one element can change how the others look.

% GNU Octave lacks quiz, explain and roundto, and gets them from this folder.
if !exist("quiz"), addpath(fullfile(fileparts(mfilename("fullpath")), "for-octave")); end

[1 2 3]
[1 2 3.5]
[1 2 3.5 100]

% When the largest and the smallest need too many digits together, all switch to exponent form.
wide = [0.00002 731.25];
explain(wide)

% A common scale factor avoids exponents, but can hide the small elements.
fixed_point_format(true);
explain(wide)

% Your turn.
quiz("[1.5 100]")
quiz("[0.001 100]")
quiz("[1 2 1000000]")
