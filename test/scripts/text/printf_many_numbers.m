% A long array prints as its parts do.
k = 1:2400;
for values = {(k - 1200) / 16, (k - 999) / 7 .* 2 .^ (mod(k, 141) - 70), [5 * k, NaN, Inf, -Inf, -0, 2^53, 1e300]}
  x = values{1};
  for template = {'%.2f|%9.3f\n', '%g %12.3g;', '%e %.0e,', '%d %6d '}
    parts = arrayfun(@(i) sprintf(template{1}, x(i), x(i + 1)), 1:2:numel(x), 'UniformOutput', false);
    whole = sprintf(template{1}, x);
    printf('%d %s\n', strcmp(whole, [parts{:}]), hash('md5', whole));
  end
end
