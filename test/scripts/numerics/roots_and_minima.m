% The searches take Octave's steps, so their counts and all printed digits agree.
format long
[x, value, info, output] = fzero (@(x) x^2 - 2, [0 3])
x = fzero (@(x) cos (x) - x, 0)
x = fzero (@(x) log (x) - 5, 1);
printf ("%.10f\n", x);
fzero (@(x) x^3 - 2*x - 5, [2 3], optimset ("Display", "iter"));
[x, value, info, output] = fminbnd (@cos, 2, 5)
format short
rosenbrock = @(x) 100 * (x(2) - x(1)^2)^2 + (1 - x(1))^2;
[x, value, info, output] = fminsearch (rosenbrock, [-1.2 1])
x = fminsearch (@(x) (x - 7.3)^2, 0, optimset ("Display", "iter", "MaxIter", 5))
[x, value, info, output] = fminunc (@(x) (x(1) - 5)^2 + 3 * (x(2) - 1)^4, [1 2])
[x, ~, info, output] = fsolve (@(x) [x(1)^2 + x(2)^2 - 4; exp(x(1)) + x(2) - 1], [1; 2])
[x, ~, info, output] = fsolve (@(x) [10 * (x(2) - x(1)^2); 1 - x(1)], [-1.2 1])
[x, squares] = lsqnonneg ([1 2; 3 4; 5 7], [1; -1; 2])
options = optimset ("tolx", 1e-3, "MaxIter", 5)
optimget (options, "TolFun", 7)
try
  fzero (@(x) x^2 + 1, [0 1]);
catch err
  printf ("%s | %s\n", err.identifier, err.message);
end
