[v, m] = var ([1 2 4; 3 6 5]);
disp (mat2str ([v; m]))
[s, m] = std ([1 2 NaN 5], [1 2 3 4], "omitnan");
disp (mat2str ([s, m], 6))
disp (mat2str (var ([1 2; 3 5], [1 2; 3 4]), 6))
disp (mat2str ([var([1 2; 3 5], "all"), var([1 2; 3 5], [1 2; 3 4], "all")], 6))
