% Digests, tones, formulas and odd calls of polynomial and search functions.
for method = {"md5", "SHA1", "sha224", "sha256", "sha384", "sha512"}
  disp (hash (method{1}, ["course " char(200)]));
end
disp (hash ("md5", ""))
try, hash ("crc", "a"); catch err, disp (err.message); end
names = symvar ("rate * sin (t) + pi * x1")
none = symvar ("3")
tone = sinetone ([1 2], 10, 0.4, [2 3])
wave = sinewave (3, 10, 1)
table = full (spconvert ([1 1 2; 2 3 4; 1 1 1]))
table = full (spconvert ([1 2 2 1]))
polyder ([3 6 9], [1 2 0])
product = polyder ([3 6 9], [1 2 0])
norm ([3 4], [])
fminbnd (@(x) cos (x), 2, 4, optimset ("Display", "iter"));
fminbnd (@(x) 100 * (x - 30)^2 + 1234, -2000, 4000, optimset ("Display", "iter"));
try, csvread ("absent.csv"); catch err, disp (err.message); end
cubes = spline (0:4, (0:4) .^ 3).coefs
squares = spline (1:4, (1:4) .^ 2).coefs
uneven = spline ([0 1 3 4 7], [2 5 1 4 3], [0.5 2 6])
disp (nargchk (1, 2, 3))
disp (nargchk (1, 2, 0, "struct"))
bends = spline (1:5, [3 4 5 7 8]).coefs
beyond = interp2 (1:4, 1:4, magic (4), [0 5.5], [-1; 2], "spline")
beyond = interpn (magic (3), [0 2], [1 2], "spline")
beyond = interp3 (reshape (1:27, 3, 3, 3), 0, 1, 1, "spline")
filled = interp2 ([1 2; 3 4], [0 1], [1 1], "linear", 2i)
missing = interp2 ([1 2; 3 4] * 1i, [0 1], [1 1])
points = interpn (magic (3), [1 2.5], [1 2])
point = interpn (magic (3), 1.5, 2.5, "nearest")
try, [a, b] = size (1, 1:3); catch err, disp (err.message); end
try, norm (1, "cols", "rows"); catch err, disp (err.message); end
try, quad2d (@plus, 1, 2, 3, 4, "MaxFunEvals", 1.5); catch err, disp (err.message); end
try, quad2d (@plus, 1, 2, 3, 4, "Singular", [0 1]); catch err, disp (err.message); end
disp (nargoutchk (1, 2, 3, "string"))
disp (isna ([real(missing), imag(missing), interp2([1 2; 3 4], 0, 1)]))
for k = 1:20, assert (imag (missing), [NA 1]); end
try, assert ([NA 1], [NaN 1]); catch err, disp (! isempty (strfind (err.message, "NA' mismatch"))); end
