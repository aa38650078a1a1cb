% Random numbers, one at a time.
n = 200000; inside = 0; pos = 0; steps = zeros(1, 6);
for k = 1:n
  x = rand(); y = rand;
  if x^2 + y^2 <= 1, inside = inside + 1; end
  pos = pos + 0.1 * randn();
  if mod(k, 10) == 0, d = randi(6); steps(d) = steps(d) + 1; end
end
printf('%d %d\n', abs(4 * inside / n - pi) < 0.05, sum(steps));
