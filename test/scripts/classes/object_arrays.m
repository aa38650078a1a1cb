p = geo.Point ();
p(3) = geo.Point (1, 2);
p(2).x = 7;
printf ("%g ", p.x, size (p), p(end).y);
p
