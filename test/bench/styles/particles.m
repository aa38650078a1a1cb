% Struct fields, struct arrays and cells in loops.
n = 200;
for k = 1:n
  p(k).x = k;
  p(k).v = mod(k, 7) - 3;
  trail{k} = zeros(1, 4);
end
world.step = 0.01;
world.bounces = 0;
for t = 1:600
  for k = 1:n
    p(k).x = p(k).x + world.step * p(k).v;
    if p(k).x < 0 || p(k).x > n
      p(k).v = -p(k).v;
      world.bounces = world.bounces + 1;
    end
    trail{k}(mod(t, 4) + 1) = p(k).x;
  end
end
fprintf('%.4f %d %.4f\n', sum([p.x]), world.bounces, sum(trail{7}));
