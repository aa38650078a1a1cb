disp (mat2str ([gallery("chebvand", 3), gallery("invol", 3), gallery("orthog", 3, 4)], 8))
disp (mat2str (gallery ("dramadah", 9)))
disp (mat2str (gallery ("compar", [1 -2 3; 3 4 -7; 1 1 2], 1)))
