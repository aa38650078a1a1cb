[q, status, count] = quad (@sin, 0, pi)
[q, status, count] = quad (@(x) 1 / sqrt (x), 0, 1)
[q, status, count] = quad (@(x) exp (-x), 0, Inf)
printf ("%.13f\n", quadv (@sin, 0, pi), quadl (@sqrt, 0, 1));
printf ("%.6f\n", integral (@(x) exp (-x .^ 2), -Inf, Inf), integral (@log, 0, 1), quadcc (@(x) sin (x) ./ x, 0, 1));
printf ("%.6f\n", quadgk (@(x) 1 ./ sqrt (1 - x), 0, 1), integral (@(x) [x, x ^ 2], 2, 0, "ArrayValued", true));
printf ("%.6f\n", imag (quadgk (@(z) 1 ./ z, 1, 1, "Waypoints", [i, -1, -i])));
printf ("%.6f\n", integral2 (@(x, y) x + y, 0, 1, 0, @(x) x), dblquad (@(x, y) x .^ 2 * y, 0, 1, 0, 3));
printf ("%.6f\n", integral3 (@(x, y, z) x + y .* z, 0, 1, 0, 2, 0, 3), quad2d (@(x, y) x .* y, 0, 2, 1, 2));
trapz ([1 4 9])
cumtrapz (0:2, [1 4 9])
