disp (mat2str (movfun (@(x) [min(x), max(x)], (1:4)', 3)))
disp (mat2str (movfun (@(x) [min(x), max(x)], [1 2; 3 4; 5 7], 3, "outdim", 2)))
[slices, centres] = movslice (6, [2 1]);
disp (mat2str ([slices; centres]))
