function m = plus (a, b)
  m = "added by savings";
end
