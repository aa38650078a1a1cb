% PageRank, shortest paths, triangles and a spectral cut of a random graph.
rand('state', 8);
n = 400;
A = rand(n) < 0.02; A = triu(A, 1); A = double(A | A');
P = A ./ max(sum(A), 1);
r = ones(n, 1) / n;
for it = 1:500
  r = 0.85 * P * r + 0.15 / n;
end
D = 1 ./ A; D(1:n + 1:end) = 0;
for k = 1:n
  D = min(D, D(:, k) + D(k, :));
end
L = diag(sum(A)) - A;
[V, E] = eig(L);
reached = false(n, 1); reached(1) = true;
for it = 1:10
  reached = reached | A * reached > 0;
end
fprintf('%.6f %.4f %d %.4f %d\n', max(r), mean(D(isfinite(D))), trace(A^3) / 6, E(3, 3), sum(reached));
