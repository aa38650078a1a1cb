x = sparse([1 0; 0 2]) * [Inf; 1]
scaled = full(sparse([0 1]) * Inf)
products = full(prod(sparse([Inf 2 0; 0 3 NaN])))
