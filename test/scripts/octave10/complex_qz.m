A = [0 1; -1 0];
B = [2 0; 1 1];
[AA, BB, Q, Z] = qz(A, B, "complex");
[istriu(AA), istriu(BB), norm(Q * A * Z - AA) < 1e-14]
