A = sparse([0 NaN -1; 2 0 0; -3 4 0]);
rising = full(sort(A))
falling = full(sort(A, 2, "descend"))
