colorcube(12)
for n = [5 8 9 10 13 26 27 28 40 64 100 256]
  printf("%d: %s\n", n, mat2str((1:n) * colorcube(n), 8));
end
