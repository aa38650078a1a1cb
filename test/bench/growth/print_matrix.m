% Printing a large matrix.
n = 300 * str2double(getenv('SCALE'));
x = reshape(sqrt(1:n * 300), n, 300);
tic;
text = evalc('x');
fprintf('%f\n', toc);
