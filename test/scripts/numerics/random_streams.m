rand ("twister", 42);
printf ("%.17g\n", rand (1, 3));
saved = rand ("state");
first = rand (1, 2);
rand ("state", saved);
isequal (first, rand (1, 2))
randi (100, 1, 5)
randperm (6)
randn ("state", 1);
printf ("%.12f\n", randn (1, 3));
rande ("state", 1);
printf ("%.12f\n", rande (1, 2));

% A "seed" selects the older generators.
rand ("seed", 42);
randn ("seed", 7);
printf ("%.17g\n", rand (1, 3));
randi (10, 1, 4)
x = randn (1, 2000);
printf ("%.4f\n", x([1 2 end]), max (x));
