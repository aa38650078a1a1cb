% Parsing a literal of 100,000 numbers, or a million.
n = 100000 * str2double(getenv('SCALE'));
code = ['x = [' sprintf('%d.5, %d, %d, %d\n', 1:n) '];'];
tic;
eval(code);
fprintf('%f\n', toc);
