a = [1 2 3; 0 1 5; 2 2 1i];
b = [1 0 1; 2 1 7];
disp (mat2str (gsvd (a, b), 8))
[u, v, x, c, s] = gsvd (a, b);
disp (norm ([u * c * x' - a; v * s * x' - b; c' * c + s' * s - eye(3); u' * u - eye(3)]) < 1e-13)
