% The operands of the sweep, for the class in `kind` and a matrix of `height` by `width`.
rand('state', 1);
n = height * width;
A = 1 + 99 * rand(height, width);
B = 1 + 99 * rand(height, width);
W = round(A);
if strcmp(kind, 'complex')
  [A, B] = deal(complex(A, B), complex(B, -A));
elseif strcmp(kind, 'logical')
  [A, B] = deal(A > 50, B > 50);
else
  [A, B, W] = deal(cast(A, kind), cast(B, kind), cast(W, kind));
end
x = A(:);
y = B(:);
t = linspace(0, 1, n)';
mask = rand(height, width) > 0.5;
order = randperm(n)';
rowOrder = randperm(height);
N3 = reshape(x(1:3 * floor(n / 3)), [], 3);
side = min(width, 150);
S = A(1:side, 1:side);
if isfloat(S)
  H = S' * S + eye(side);
  H = (H + H') / 2;
end
count = min(n, 10000);
text = sprintf('w%d ', randi(count, 1, count));
words = ostrsplit(text(1:end - 1), ' ');
digits = strrep(words, 'w', '');
numbers = num2cell(1:count);
records = struct('v', numbers);
G = spdiags(ones(count, 1) * [-1 -1 5 -1 -1], [-3 -1 0 1 3], count, count);
g = ones(count, 1);
