points = sin ((1:20)' .^ 2 * [1 2 3]);
values = sum (points .^ 2, 2);
wanted = [0 0 0; 0.1 -0.2 0.3; 5 5 5];
disp (mat2str (griddatan (points, values, wanted), 8))
disp (mat2str (griddatan (points, values, wanted, "nearest"), 8))
[index, weights] = tsearchn ([0 0; 1 0; 0 1], [1 2 3], [0.2 0.3; 2 2]);
disp (mat2str ([index, weights], 8))
