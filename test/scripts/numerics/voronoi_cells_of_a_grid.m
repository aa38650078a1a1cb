[x, y] = meshgrid (1:3);
[vertices, cells] = voronoin ([x(:), y(:)]);
disp (mat2str (sortrows (vertices), 8))
disp (mat2str (cellfun (@numel, cells)))
