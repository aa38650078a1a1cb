% Parsing and running a script of 10,000 lines, or 100,000.
n = 10000 * str2double(getenv('SCALE'));
code = sprintf('x = %d + 2 * (3 - 1);\n', 1:n);
tic;
eval(code);
fprintf('%f\n', toc);
