% A tie lies exactly between two results. round sends it away from zero, and printf to the even digit.

% GNU Octave lacks quiz, explain and roundto, and gets them from this folder.
if !exist("quiz"), addpath(fullfile(fileparts(mfilename("fullpath")), "for-octave")); end

halves = 0.5:1:5.5;
disp(round(halves))
printf("%4.0f", halves);
printf("\n");

% Sending every tie up makes the total too large. Sending ties to even does not.
printf("exact %g, away %g, even %g\n", sum(halves), sum(round(halves)), sum(roundto(halves, 0, "even")));

% 2.675 and 1.005 only look like ties: the stored values are a little smaller, so printf rounds them down.
printf("%.20f\n", 2.675, 1.005);
printf("%.2f %.2f\n", 2.675, 1.005);

% Scaling adds a rounding error of its own, which may or may not restore the tie.
disp(round([2.675 1.005] * 100) / 100)

% roundto rounds the decimal that was typed.
disp(roundto([2.675 1.005], 2))

% Your turn.
quiz('round(2.5)', "2.5 is a true tie, and round sends a tie away from zero.")
quiz('printf("%.0f\n", 2.5)', "printf sends a tie to the even digit, which is 2.")
