% Appending to a string, in both spellings.
n = 100000 * str2double(getenv('SCALE'));
tic;
s = '';
t = '';
for k = 1:n
  s(end+1) = 'a';
  t = [t, 'ab'];
end
fprintf('%f\n', toc);
