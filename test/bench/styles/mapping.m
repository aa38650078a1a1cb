% cellfun and arrayfun with handles.
values = num2cell(1:50000);
total = 0;
for pass = 1:6
  squares = cellfun(@(v) v^2 + pass, values);
  pairs = arrayfun(@(k) [k, mod(k, 3)], 1:50000, 'UniformOutput', false);
  total = total + sum(squares) + sum(cellfun(@(p) p(1) * p(2), pairs));
end
fprintf('%d\n', total);
