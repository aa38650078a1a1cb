% Row and column slices: Gaussian elimination with partial pivoting, in a function.
1;
function x = eliminate(A, b)
  n = length(b);
  for k = 1:n-1
    [~, p] = max(abs(A(k:n, k)));
    p = p + k - 1;
    A([k p], :) = A([p k], :);
    b([k p]) = b([p k]);
    for i = k+1:n
      m = A(i, k) / A(k, k);
      A(i, k:n) = A(i, k:n) - m * A(k, k:n);
      b(i) = b(i) - m * b(k);
    end
  end
  x = zeros(n, 1);
  for i = n:-1:1
    x(i) = (b(i) - A(i, i+1:n) * x(i+1:n)) / A(i, i);
  end
end

n = 30;
total = 0;
for trial = 1:400
  A = mod((1:n)' * (1:n) * trial, 17) + 40 * eye(n);
  total = total + sum(eliminate(A, (1:n)'));
end
fprintf('%.6f\n', total);
