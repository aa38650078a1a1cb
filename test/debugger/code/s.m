q = 1;
w = g(q);
disp(w)
