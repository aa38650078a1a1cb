rand ("state", 2);
for k = 1:24
  A = round (10 * rand (4, 5)) - 2; b = round (20 * rand (4, 1)) + 1; c = round (10 * rand (5, 1)) - 3;
  kinds = {"ICICC", "CCCCC"}{mod (k, 2) + 1};
  [~, least, failure] = glpk (c, A, b, [0 0 -3 -Inf 1], [9 Inf 4 6 8], "ULUS", kinds, 1, struct ("msglev", 0));
  printf ("%.4f %d\n", least, failure);
end
[x, most, failure, extra] = glpk ([10 6 4], [1 1 1; 10 4 5; 2 2 6], [100 600 300], [], [], "UUU", "CCC", -1);
x, most, extra.lambda, extra.redcosts
[x, ~, failure] = glpk ([1 1], [1 -1], 1, [], [], "U", "CC", -1)
for k = 1:12
  M = rand (4) - 0.5;
  [x, least, info] = qp (zeros (4, 1), M' * M, rand (4, 1) - 0.5, rand (1, 4), 0.5, -ones (4, 1), ones (4, 1), ...
                         [], rand (2, 4) - 0.5, [0.1; 0.2]);
  printf ("%.5f ", x, least); disp (info.info)
end
[x, ~, ~, lambda] = qp ([0; 0], eye (2), [-3; 2], [], [], [-1; -1], [1; 1]); [x; lambda]'
[x, least] = sqp ([1; 5; 5; 1], @(x) x(1) * x(4) * sum (x(1:3)) + x(3), @(x) sumsq (x) - 40, @(x) prod (x) - 25, 1, 5);
printf ("%.3f\n", x, least);
[x, ~, ~, ~, ~, lambda] = sqp ([0; 0], {@(x) sumsq(x - [1; 2]), @(x) 2 * (x - [1; 2]), @(x) 2 * eye(2)}, ...
                               @(x) sum (x) - 1, @(x) x(1) - 0.2);
printf ("%.4f\n", x, lambda);
