% Thousands of elements show as a few do, in each notation.
A = reshape(-1200:1199, 60, 40);
A(7) = NaN;
for B = {A, A / 7, A * 1e9 / 7}
  shown = evalc('x = B{1}');
  printf('%s\n%s\n', shown(1:200), hash('md5', shown));
end
