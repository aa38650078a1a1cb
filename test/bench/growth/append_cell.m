% Appending to a cell.
n = 100000 * str2double(getenv('SCALE'));
tic;
c = {};
for k = 1:n
  c{end+1} = k;
end
fprintf('%f\n', toc);
