function disp (m)
  printf ("  $%.2f\n", m.amount);
end
