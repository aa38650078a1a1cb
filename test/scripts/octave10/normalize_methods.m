x = [1 2 4; 3 9 NaN; 8 4 5];
for method = {"zscore", "norm", "scale", "range", "center", "medianiqr"}
  [z, c, s] = normalize (x, method{1});
  printf ("%s %s %s\n", mat2str (z, 5), mat2str (c, 5), mat2str (s, 5));
end
disp (mat2str (normalize (x, 2, "center", "median", "scale", 2)))
disp (mat2str (normalize (x, "range", [-1 1]), 5))
