% Level surfaces, and smaller helpers of figures and colours.
set (0, "defaultfigurevisible", "off");
[x, y, z] = meshgrid (-2:0.5:2, -2:1:2, -1.5:0.5:1.5);
v = x .^ 2 + y .^ 2 + 2 * z .^ 2;
[faces, vertices, heights] = isosurface (x, y, z, v, 2.2, z);
disp ([size(faces), size(vertices)])
disp (sortrows (vertices)(1:6, :))
disp (max (abs (heights - vertices(:, 3))) < 1e-12)
corner = @(k) vertices(faces(:, k), :);
outwards = dot (cross (corner (2) - corner (1), corner (3) - corner (1)), corner (1), 2);
disp (unique (sign (outwards)))
shape = isosurface (v, 2.2);
disp (fieldnames (shape)')
disp (max (shape.vertices))
normal = isonormals (x, y, z, x + 2 * y - 2 * z, [0.2 0.3 0.4]);
disp (normal / norm (normal))
h = patch (isosurface (x, y, z, v, 2.2));
isonormals (x, y, z, v, h);
disp (size (get (h, "vertexnormals")))
clf;
isosurface (x, y, z, v, 2.2);
disp (numel (findobj (gca, "type", "patch")))
cube = reshape (mod ((1:36) .^ 2, 11), 3, 4, 3);
disp (smooth3 (cube)(:, :, 1))
disp (smooth3 (cube, "gaussian", [3 5 1], 0.9)(:, :, 2))
clf;
h = stem3 ([1 2 3; 4 5 6]);
disp ([get(h, "xdata")(:), get(h, "ydata")(:), get(h, "zdata")(:)])
h = rgbplot (jet (4));
disp (get (h(3), "color"))
guidata (gca, 5);
disp (guidata (gcf))
whitebg (gcf);
disp ([get(gcf, "color"); get(gca, "color"); get(gca, "xcolor")])
whitebg (gcf, "r");
disp ([get(gcf, "color"); get(gca, "color")])
disp ([iscolormap(jet (3)), iscolormap([1 2]), iscolormap(uint8 ([0 0 1]))])
disp (ind2gray ([1 2; 2 1], [1 0 0; 0 0.5 1]))
disp (ind2gray (uint8 ([0 1]), [1 0 0; 0 0.5 1]))
