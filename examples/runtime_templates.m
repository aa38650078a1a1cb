% A printf template is only text, so a program can build it.

% GNU Octave lacks quiz, explain and roundto, and gets them from this folder.
if !exist("quiz"), addpath(fullfile(fileparts(mfilename("fullpath")), "for-octave")); end

places = 3;
template = sprintf("%%.%df\n", places);  % %% stands for one percent sign
printf(template, pi);

% A * takes the width or the precision from the arguments instead.
printf("%*.*f\n", 10, places, pi);

% repmat makes one conversion per column. printf reads column by column, so transpose the matrix.
table = [1.5 2.25 3; 40 50.5 60.125];
printf([repmat("%8.2f", 1, columns(table)) "\n"], table.');

% Without the transpose, the numbers come out in another order.
explain("%8.2f%8.2f%8.2f\n", table)

% Your turn.
quiz('printf("%d,%d\n", [1 2; 3 4])', "printf reads column by column, and uses the template again while elements remain.")
quiz('printf("%.*f\n", 2, pi)', "The * takes the first argument, 2, as the number of decimals.")
