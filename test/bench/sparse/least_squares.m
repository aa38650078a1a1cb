n = 120; e = ones(n, 1); D = spdiags([-e e], 0:1, n-1, n);
A = [kron(speye(n), D); kron(D, speye(n)); 0.1*speye(n*n)];
printf("%.5g\n", max(A \ sin(1:rows(A))'));
