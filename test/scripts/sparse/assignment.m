A = sparse(2, 2);
A(1, 2) = 5; A(4, 3) = 7; A(:, 1) = 1:4;
kept = A;
A(1, 2) = 0; A(2, :) = []; A(A > 3) = -1
full(kept)
