x = [4 1 5; 2 3 6];
disp (mat2str (size (ones (size (x), 4))))
disp (mat2str (size (rand (3, size (x)))))
disp (mat2str (size (cell (size (x), 1))))
disp (mat2str (max (x, [], [2 1])))
disp (mat2str (triu (x, [1 0])))
disp (mat2str (find (x, size (x))))
disp (mat2str (sum (x, true)))
