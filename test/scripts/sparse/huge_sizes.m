B = speye(1e6);
counts = [nnz(B' * B), nnz(B(end:-1:1, :)), nnz(sort(B)), nnz(complex(B, B)), nnz([B; B]), nnz(tril(B, -1))];
printf("%d\n", counts, nnz(accumarray([1 1; 1e6 1e6], [1 2], [], [], 0, true)));
