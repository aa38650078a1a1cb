% The output function sees each step in Refine parts, and only the ends of steps when the times are listed.
1;
function stop = show (t, y, flag), printf ("%s %s\n", flag, mat2str ([t(:); y(:)]', 5)); stop = false; end
options = odeset ("OutputFcn", @show, "MaxStep", 0.5, "InitialStep", 0.5, "RelTol", 0.1);
[t, y] = ode23 (@(t, y) -y, [0 1], 1, odeset (options, "Refine", 2));
[t, y] = ode45 (@(t, y) -y, [0 0.3 0.4 1], 1, options);
