[vx, vy] = voronoi([0 4], [1 3]);
size(vx)
equally_far = abs(hypot(vx, vy - 1) - hypot(vx - 4, vy - 3)) < 1e-12
