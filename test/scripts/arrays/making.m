zeros (2, "int8"), ones (1, 2, 2), eye (2, 3), linspace (0, 1, 3), logspace (0, 2, 3), NaN (1, 2), true (1, 2)
[X, Y] = meshgrid (1:2, 3:4), [I, J] = ndgrid (1:2, 3:4)

% Rearranging
A = reshape (1:6, 2, []), repmat ({1, "a"}, 2, 1), size (permute (ones (2, 3, 4), [3 1 2])), cat (3, 1, 2)
circshift (A, 1, 2), flip (A), rot90 (A), squeeze (ones (1, 1, 2)), repelem ([1 2], 2), postpad (1:2, 3)
diag (A), diag ([1 2], 1), triu (A), tril (A, -1), kron ([1 2], [1; 1]), blkdiag (1, [2 3])

% Subscripts
sub2ind ([2 3], 2, 3), [r, c] = ind2sub ([2 3], [2 5])
accumarray ([1; 2; 1], [5 6 7]), accumarray ([1; 2; 1], [5 6 7], [], @(x) {x})
