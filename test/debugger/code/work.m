function work()
  x = -[1 2]';
  y = !x;
  x++;
  h = @(t) sin(t);
  h(1);
  cellfun(@g, {1});
  fib(3);
  f(1);
end
