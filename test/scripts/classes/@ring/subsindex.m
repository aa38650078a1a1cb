function k = subsindex (r)
  k = r.items - 1;
end
