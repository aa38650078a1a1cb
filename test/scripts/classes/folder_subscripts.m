r = ring ([2 3 1]);
r(5) = 1;
[r(4), r(end), r(1:2)(2), columns(r)]
letters = "abc";
letters(r)
s.r = r;
s.r(7)
