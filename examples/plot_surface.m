% One function of two variables, as a surface and as a map.
[x, y] = meshgrid(-2:0.125:2);
z = x .* exp(-x .^ 2 - y .^ 2);

figure;
surf(x, y, z);
xlabel("x");
ylabel("y");
title("z = x e^{-x^2 - y^2}");

figure;
contourf(x, y, z, 12);
axis image;
colorbar;

% Mark the highest point of the grid.
[top, where] = max(z(:));
hold on;
plot(x(where), y(where), "r+", "markersize", 10);
printf("The highest point is %.4f, at x = %g.\n", top, x(where));
