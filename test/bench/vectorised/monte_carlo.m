% Option prices from random paths, pi from random points, and a bootstrap.
randn('state', 5); rand('state', 5);
paths = 20000; steps = 100; dt = 1 / steps;
for sigma = [0.1 0.2 0.3]
  S = 100 * exp(cumsum((0.05 - sigma^2 / 2) * dt + sigma * sqrt(dt) * randn(paths, steps), 2));
  asian = max(mean(S, 2) - 100, 0);
  barrier = max(S(:, end) - 100, 0) .* ~any(S > 130, 2);
  fprintf('%.4f %.4f %.4f\n', mean(asian), std(asian), mean(barrier));
end
p = rand(2e6, 2);
fprintf('%.5f\n', 4 * mean(sum(p.^2, 2) <= 1));
sample = asian(1:500);
means = sort(mean(sample(randi(500, 500, 4000))));
fprintf('%.4f %.4f %.4f\n', means(100), median(means), prctile(means, 97.5));
