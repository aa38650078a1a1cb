% Small literals and character indexing.
a = repmat('the quick brown fox ', 1, 22);
b = repmat('a lazy dog jumps over ', 1, 22);
D = zeros(numel(a) + 1, numel(b) + 1);
D(:, 1) = 0:numel(a);
D(1, :) = 0:numel(b);
for i = 1:numel(a)
  for j = 1:numel(b)
    cost = a(i) ~= b(j);
    D(i+1, j+1) = min([D(i, j+1) + 1, D(i+1, j) + 1, D(i, j) + cost]);
  end
end
fprintf('%d\n', D(end, end));
