o = Logged ();
o.data(2) = 5;
o.data(end)
first (o)
