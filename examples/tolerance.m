% Why 0.1 + 0.2 is not 0.3.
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
