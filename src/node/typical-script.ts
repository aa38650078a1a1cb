/** Touches the constructs and functions that most scripts use. See `warmUp` in `cli.ts`. */
export const TYPICAL_SCRIPT = `1;
function [total, count] = add_up (values, varargin)
  total = 0; count = numel (values);
  for k = 1:count
    if mod (k, 2) == 0 && values(k) > 0 || ! isempty (varargin)
      total += sqrt (values(k)) ^ 2;
    elseif nargin > 1
      continue;
    else
      total = total - values(k) / 3;
    end
  end
end
x = linspace (0, 1, 5); A = zeros (3, 3); A(1, :) = 1; A(2, 2) = pi; A = A * A' + ones (3) .* eye (3)
[t, n] = add_up (x), f = @(t, y) [y(2); -y(1)]; y = [1; 0] + 0.5 * f (0, [1 2]');
s.name = sprintf ('%d %s %.2f %e %g', 1, 'a', 2, 3, 4.5); c = {}; c{end+1} = upper (s.name); v = []; v(end+1) = 2;
while n > 0 && abs ((n + 1i) ^ 2 * 2) > 1, n--; end
A(2, 2:end) = A(1, 2:3) - 2 * A(1:2, 1)' / 3; [~, n] = max (A(:, 1)); s(1).name = c{1}(2:3); c{1} = s.name; n = min ([n, 1]);
switch c{1}, case 'a', otherwise, end
try, error ('a:b', 'c'); catch err, end
disp (['x = ' num2str(max (abs (x(x > 0.2))))]); fprintf ('%d\\n', sum (A(:)), size (A, 1), floor (min (x)));
m = containers.Map (); m('a') = 1; isKey (m, 'a'); cellfun (@(v) v(end) == 'a', c); strcmp (s.name, "a"); sin (x);
function n = halved (n), while n > 1 && rem (n, 2) == 0, n /= 2; end; end
function r = fib (n), if n < 2, r = n; else, r = fib (n - 1) + fib (n - 2); end; end
z = 1i; s.n = 0; fib (15); w = 'word'; B = ones (12);
for k = 1:1010
  y = y + [1 0]' * abs (z) / 2 - f (k, y); z = z ^ 2 * 1i; v(end+1) = halved (k); s.n++; t = c{1};
  for j = 1:2, A(j, end) = min ([x(j), w(j) == 'a', numel(x)]); B(j, j:end) = B(j, j:end) - 2 * B(3, j:end); end
  if k > 2 && ! (x(1) == 0 | k < 0), n = [k; -k]; elseif k < 2, disp (k); end
end
isfield (s, 'n'); ischar (w); iscell (c); isstruct (s); isnumeric (x); length (w); any (x); all (x); exist ('x', 'var');
find (x); reshape (x, [], 1); repmat (x, 2, 1); fieldnames (s); struct ('a', 1); isequal (x, x); regexprep (w, 'o', 'a');
strrep (w, 'o', 'a'); cell (1, 2); double (w); A \\ A; norm (x); rand; true; nargin ('fib'); isa (x, 'double'); feval (f, 0, y);
addpath ('.'); clear x; format short
`;
