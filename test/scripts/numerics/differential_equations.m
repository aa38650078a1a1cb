pendulum = @(x, t) [x(2), -sin(x(1))];
printf ("%.11f %.11f\n", lsode (pendulum, [1; 0], 0:5)');
printf ("%.11f\n", lsode ({@(x, t) -2 * x, @(x, t) -2}, 1, [0 -1]));
lsode_options ("integration method", "adams");
lsode_options ("rel", 1e-6);
printf ("%.11f %.11f\n", lsode (pendulum, [1; 0], [0 1 20])');
lsode_options

oscillator = @(t, y) [y(2); 2 * (1 - y(1)^2) * y(2) - y(1)];
for solver = {@ode45, @ode23, @ode23s}
  [t, y] = solver{1} (oscillator, [0 20], [2 0]);
  printf ("%d steps to %.7f %.7f\n", numel (t), y(end, :));
  [t, y] = solver{1} (@(t, y) t - 2 * y, 0:0.5:2, 1);
  disp ([t, y])
end

warning ("off", "integrate_adaptive:unexpected_termination");
landing = odeset ("Events", @(t, y) deal (y(1), 1, -1), "Stats", "on");
[t, y, when, state, which] = ode45 (@(t, y) [y(2); -9.8], [0 5], [0 10], landing);
printf ("%.6f %.6f %d\n", when, state(2), which);
solution = ode45 (@(t, y) 1i * y, [0 1], 1);
disp (fieldnames (solution)')
disp (solution.y(end))
