n = 36; e = ones(n, 1); T = spdiags([-e 2*e -e], -1:1, n, n); I = speye(n);
A = kron(kron(I, I), T) + kron(kron(I, T), I) + kron(kron(T, I), I);
u = A \ ones(n^3, 1);
printf("%.6g\n", max(u));
