function y = with_parts (x)
  y = doubled (x) + hidden (x);

function y = doubled (x)
  y = 2 * x;
