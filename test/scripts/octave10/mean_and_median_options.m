x = [1 2 NaN; 4 8 6];
a = reshape (1:24, 2, 3, 4);
disp (mat2str (mean (x, "omitnan")))
disp (mat2str ([mean(x, "all"), mean(x, "all", "omitnan"), mean("abc")]))
disp (mat2str (mean (a, [1 3])))
disp (mat2str (median (x, 2, "omitnan")))
disp (mat2str ([median(a, "all"), median([])]))
disp (class (median (int8 ([1 2]), "double")))
disp (median ([intmax("uint64"), intmax("uint64") - 2], "native"))
disp (mat2str ([mad(x, 0, "all"), iqr([])], 6))
