% output_precision, and the common scale factor.
1;
function coarse(x)
  output_precision(2, "local");
  disp(x)
end
coarse(pi), disp(pi)
old = output_precision(8), x = [1.5 100], output_precision(0); x = pi
try, output_precision(17), catch err, disp(err.message), end
format
fixed_point_format(true);
x = [1000.5 -1e-9], x = [0.001 0.002], x = [12345 1], x = [100.5i 1], x = -2.5:50:100, x = -100.5:50:2, x = 1e6
