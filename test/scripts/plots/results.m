warning ("off", "all");
set (0, "defaultfigurevisible", "off");
show = @(x) disp (mat2str (x, 6));
[n, x] = hist ([1 2 2 3 5], 3)
[n, x] = hist ([1 2; 2 3; 5 6], 2)
[n, x] = hist ([4 4 4], 4)
n = hist ([1 2 NaN Inf 3], 2, 1)
n = hist ([1 1.5 2], [1; 2])
for k = [7 9 11 14 20], show (hist ((0:k) / 10, k)); end
[x, y] = bar ([1 2; 3 4]); show (x(:, :)); show (y(:, :));
[x, y] = stairs (1:3); show ([x y]);
[t, r] = rose (1:3, 4); show ([t r]);
show (contourc (magic (4), [8.5 8.5]));
[c, levels] = contourc (peaks (5), 3); show (c); show (levels);
[c, h] = contour (magic (3), [3 5]); show (c);
[x, y] = fplot (@sin, [0 3]); size (x)
[x, y, z] = sphere (2)
[x, y, z] = cylinder ([1 2], 3)
z = peaks (3)
for name = {"jet", "hot", "hsv", "bone", "pink", "copper", "gray", "ocean", "rainbow", "cubehelix"}
  show (round (1e4 * feval (name{1}, 5)));
end
rgb2gray (uint8 (cat (3, 200, 100, 50)))
rgb2hsv ([1 0.5 0.2])
hsv2rgb ([0.3 0.5 0.7])
[indices, map] = rgb2ind (cat (3, [1 0], [0 0], [0 1]))
file = [tempname ".png"];
imwrite ([0 0.5; 1 0.2], file); imread (file)
imwrite (uint8 (cat (3, [1 2], [3 4], [5 6])), file); imread (file)
imwrite (uint8 ([0 1]), [1 0 0.5; 0 1 0], file); [indices, map] = imread (file)
imwrite ([true false], file); class (imread (file))
delete (file);
