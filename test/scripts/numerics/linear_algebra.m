A = [4 -2 1; 3 6 -4; 2 1 8];
[L, U, P] = lu (A)
[Q, R] = qr (A)
[U, S, V] = svd (A)
[V, D] = eig (A)
[V, D] = eig (A + A')
R = chol (A' * A)
orth ([1 2; 3 4; 5 7])
expm ([0 1; -1 0])
[1 2; 3 4; 5 7] \ [1; 2; 4]
trace ([1 2; 3 4; 5 6])
eigs (gallery ("minij", 20), 2)
[x, flag, ~, steps] = pcg ([4 1 0; 1 3 1; 0 1 2], [1; 2; 3])
gallery ("frank", 4)

% The last bit decides how these print.
det ([1 2 3; 4 5 6; 7 8 9])
det ([1 2 3; 4 5 6; 7 8 10])
magic (3) * inv (magic (3))
magic (3) \ magic (3)
printf ("%.17g\n", [3 -7 2 5; 1 4 -9 6; 8 2 3 -1; -5 6 7 4] \ [1; 2; 3; 4]);
