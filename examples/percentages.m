% Percentages that are rounded one by one need not add up to 100.

% GNU Octave lacks quiz, explain and roundto, and gets them from this folder.
if !exist("quiz"), addpath(fullfile(fileparts(mfilename("fullpath")), "for-octave")); end

votes = [412 412 376];
shares = 100 * votes / sum(votes)
separately = round(shares)
sum(separately)

% roundsum rounds all down, and gives what is missing to the largest remainders. Among equals, the first wins.
together = roundsum(shares)
sum(together)

% It also works to decimal places.
printf("%.1f%%\n", roundsum(shares, 1));

% Your turn.
quiz("sum(round([100 100 100] / 3))", "Each third is rounded down to 33, so one is lost.")
quiz("roundsum([100 100 100] / 3)", "The remainders are equal, so the first element gets the one that is missing.")
