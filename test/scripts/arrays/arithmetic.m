round ([-2.5 0.5 1.5]), fix (-2.7), sign ([-2 0]), sqrt (-4), log (-1), exp (1), abs (3 + 4i), atan2 (1, -1), sind (180)
mod ([-7 7 0.3], [3 -3 0.1]), rem (-7, 3), gcd (12, 18), lcm (4, 6), idivide (int8 (7), int8 (2), "floor"), nthroot (-32, 5)
bitand (12, 10), bitxor (uint8 (12), 10), bitshift (1, [3 -1]), typecast (single (1), "uint32"), cast (300, "uint8")

% Reductions
A = [3 NaN 1; 2 5 4];
sum (A), sum (A, 2), prod ([]), sum (zeros (0, 2)), cumsum ([1 2; 3 4], 2), cumprod (1:4), diff ([1 4 9], 2)
[m, at] = max (A), min (A, [], 2), max (A, 2.5), cummax ([1 3 2]), any (A > 4), all ([]), nnz (A), class (sum (int8 (1)))

% Long arrays take other paths
x = (1:20001) / 7; y = 3 * x.^2 - x ./ (1 + x) + sin (x);
printf ("%.15g\n", sum (y(y > 50)), nnz (2 >= y), max (cumsum (cos (x))))
k = mod ((1:5000) .^ 2, 1009) - 500; [s, order] = sort (k, "descend"); disp ([s([1 2500 end]), order(1:3), numel(unique (k))])
y([3 9000 20001]) = [NaN 1e9 1e9]; [top, at] = max (y), [low, at] = min (y), [none, at] = max (NaN (1, 9001)), max (-Inf (1, 9001))
