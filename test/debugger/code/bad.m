function bad(x)
  z = 3;
  warning('my:id','careful');
  error('my:err','oops %d', x);
  disp(1)
end
