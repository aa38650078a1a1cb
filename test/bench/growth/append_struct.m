% Appending to a struct array.
n = 50000 * str2double(getenv('SCALE'));
tic;
s = struct('a', {}, 'b', {});
for k = 1:n
  s(end+1) = struct('a', k, 'b', 'x');
  s(end).a = -k;
end
fprintf('%f\n', toc);
