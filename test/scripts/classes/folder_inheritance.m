s = deposit (savings (10, 0.02), 0.126)
printf ("%s %d %g\n", class (s), isa (s, "money"), amount (s));
try, s.rate, catch err, disp (err.message); end
