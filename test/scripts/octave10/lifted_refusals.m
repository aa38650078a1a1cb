disp (mat2str (perms ([1 1 2], "unique")))
[q, r] = qr ([1 2; 3 4; 5 6], "econ");
disp (mat2str ([size(q), size(r), size(zeros ([])), height(q), width(q)]))
[row, column] = ind2sub ([3 3], 10);
disp (mat2str ([row, column, issorted([3 2 1], "monotonic"), strncmp("a", "b", 0)]))
disp (mat2str (datevec ("2013-08-15 09:00", "yyyy-mm-dd")))
disp (mat2str (datevec ("2013-08-15T09:00:35Z")))
