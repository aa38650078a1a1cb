function r = f(x)
  % comment
  a = x + 1;

  b = g(a);
  for i = 1:2
    b += i;
  end
  if b > 100
    b = 0;
  elseif b > 50
    b = 1;
  else
    b = sub(b);
  end
  while a < 4
    a++;
  end
  switch a
    case 1
      a = 2;
    otherwise
      a = 3;
  end
  try
    a = 1;
  catch
  end
  r = b
end
function y = sub(x)
  y = x*2;
end
