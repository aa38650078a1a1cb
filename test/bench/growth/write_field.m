% Writing the elements of a field.
n = 200000 * str2double(getenv('SCALE'));
tic;
s.v = zeros(1, n);
for k = 1:n
  s.v(k) = k;
end
fprintf('%f\n', toc);
