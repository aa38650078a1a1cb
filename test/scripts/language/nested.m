first = make_counter (100);
first ()
second = make_counter (0);
first ()
second ()
twice = nthargout (2, @make_counter, 10);
twice (1)
twice (1)
