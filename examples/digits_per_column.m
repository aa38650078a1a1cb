% Columns that measure different things need different digits. Display has one layout for all of them.
samples = [17.04 250318 0.00712; 16.38 917954 -0.00149]

% To print them, give each column a conversion of its own.
places = [1 0 3];
template = [sprintf("%%10.%df", places) "\n"];
printf(template, samples.');

% To round the numbers themselves, give roundto a row of places. Negative places round to tens, hundreds and so on.
disp(mat2str(roundto(samples, [1 -2 3])))

% Significant digits suit columns of very different sizes.
disp(mat2str(roundsig(samples, 2)))
