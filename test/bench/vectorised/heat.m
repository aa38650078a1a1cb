% The heat equation on a plate, by slices, and the Gray-Scott reaction, by shifts.
n = 200; u = zeros(n); u(80:120, 80:120) = 100;
for step = 1:1000
  u(2:end-1, 2:end-1) = u(2:end-1, 2:end-1) + 0.2 * (u(1:end-2, 2:end-1) + u(3:end, 2:end-1) ...
    + u(2:end-1, 1:end-2) + u(2:end-1, 3:end) - 4 * u(2:end-1, 2:end-1));
  u(1, :) = u(2, :); u(:, end) = 0;
end
lap = @(A) circshift(A, [1 0]) + circshift(A, [-1 0]) + circshift(A, [0 1]) + circshift(A, [0 -1]) - 4 * A;
A = ones(128); B = zeros(128); B(60:70, 55:70) = 1;
for step = 1:600
  r = A .* B.^2;
  A = A + 0.2 * lap(A) - r + 0.055 * (1 - A);
  B = B + 0.1 * lap(B) + r - 0.117 * B;
end
fprintf('%.5f %.5f\n', max(u(:)), mean(B(:)));
