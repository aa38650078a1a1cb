% Function handles and calls with several outputs: Newton's method and Simpson's rule.
1;
function [x, steps] = solve(f, df, x, tolerance)
  for steps = 1:50
    change = f(x) / df(x);
    x = x - change;
    if abs(change) < tolerance
      return;
    end
  end
end

total = 0;
work = 0;
for a = 1:20000
  [root, steps] = solve(@(x) x^3 - a * cos(1 / a), @(x) 3 * x^2, sqrt(a), 1e-9);
  total += root;
  work += steps;
end
g = @(x) exp(-x^2) * sin(x);
h = 2 / 100000;
area = g(0) + g(2);
for k = 1:99999
  area = area + (2 + 2 * mod(k, 2)) * g(k * h);
end
fprintf('%.4f %d %.10f\n', total, work, area * h / 3);
