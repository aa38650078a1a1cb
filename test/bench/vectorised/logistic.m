% Logistic regression by gradient descent, then by Newton's method.
randn('state', 2); rand('state', 2);
m = 8000; n = 60;
X = randn(m, n) * 2 + 1;
X = [ones(m, 1), (X - mean(X)) ./ std(X)];
sigmoid = @(z) 1 ./ (1 + exp(-z));
y = double(rand(m, 1) < sigmoid(X * linspace(-1, 1, n + 1)'));
theta = zeros(n + 1, 1);
for it = 1:600
  h = sigmoid(X * theta);
  J = -mean(y .* log(h) + (1 - y) .* log(1 - h));
  theta = theta - 0.5 * X' * (h - y) / m;
end
for it = 1:8
  h = sigmoid(X * theta);
  theta = theta - (X' * (X .* (h .* (1 - h)))) \ (X' * (h - y));
end
fprintf('%.5f %.4f %.4f\n', J, norm(theta), mean((h >= 0.5) == y));
