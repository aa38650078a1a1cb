% Why 0.1 + 0.2 is not 0.3.

% GNU Octave lacks quiz, explain and roundto, and gets them from this folder.
if !exist("quiz"), addpath(fullfile(fileparts(mfilename("fullpath")), "for-octave")); end

total = 0.1 + 0.2
total == 0.3

% Each of the three decimals is stored as the nearest double, and the sum is rounded once more.
printf("%.20f\n", 0.1, 0.2, total, 0.3);

% The two results are neighbours: they differ by eps(0.3), the spacing of the doubles there.
(total - 0.3) / eps(0.3)

% So compare with a tolerance that grows with the numbers.
is_close = @(a, b) abs(a - b) <= 1e-12 * max(abs(a), abs(b));
is_close(total, 0.3)
is_close(1e9 * total, 3e8)
is_close(0.3001, 0.3)

% Your turn.
quiz("0.5 + 0.25 == 0.75", "Halves and quarters are exact in binary, so the sum is exact too. 1 means true.")
quiz("1 - 0.9")
