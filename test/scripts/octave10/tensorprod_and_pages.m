a = reshape (1:12, 2, 3, 2);
disp (mat2str (tensorprod (a, [1 2; 3 4], [1 3], [2 1])))
disp (mat2str (size (tensorprod (a, [1 2], "NumDimensionsA", 4))))
disp (tensorprod (a, a, "all"))
disp (mat2str (pagectranspose (a * i)(:, :, 2)))
