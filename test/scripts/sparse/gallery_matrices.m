full(gallery("dorr", 3))
W = gallery("wathen", 1, 1);
round(full(6 * W / W(1, 1)))
nnz(gallery("wathen", 3, 2))
