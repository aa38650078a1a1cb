% Filling a containers.Map.
n = 30000 * str2double(getenv('SCALE'));
tic;
m = containers.Map();
for k = 1:n
  m(sprintf('key%d', k)) = k;
end
fprintf('%f\n', toc);
