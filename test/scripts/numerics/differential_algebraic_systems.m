kinetics = @(x, xdot, t) [-0.04 * x(1) + 1e4 * x(2) * x(3) - xdot(1); 0.04 * x(1) - 1e4 * x(2) * x(3) - 3e7 * x(2) ^ 2 - xdot(2); sum(x) - 1];
disp (mat2str (daspk (kinetics, [1; 0; 0], [-0.04; 0.04; 0], [0 0.4 40]), 4))
[x, xdot, state] = dassl ({@(x, xdot, t) xdot + x, @(x, xdot, t, c) 1 + c}, 1, -1, [0 1]);
printf ("%.5f %.5f %d\n", x(2), xdot(2), state);
[x, ~, t, state] = dasrt (@(x, xdot, t) xdot + x, @(x, t) x - 0.5, 1, -1, [0 0.5 1]);
disp (mat2str ([t, x], 5))
[t, y] = ode15i (@(t, y, yp) [yp(1) - y(2); y(2) - cos(t)], [0 1 2], [0; 1], [1; 0], odeset ("RelTol", 1e-7, "AbsTol", 1e-9));
disp (mat2str (y(2:3, :), 4))
