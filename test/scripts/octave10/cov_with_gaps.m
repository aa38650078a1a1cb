x = [1 2; 2 NaN; 4 5; 8 3];
disp (mat2str (cov (x, "omitrows"), 6))
disp (mat2str (cov (x, 1, "partialrows"), 6))
disp (mat2str (cov ([1 2 3], [2 NaN 7], "omitrows"), 6))
