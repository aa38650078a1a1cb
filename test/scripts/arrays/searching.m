[r, c, v] = find ([0 5; 7 0]), find ([0 1 1], 1, "last"), find (0)
[s, order] = sort ([2 NaN 1 2], "descend"), sort ({"b", "A", "a"}), sortrows ([2 1; 1 9; 2 0], [1 -2]), issorted ([1 1 2])
lookup ([1 2 3], [0 2.5]), histc ([1 2 2 5], 1:3)

% Sets
[u, i, j] = unique ([3 1 3 2]), unique ({"b", "a", "b"}), unique ([1 2; 1 2; 0 5], "rows")
[found, at] = ismember ([1 4], [4 4 2]), ismember ("a", {"a"}), union ([1 2], [2; 3]), setxor (1:3, 2:4)
[both, ia, ib] = intersect ([5 1 3], [3 5]), setdiff ({"a", "b"}, {"b"})
isequal (struct ("a", {1, 2}), struct ("a", {1, 2})), isequal ("a", 97), isequal (NaN, NaN), isequaln (NaN, NaN)
