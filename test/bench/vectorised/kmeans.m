% Lloyd's k-means on 20,000 points.
randn('state', 1);
k = 8; n = 20000; d = 10;
X = randn(n, d) + 3 * repmat(eye(k, d), n / k, 1);
C = X(1:k, :);
for it = 1:40
  D = sum(X.^2, 2) - 2 * X * C' + sum(C.^2, 2)';
  [dist, label] = min(D, [], 2);
  for j = 1:k
    C(j, :) = mean(X(label == j, :), 1);
  end
end
fprintf('%.5g %s\n', sum(dist), mat2str(accumarray(label, 1)'));
