% The Mandelbrot set with a mask, and the game of life on logicals.
[x, y] = meshgrid(linspace(-2, 1, 400), linspace(-1.2, 1.2, 300));
c = x + 1i * y; z = zeros(size(c)); count = zeros(size(c));
for k = 1:60
  alive = abs(z) <= 2;
  z(alive) = z(alive).^2 + c(alive);
  count = count + alive;
end
rand('state', 10);
n = 200; G = rand(n) > 0.7; up = [n, 1:n-1]; down = [2:n, 1];
for k = 1:300
  N = G(up, :) + G(down, :) + G(:, up) + G(:, down) + G(up, up) + G(up, down) + G(down, up) + G(down, down);
  G = N == 3 | (G & N == 2);
end
fprintf('%d %d\n', sum(count(:)), nnz(G));
