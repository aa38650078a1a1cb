n = 60000; k = (1:6*n)';
A = sparse(mod(k, n) + 1, mod(k .* k + floor(k / n) * 7919, n) + 1, sin(k), n, n);
for r = 1:3, B = A * A'; C = A' * A + B; end
x = ones(n, 1); for r = 1:100, x = A' * x; x /= norm(x); end
printf("%d %d %.6g\n", nnz(B), nnz(C), max(abs(x)));
