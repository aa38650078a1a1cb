% Writing x(k) between calls that are passed x.
n = 200000 * str2double(getenv('SCALE'));
last = @(v, k) v(k) + numel(v);
tic;
x = zeros(1, n);
for k = 2:n
  x(k) = last(x, k - 1) - length(x);
end
fprintf('%f\n', toc);
