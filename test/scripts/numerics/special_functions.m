format long
gamma ([0.5 1.5 5.5])
factorial (20)
erf (1)
format short
gamma ([0 -1 -0.5 172])
gammaln ([0.5 100 -0.5])
show = @(x) printf ("%s\n", mat2str (x, 11));
show (besselj ([0 0.3 7], [1; 30]));
show (bessely ([0 -2.5], [0.1; 12]));
show ([besseli(2, 3), besselk(0.5, 2 + i), besselh(1, 2, 3), besseli(0, 800, 1)]);
show ([airy(0, -3), airy(1, 2), airy(2, 1 + i), airy(3, -1)]);
show ([erf(1 + i), erfc(5), erfcx(30), erfinv(0.5), erfi(2), dawson(3)]);
show ([beta(2, 3.5), betainc(0.3, 2, 3), betaincinv(0.2, 2, 3), gammainc(2, 3), gammaincinv(0.9, 2.5)]);
show ([psi(1), psi(2, 3), expint(2), expint(-2), sinint(7), cosint(0.5), ellipke(0.5)]);
legendre (2, [0.2 0.5])
nchoosek (40, 20)
nchoosek (1:4, 3)
perms ([2 3 1])
primes (30)
isprime ([1 2 9 97 2^31-1])
isprime (uint64 (18446744073709551557))
[p, n] = factor (360)
factor (600851475143)
