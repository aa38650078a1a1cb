% A network with two hidden layers, trained in mini-batches.
randn('state', 3); rand('state', 3);
n = 4000; X = randn(64, n);
[~, label] = max(randn(10, 64) * X);
Y = full(sparse(label, 1:n, 1));
W1 = 0.1 * randn(100, 64); b1 = zeros(100, 1);
W2 = 0.1 * randn(50, 100); b2 = zeros(50, 1);
W3 = 0.1 * randn(10, 50); b3 = zeros(10, 1);
for epoch = 1:12
  order = randperm(n); loss = 0;
  for first = 1:100:n
    batch = order(first:first + 99);
    x = X(:, batch); y = Y(:, batch);
    a1 = tanh(W1 * x + b1);
    a2 = max(0, W2 * a1 + b2);
    z = W3 * a2 + b3;
    p = exp(z - max(z)); p = p ./ sum(p);
    loss = loss - sum(sum(y .* log(p))) / n;
    d3 = (p - y) / 100;
    d2 = (W3' * d3) .* (a2 > 0);
    d1 = (W2' * d2) .* (1 - a1.^2);
    W3 -= 0.1 * d3 * a2'; b3 -= 0.1 * sum(d3, 2);
    W2 -= 0.1 * d2 * a1'; b2 -= 0.1 * sum(d2, 2);
    W1 -= 0.1 * d1 * x'; b1 -= 0.1 * sum(d1, 2);
  end
end
fprintf('%.4f\n', loss);
