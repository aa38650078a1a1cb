[faces, vertices] = shrinkfaces([1 2 3; 2 3 4], [0 0; 1 0; 0 1; 1 1], 0.25)
shrinkfaces(struct("faces", [1 2 3], "vertices", [0 0 0; 3 0 0; 0 3 3]))
