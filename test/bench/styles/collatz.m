% while loops with rem, abs and &&, at a script's top level.
longest = 0;
for start = 1:9000
  n = start;
  steps = 0;
  while n ~= 1 && abs(steps) < 1000
    if rem(n, 2) == 0
      n = n / 2;
    else
      n = 3 * n + 1;
    end
    steps = steps + 1;
  end
  if steps > longest
    longest = steps;
    best = start;
  end
end
fprintf('%d %d\n', best, longest);
