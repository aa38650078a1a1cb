% A loop that prints in each pass.
s = 0;
for i = 1:100000
  s = s + i^2 / 7;
  if mod(i, 2) == 0
    fprintf('%6d %12.3f %s\n', i, s, 'even');
  else
    printf('%d: %g\n', i, sqrt(s));
  end
end
