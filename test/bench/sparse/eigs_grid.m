A = gallery("poisson", 150) + spdiags((1:22500)' / 1e6, 0, 22500, 22500);
printf("%.6g\n", sort(eigs(A, 6, "sm")));
