% Interpolation, fitting and integration of sampled curves and surfaces.
x = linspace(0, 10, 2000); y = sin(x) .* exp(-x / 5);
xi = linspace(0, 10, 400000);
for pass = 1:3
  a = interp1(x, y, xi);
  b = interp1(x, y, xi, 'spline');
  c = interp1(x, y, xi, 'pchip');
  p = polyfit(xi(1:20:end), b(1:20:end), 7);
  residual = polyval(p, xi) - a;
  slope = gradient(c, xi(2));
  area = cumtrapz(xi, slope);
  [X, Y] = meshgrid(linspace(-3, 3, 100));
  [XI, YI] = meshgrid(linspace(-3, 3, 500));
  Z = interp2(X, Y, peaks(X, Y), XI, YI);
  [gx, gy] = gradient(Z);
end
fprintf('%.5f %.5f %.5f %.5f\n', max(abs(residual)), area(end), trapz(trapz(Z)) / 1e4, max(hypot(gx(:), gy(:))));
