% Complex scalars.
inside = 0;
for re = -2:0.015:1
  for im = -1:0.015:1
    c = re + im * 1i;
    z = 0;
    k = 0;
    while k < 100 && abs(z) <= 2
      z = z^2 + c;
      k++;
    end
    inside += k == 100;
  end
end
fprintf('%d\n', inside);
