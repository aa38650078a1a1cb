% Columns that measure different things need different digits. Display has one layout for all of them.

% GNU Octave lacks quiz, explain and roundto, and gets them from this folder.
if !exist("quiz"), addpath(fullfile(fileparts(mfilename("fullpath")), "for-octave")); end

samples = [17.04 250318 0.00712; 16.38 917954 -0.00149]

% To print them, give each column a conversion of its own.
places = [1 0 3];
template = [sprintf("%%10.%df", places) "\n"];
printf(template, samples.');

% To round the numbers themselves, give roundto a row of places. Negative places round to tens, hundreds and so on.
disp(mat2str(roundto(samples, [1 -2 3])))

% Significant digits suit columns of very different sizes.
disp(mat2str(roundsig(samples, 2)))

% Your turn.
quiz("roundto([12.34 12.34], [1 0])")
quiz('roundto(1250, -2)', "A negative number of places rounds to tens, hundreds and so on. A tie goes away from zero.")
