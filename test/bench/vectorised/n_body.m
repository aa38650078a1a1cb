% Gravity between 300 bodies, with all pairs at once.
randn('state', 9);
n = 300; pos = randn(n, 3); vel = 0.1 * randn(n, 3); mass = ones(n, 1) / n;
for step = 1:100
  dx = pos(:, 1)' - pos(:, 1); dy = pos(:, 2)' - pos(:, 2); dz = pos(:, 3)' - pos(:, 3);
  inv3 = (dx.^2 + dy.^2 + dz.^2 + 0.01).^(-1.5);
  vel = vel + 0.005 * [(dx .* inv3) * mass, (dy .* inv3) * mass, (dz .* inv3) * mass];
  pos = pos + 0.005 * vel;
end
for step = 1:40
  d = permute(pos, [1 3 2]) - permute(pos, [3 1 2]);
  r = sqrt(sum(d.^2, 3) + 0.01);
  vel = vel - 0.005 * squeeze(sum(d .* (mass' ./ r.^3), 2));
  pos = pos + 0.005 * vel;
end
fprintf('%.5f\n', 0.5 * sum(mass .* sum(vel.^2, 2)));
