function x = cents (x)
  x = round (100 * x) / 100;
end
