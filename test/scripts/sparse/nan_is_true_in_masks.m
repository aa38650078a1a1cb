both = full(sparse([1 NaN 0]) & 1)
either = full(sparse([0 NaN 0]) | sparse([1 0 0]))
