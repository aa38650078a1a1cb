A = gallery("poisson", 400);
printf("%.6g\n", max(A \ ones(rows(A), 1)));
