% Appending to a row, in both spellings.
n = 100000 * str2double(getenv('SCALE'));
tic;
x = [];
y = [];
for k = 1:n
  x(end+1) = k;
  y = [y, k];
end
fprintf('%f\n', toc);
