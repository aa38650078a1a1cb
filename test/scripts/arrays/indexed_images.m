map = [1 0 0; 0 1 0; 1 0 0; 0 0 1];
[x, distinct] = cmunique ([1 2; 3 1], map);
disp (mat2str ([x(:)', distinct(:)']))
disp (mat2str (cmpermute (uint8 ([0 1; 2 0]), map, [3 1 4 2])))
[red, green] = ind2rgb ([1 2], map);
disp (mat2str ([red, green, im2double(uint8 ([0 7]), "indexed")]))
disp (mat2str (size (rgb2gray (ones (2, 2, 3, 4)))))
