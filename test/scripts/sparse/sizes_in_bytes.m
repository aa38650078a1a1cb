A = sparse([4 1 0; 1 4 1; 0 1 4]);
bytes = [sizeof(A), sizeof(A > 1), sizeof(A * i), whos("A").bytes]
