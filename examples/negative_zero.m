% Rounding a small negative number gives negative zero. It equals zero, and display shows it as 0.

% GNU Octave lacks quiz, explain and roundto, and gets them from this folder.
if !exist("quiz"), addpath(fullfile(fileparts(mfilename("fullpath")), "for-octave")); end

z = round(-0.2)
z == 0

% Division and printf can tell.
1 / z
printf("%g %.1f\n", z, z);

% Adding zero removes the sign.
printf("%g %.1f\n", z + 0, z + 0);

% A printed -0.00 is usually something else: a negative number that is too small for the decimals.
printf("%.2f\n", -0.001);
printf("%.2f\n", roundto(-0.001, 2) + 0);

% Your turn.
quiz("round(-0.4)")
quiz("1 / round(-0.4)")
