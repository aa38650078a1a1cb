rand("state", 7);
gallery("uniformdata", [1 3], 2)
gallery("uniformdata", 2, 3, 5)
gallery("normaldata", [1 3], 2)
gallery("integerdata", 9, [1 6], 2)
untouched = rand()
for mode = 1:4
  printf("%.5f ", svd(gallery("randsvd", [5 4], 100, mode)));
  printf("\n");
end
