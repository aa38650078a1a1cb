p = polyfit (1:5, [1.2 3.9 9.1 16.2 24.8], 2)
roots ([1 -3 5])
text = polyout ([3 -2 1], "x")
[r, poles] = residue ([1 1], [1 5 6])
[b, a] = residue ([5; 1; -2], [3; 1; 3], [], [2; 1; 1])
[top, bottom] = padecoef (2, 2)
interp1 (1:4, [1 4 9 16], [1.5 3.2], "pchip")
spline (0:5, [0 1 NaN 9 16 25], 2.5)
abs (fft ([1 2 4 8 3]))
filter (1, [1 -0.5], [1 1 1])
quantile ([3; 1; 4; 1; 5], [0.25 0.9])
[moment([1 2 6], 2), moment([1 2 6], 2, "r")]
corrcoef ([1 1 1], [1 2 3])
[median([3 1 4 1]), mode([3 1 4 1]), std([3 1 4 1])]
