function k()
  z = 3;
  keyboard
  disp(z)
end
