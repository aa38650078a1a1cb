function y = g(x)
  y = x * 2;
  y = y + 1;
end
