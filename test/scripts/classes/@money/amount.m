function a = amount (m)
  a = [m.amount];
end
