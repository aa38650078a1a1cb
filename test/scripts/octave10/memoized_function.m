1;
function y = loud_square (x)
  printf ("computing %d\n", x);
  y = x ^ 2;
end
square = memoize (@loud_square);
disp (square (3) + square (3) + square (4))
clearAllMemoizedCaches ();
disp (square (3))
