n = 250; T = gallery("tridiag", n, -1.4, 2, -0.6);
A = kron(speye(n), T) + kron(T, speye(n));
printf("%.6g\n", max(A \ ones(n^2, 1)));
