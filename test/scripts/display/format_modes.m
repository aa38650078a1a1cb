% Each mode on the same values.
modes = {"long", "shorte", "longg", "shorteng", "bank", "rat", "hex", "native-hex", "bit", "native-bit", "+", "free"};
for mode = modes
  format(mode{1});
  disp(format());
  x = -12345.678, x = single(0.0023), x = [1.5 0 -Inf], x = 0.25 + 2i, x = int8([1 -100]), x = 0:0.5:1
  format();
end
format long e uppercase; x = pi
try, format short E, catch err, disp(err.message), end
