function m = plus (a, b)
  m = "added by money";
end
