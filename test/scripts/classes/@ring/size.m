function s = size (r)
  s = size (r.items);
end
