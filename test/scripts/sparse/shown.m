A = sparse([1 0 2.5; 0 -3e6 0])
z = sparse([0 1+2i])
mask = A != 0
nothing = sparse(2, 3)
empty = sparse(0, 3)
holder = {speye(2)}
