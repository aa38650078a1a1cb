[r, a, ~, q] = colloc (2, "left");
disp (mat2str ([r, a, q], 8))
[u, h] = krylov ([2 1 0; 1 3 1; 0 1 4], [1; 2; 2], 2);
disp (mat2str ([u; h], 8))
