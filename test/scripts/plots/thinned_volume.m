[x, y, z, v] = reducevolume(reshape(1:120, 4, 5, 6), [2 3 4]);
[x(:), y(:), z(:), v(:)]'
size(reducevolume(ones(4, 5, 6), 2))
