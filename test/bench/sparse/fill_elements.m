n = 100; N = n*n; A = sparse(N, N);
for i = 1:n, for j = 1:n, k = i + (j-1)*n; A(k,k) = 4;
 if i > 1, A(k,k-1) = -1; end, if i < n, A(k,k+1) = -1; end
 if j > 1, A(k,k-n) = -1; end, if j < n, A(k,k+n) = -1; end
end, end
printf("%d\n", nnz(A));
