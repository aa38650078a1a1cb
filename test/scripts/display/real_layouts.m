% Scalars, matrices and ranges in the default format.
x = pi, x = -0.5, x = 0.01, x = 0.001, x = 9.99999, x = 99999.5, x = 1234567, x = 12345678
x = -0, x = NA, x = -Inf, x = single(pi), disp(27000000000000001)
x = [1 2; 3 -4], x = [100.5 200.5], x = [1000.5 1], x = [999999 -1], x = [1000000 1]
x = [1.5 -0 NA], x = [1 Inf], x = [1.00000001 2], x = [1e-100 1.5], x = [1e100 1.5]
x = 0:0.5:1, x = 0:6:10, x = -(0:0.5:1), x = 1:0, x = 1:20, x = (1:9) / 7
split_long_rows(false); x = 1:20
