[x, y, z] = meshgrid (0:0.25:1);
grid = [x(:), y(:), z(:)];
[facets, volume] = convhulln (grid);
tetrahedra = delaunay (x(:), y(:), z(:));
sizes = arrayfun (@(k) abs (det (grid(tetrahedra(k, 2:4), :) - grid(tetrahedra(k, 1), :))) / 6, 1:rows (tetrahedra));
printf ("%d %.10f %.10f\n", rows (facets), volume, sum (sizes));
points = sin ((1:9)' .^ 2 * [1 2 3]);
disp (mat2str (sortrows (sort (delaunayn (points), 2))))
disp (mat2str (sortrows (sort (convhull (points), 2))))
