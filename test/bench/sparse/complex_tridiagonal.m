n = 20000; e = ones(n, 1); x = linspace(-10, 10, n)';
H = spdiags([-e 2*e -e], -1:1, n, n) * 50 + spdiags(x.^2, 0, n, n);
A = speye(n) + 0.005i * H; B = speye(n) - 0.005i * H; psi = exp(-(x - 1).^2);
for k = 1:400, psi = A \ (B * psi); end
printf("%.6g\n", max(abs(psi)));
