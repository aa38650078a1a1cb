A = [4 1 0; 2 5 1; 0 1 3]; b = [1; 2; 3];
for solver = {@bicg, @bicgstab, @cgs}
  [x, flag, relres, iter, resvec] = solver{1} (A, b, 0.1, 9, diag (diag (A)))
end
[x, flag, relres, iter] = gmres (A, b, 2, 1e-3, 5, diag (diag (A)))
[x, flag] = gmres (@(v) A * v, b, [], 1e-12, 3)
x = bicg (A, b, 1e-9, 1);
x = cgs (A, b, 1e-2);
fzero (@(x) x ^ 3 - 2, 1, optimset ("Display", "iter", "TolX", 1e-3));
fminbnd (@(x) (x - 1) ^ 2, 0, 3, optimset ("Display", "iter"));
[~, y] = ode15s (@(t, y) -50 * (y - cos (t)), [0 1], 0, odeset ("InitialSlope", 50)); printf ("%.2f\n", y(end));
norm (magic (3), [], "rows")
interp1 (1:3, [1 2i 3], [0 1.5])
warning ("off", "all"); S = sparse ([4 1 1; 1 4 0; 1 0 4]);
full (ichol (S)), [L, U] = ilu (S); full (L), full (U), colperm (S)
svds ([1 2 0; 3 4 1; 0 1 9], 2), full (spfun (@exp, S)), nnz (sprand (4, 5, 0.5))
x = [1 2 2.5 4 5 7 7.5 8 9]; y = [1 4 8 17 24 37 50 63 82];
pp = splinefit (x, y, 3); pp.breaks, pp.coefs
splinefit (x, y, [1 4 9], "order", 1).coefs
list_primes (7)
