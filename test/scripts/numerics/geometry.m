rand ("state", 4); x = rand (12, 1); y = rand (12, 1);
[hull, area] = convhull (x, y); unique (hull)', area
sortrows (sort (delaunay (x, y), 2))'
[in, on] = inpolygon ([0 0.5 2 1], [0 0.5 2 1.5], [0 2 2 1 0], [0 0 2 1 2])
rectint ([0 0 1 1; 0 0 3 3], [0.5 0.5 1 1; 2 2 1 1])
for method = {"linear", "nearest", "v4"}
  griddata (x, y, x .* y, [0.3 0.5 3], [0.4; 0.6], method{1})
end
griddata (x, y, x + y, [0.3 0.5], [0.4 0.6])
tsearch ([0 1 0], [0 0 1], [1 2 3], [0.1 2], [0.1 2]), dsearch ([0 1 0], [0 0 1], [1 2 3], [0.1 2], [0.1 0])
rotx (30), roty (30), rotz (30)
[nx, ny, nz] = surfnorm ([1 2 4; 2 4 7; 1 1 1])
[u, v] = meshgrid (0:0.5:2); stream2 (u, v, v + 1, -u / 2, 0.1, 0.9, [0.5 5]){1}
[u, v] = gplot ([0 1 1; 1 0 0; 0 0 0], [1 2; 3 4; 5 6]); [u v]'
[near, far] = dsearchn ([0 0 0; 1 1 1; 2 2 2], [0.9 0.8 1; 5 5 5])
